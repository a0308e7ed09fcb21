import { readFile } from 'node:fs/promises';
import { noteRun } from '../../../project/seen';
import { routeSource } from '../../../project/source';
import { RoutesError } from '../../../support/errors';
import { MACRO } from '../../../support/package';
import { SOURCE_FILE } from '../../text/transform';
import { entryFor, type EsbuildPlugin } from '../entry';
import { type Build, compileForLoading, serveSharedModules } from '../esbuild/setup';
import { wrongImport } from '../wrong-imports';
import { checkUnseenFiles } from '../esbuild/unseen-files';

/** Bun's hooks are a subset of esbuild's, and report an error by throwing. */
interface BunBuild extends Build {
  config?: { sourcemap?: unknown; loader?: Record<string, string>; metafile?: unknown };
  onEnd?(listener: (result: BunResult) => Promise<void>): void;
}

interface BunResult {
  metafile?: { inputs: object };
  logs: { message: string; position?: { file: string } | null }[];
  outputs: { kind: string; text(): Promise<string> }[];
}

function checkAtEnd(build: BunBuild, seen: Set<string>): void {
  // When this is a plugin of Bun's runtime and not of `Bun.build`, there is no config and no end of a build to check.
  if (!build.config) return;
  build.config.metafile ||= true;
  build.onEnd?.(async ({ metafile, outputs }) => {
    const scripts = outputs.filter(({ kind }) => kind === 'entry-point' || kind === 'chunk');
    const readScripts = (): Promise<string[]> => Promise.all(scripts.map((script) => script.text()));
    const errors = await checkUnseenFiles(
      { inputs: Object.keys(metafile?.inputs ?? {}), readScripts },
      process.cwd(),
      seen,
    );
    if (errors.length > 0) throw new RoutesError('notCompiled', errors.join('\n'));
  });
}

export = entryFor<EsbuildPlugin>((options) => ({
  name: MACRO,
  setup(given) {
    // Safe: only Bun calls this. The published type says `unknown`, so that a project need not have Bun's types.
    const build = given as BunBuild;
    const { sourcemap, loader: loaders } = build.config ?? {};
    const source = routeSource(process.cwd(), options);
    source.restart();
    noteRun('bun', source);
    serveSharedModules(build, (message) => {
      throw new Error(message);
    });
    if (build.config)
      build.onEnd?.(async ({ logs }) => {
        const errors = logs.flatMap(({ message, position }) => wrongImport(source, message, position?.file) ?? []);
        if (errors.length > 0) throw new RoutesError('unknownName', errors.join('\n'));
      });
    const seen = new Set<string>();
    if (source.usesGlobals()) checkAtEnd(build, seen);
    build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }) => {
      seen.add(path);
      const wantsMap = !!sourcemap && sourcemap !== 'none';
      return compileForLoading(await readFile(path, 'utf8'), path, {
        source,
        plainFiles: 'script',
        onUse() {},
        loaders,
        wantsMap,
      });
    });
    return source.keepFiles();
  },
}));
