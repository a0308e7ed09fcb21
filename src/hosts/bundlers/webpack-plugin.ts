import { join } from 'node:path';
import type { Options } from '../../options/types';
import { routeSource } from '../../project/source';
import { stringify } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { SOURCE_FILE } from '../text/transform';
import type { WebpackPlugin } from './entry';
import { NEEDS_WEBPACK_5 } from './run-loader';

interface Cache {
  type?: string;
  version?: string;
}

/** As much of webpack's and Rspack's compiler as the plugin needs. */
interface Compiler {
  context: string;
  /** From webpack 5.1. */
  webpack?: unknown;
  options: { module: { rules: unknown[] }; cache?: Cache | boolean; experiments?: { cache?: Cache | boolean } };
}

/** What other loaders commonly turn into JavaScript. */
const COMPILED_TO_JS = /\.(coffee|cjsx|[jt]sx?\.erb|coffee\.erb|civet|mdx|marko)$/;

const TYPESCRIPT = /\.[cm]?tsx?$/;

const usesTsLoader = (rules: unknown): boolean =>
  typeof rules === 'string'
    ? /(^|[\\/!])ts-loader\b/.test(rules)
    : Object.entries(rules ?? {}).some(([key, rule]) => key !== 'options' && usesTsLoader(rule));

function addLoaders(compiler: Compiler, options: Options): void {
  if (!compiler.webpack) throw new RoutesError(NEEDS_WEBPACK_5);
  const source = routeSource(compiler.context, options);
  source.keepTypes();
  const { module, cache, experiments } = compiler.options;

  // A file cache checks files for itself. All else that shapes the output goes into its version, and not into a loader's
  // name, which is part of every module's id.
  for (const store of [cache, experiments?.cache])
    if (typeof store === 'object' && /^(filesystem|persistent)$/.test(store.type ?? ''))
      store.version = `${store.version ?? ''} routes.macro ${source.keyBeyondFiles()}`;

  const rule = (test: RegExp[], enforce: string, name: string): object => ({
    test,
    resourceQuery: { not: [/[?&](raw|url)\b/] },
    enforce,
    use: [
      {
        loader: join(__dirname, `${name}.js`),
        ident: `routes-macro-${enforce}`,
        options: JSON.parse(stringify(options)),
      },
    ],
  });
  // The first loader sees a file as it was written. The last one takes what only then is JavaScript, or is checked for
  // types, or was read from disk again.
  const late = [
    COMPILED_TO_JS,
    ...(source.usesGlobals() ? [SOURCE_FILE] : usesTsLoader(module.rules) ? [TYPESCRIPT] : []),
  ];
  module.rules.push(rule([SOURCE_FILE], 'pre', 'early-loader'), rule(late, 'post', 'late-loader'));
}

export const webpackPlugin = (options: Options): WebpackPlugin => ({
  apply: (compiler) => addLoaders(compiler as Compiler, options),
});
