import { join, relative } from 'node:path';
import type { Options } from '../../../options/types';
import { noteRun } from '../../../project/seen';
import { routeSource } from '../../../project/source';
import { hash, stringify } from '../../../support/data';
import { RoutesError } from '../../../support/errors';
import { MACRO } from '../../../support/package';
import { SOURCE_FILE } from '../../text/transform';
import { endBuild, startBuild } from '../../warnings';
import type { WebpackPlugin } from '../entry';
import { wrongImport } from '../wrong-imports';
import { type CacheOptions, fileCachesIn } from './loader-dependencies';
import { NEEDS_WEBPACK_5, withoutStack } from './run-loader';

interface Compilation {
  warnings: Iterable<{ message: string; module?: { resource?: string } | null }>;
  errors: { push(error: Error): unknown };
}

/** As much of webpack's and Rspack's compiler as the plugin needs. */
interface Compiler {
  context: string;
  /** Exists from webpack 5.1, so it tells us that the version is new enough. */
  webpack?: unknown;
  options: CacheOptions & { module: { rules: unknown[] } };
  hooks: Record<'run' | 'watchRun', { tapPromise(name: string, listener: () => Promise<void>): void }> &
    Record<'compile' | 'done' | 'failed', { tap(name: string, listener: () => void): void }> & {
      afterCompile: { tap(name: string, listener: (build: Compilation) => void): void };
    };
}

/** What other loaders commonly turn into JavaScript. */
const COMPILED_TO_JS = /\.(coffee|cjsx|[jt]sx?\.erb|coffee\.erb|civet|mdx|marko)$/;

const TYPESCRIPT = /\.[cm]?tsx?$/;

const usesTsLoader = (rules: unknown): boolean =>
  typeof rules === 'string'
    ? /(^|[\\/!])ts-loader\b/.test(rules)
    : Object.entries(rules ?? {}).some(([key, rule]) => key !== 'options' && usesTsLoader(rule));

function addLoaders(compiler: Compiler, options: Options): void {
  if (!compiler.webpack) throw new RoutesError('unsupportedTool', NEEDS_WEBPACK_5);
  const source = routeSource(compiler.context, options);
  const { module } = compiler.options;
  source.restart();
  noteRun('webpack', source);
  compiler.hooks.compile.tap(MACRO, startBuild);
  for (const ending of [compiler.hooks.done, compiler.hooks.failed]) ending.tap(MACRO, endBuild);
  compiler.hooks.afterCompile.tap(MACRO, ({ warnings, errors }) => {
    for (const { message, module: importer } of warnings) {
      const error = wrongImport(source, message, importer?.resource && relative(compiler.context, importer.resource));
      if (error) errors.push(withoutStack(new RoutesError('unknownName', error)));
    }
  });
  compiler.hooks.run.tapPromise(MACRO, () => source.keepFiles());
  compiler.hooks.watchRun.tapPromise(MACRO, async () => {
    // Starts the polling for new route files. A loader would too, but none runs if all modules are cached.
    source.watchList();
    await source.keepFiles();
  });

  // A file cache checks only the watched files, but the routes can depend on any file of the backend. So their state
  // goes into the cache's version. Putting it in a loader's name instead would change every module's id.
  for (const store of fileCachesIn(compiler.options))
    store.version = `${store.version ?? ''} routes.macro ${hash(source.state())}`;

  const optionsAsJson: unknown = JSON.parse(stringify(options));
  const rule = (test: RegExp[], enforce: string, name: string): object => ({
    test,
    resourceQuery: { not: [/[?&](raw|url)\b/] },
    enforce,
    use: [
      {
        loader: join(__dirname, `${name}.js`),
        ident: `routes-macro-${enforce}`,
        options: optionsAsJson,
      },
    ],
  });
  // The early loader sees a file as it was written. The late one takes files that other loaders turn into JavaScript,
  // that ts-loader must check first, or that a loader read from disk again.
  const late = [
    COMPILED_TO_JS,
    ...(source.usesGlobals() ? [SOURCE_FILE] : usesTsLoader(module.rules) ? [TYPESCRIPT] : []),
  ];
  module.rules.push(rule([SOURCE_FILE], 'pre', 'early-loader'), rule(late, 'post', 'late-loader'));
}

export const webpackPlugin = (options: Options): WebpackPlugin => ({
  name: MACRO,
  // Safe: only webpack and Rspack call this. The published type says `unknown`, so that it suits both.
  apply: (compiler) => addLoaders(compiler as Compiler, options),
});
