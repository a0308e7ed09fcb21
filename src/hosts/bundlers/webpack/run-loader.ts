// What the loaders share.
import type MagicString from 'magic-string';
import { noteRun } from '../../../project/seen';
import { routeSource } from '../../../project/source';
import { RoutesError } from '../../../support/errors';
import { sourceMapOf, transformText } from '../../text/transform';
import { type Depend, type Dependent, dependOnWatched } from './loader-dependencies';

/** What webpack, Rspack, Turbopack and thread-loader give a loader. */
export interface LoaderContext extends Dependent {
  resourcePath: string;
  sourceMap?: boolean;
  loaders?: { path?: string; options?: { transpileOnly?: boolean; happyPackMode?: boolean } }[];
  loaderIndex?: number;
  /** webpack 4 lacks it. */
  getOptions?(): object;
  /** Turbopack has none, and thread-loader gives only a piece of it. */
  _compilation?: { warnings?: Error[] };
  _module?: { type?: string };
  emitWarning(warning: Error): void;
  async(): (error: Error | null, code?: string, map?: unknown) => void;
}

export const NEEDS_WEBPACK_5 =
  'The plugin and the loader of routes.macro need webpack 5. On webpack 4, add "routes.macro/babel" to the plugins of your Babel config instead.';

const STUB = /[\\/]macro[\\/]uncompiled[\w-]*\.m?js$/;

/** A data URL holds the module's text, so it cannot be stale or missing when a bundler restores its file cache. */
const asDataUrl = (module: string): string => `data:text/javascript;base64,${Buffer.from(module).toString('base64')}`;

/** Hides the stack of an error in the user's code, where it would only bury the message. */
export const withoutStack = (error: Error): Error => Object.assign(error, { hideStack: true, stack: '' });

/** Whether ts-loader checks the types of what this loader gives. It would find fault with compiled calls. */
export const isTypeCheckedNext = ({ loaders = [], loaderIndex }: LoaderContext): boolean =>
  loaders
    .slice(0, loaderIndex)
    .some(
      ({ path = '', options }) =>
        /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
    );

interface ModuleSettings {
  /** A file name that gives the module's language. */
  readAs?: string;
  depend?: Depend;
  /** Set where a config lists the loader itself, and not the plugin. */
  isAlone?: boolean;
  /** Set where other loaders have built the code from the user's source. */
  isBuilt?: boolean;
}

/** Compiles a module's code, and tells the bundler what that depends on. */
export async function compileModule(
  context: LoaderContext,
  code: string,
  { readAs = context.resourcePath, depend = dependOnWatched, isAlone, isBuilt }: ModuleSettings = {},
): Promise<MagicString | undefined> {
  if (!context.getOptions) throw new RoutesError('unsupportedTool', NEEDS_WEBPACK_5);
  const root = context.rootContext ?? process.cwd();
  if (STUB.test(context.resourcePath) && code.includes('was not compiled'))
    throw new RoutesError(
      'notCompiled',
      `A file imports routes.macro, which cannot compile this kind of file. Add "routes.macro/loader" as the first entry in that file's rule, so that it runs last.`,
    );
  const source = routeSource(root, context.getOptions());
  if (isAlone) noteRun('loader', source);
  const plainFiles = context._module?.type === 'javascript/esm' ? 'module' : 'script';
  return transformText(code, readAs, {
    source,
    share: asDataUrl,
    plainFiles,
    isBuilt,
    onUse: () => depend(context, source),
  });
}

/** Runs `compile`, and hands its result or its error to the bundler. */
export function runLoader(
  context: LoaderContext,
  code: string,
  map: unknown,
  compile: () => Promise<MagicString | undefined>,
): void {
  const callback = context.async();
  const succeed = (text?: MagicString): void => {
    if (!text) return callback(null, code, map);
    // Edits keep each line in its place, so an earlier loader's map still holds.
    const ownMap = map || context.sourceMap === false ? undefined : { ...sourceMapOf(text, context.resourcePath) };
    callback(null, text.toString(), map ?? ownMap);
  };
  compile().then(succeed, (error: Error) => callback(error instanceof RoutesError ? withoutStack(error) : error));
}
