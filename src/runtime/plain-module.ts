// The runtime code that a plain module (the file that `generate` writes) needs beside its backend's URL builder.
import type { HelperCall } from './arguments';
import { callHeld } from './callbacks';
import { describeRoute, type PrintPath } from './describe';
import { type Description, withDescription } from './helper-value';
import { loadRoute, type Prepare } from './route';
import { addSettings, type Settings } from './settings';
import type { Details, Entries, Params, Spec } from './spec';
import { entriesOf, isKeyed, resolve, unref } from './values';

/** The settings of a generated module, under js-routes' names and ours. */
interface Config extends Settings {
  default_url_options?: Params;
  special_options_key?: string;
}

export class ParametersMissing extends Error {
  override name = 'ParametersMissing';
  constructor(
    message: string,
    readonly keys: string[],
  ) {
    super(message);
  }
}

/** What `configure` has changed since the module was generated. */
let changes: Config = {};

/** A call to `configure` passes through the module's export, and then through `ModuleSettings`. */
const WRAPPERS = 2;

export interface ModuleSettings {
  config(): Config;
  configure(changes: Config | (() => Settings | undefined)): Config;
  serialize(query?: Params): string;
}

/** Makes a module's `config`, `configure` and `serialize`. `built` holds the settings that it was generated with. */
export function moduleSettings(
  built: Config,
  writeQuery: (query: Entries, details: Details) => string,
  details: Details,
): ModuleSettings {
  // Safe: `query` is typed as an object of parameters, which `resolve` returns as an object.
  const serializer = (query: Params): string =>
    writeQuery(entriesOf(resolve(query, 'serialize', 'the query') as Params), details);
  const config = (): Config & Required<Pick<Config, 'serializer'>> => ({
    special_options_key: '_options',
    ...built,
    ...changes,
    serializer: changes.serializer ?? serializer,
  });
  return {
    config,
    configure(given) {
      if (typeof given == 'function') addSettings(given, WRAPPERS);
      else {
        const { default_url_options: _jsRoutesName, ...settings } = given;
        // A caller may pass back the result of `config()`, whose built-in serializer must not count as a custom one.
        if (settings.serializer == serializer) settings.serializer = undefined;
        changes = { ...changes, ...given, ...settings };
        if ('default_url_options' in given || 'defaults' in given)
          settings.defaults = { ...changes.default_url_options, ...changes.defaults };
        addSettings(settings, WRAPPERS);
      }
      return config();
    },
    serialize: (query) => config().serializer(query ?? {}),
  };
}

/** js-routes lets an app rename `_options`, the key that marks an object as params. This restores that name. */
function markOptions(args: unknown[]): void {
  const last = unref(args[args.length - 1]);
  const key = changes.special_options_key;
  if (key && isKeyed(last) && last[key]) args[args.length - 1] = { ...last, [key]: undefined, _options: true };
}

/** A plain module has no URLs that were built at build time, so `configure` may change any setting. */
const usualDetails = (): Details => ({ unfolded: true });

export type MakeHelper = (...spec: Spec) => (...args: unknown[]) => string;

/**
 * Makes the helpers of a plain module. Their errors name the route by its path, since a helper cannot know its export
 * name, and passing the name in would make the module a tenth larger.
 */
export const helperMaker =
  (call: HelperCall, prepare: Prepare, printPath: PrintPath): MakeHelper =>
  (...spec) => {
    if (typeof spec[spec.length - 1] != 'function') spec.push(usualDetails);
    let description: Description | undefined;
    const describe = (): Description =>
      (description ??= describeRoute(loadRoute(prepare, `${spec[0]}`, spec), printPath));
    const build = (args: unknown[]): string => {
      markOptions(args);
      try {
        return call(describe()[1], spec, 0, ...args);
      } catch (error) {
        // Safe: `keys` is tested before use, and only `refuseUnfilled` throws an error that has them.
        const { message, keys } = error as ParametersMissing;
        throw keys ? new ParametersMissing(message, keys) : error;
      }
    };
    const name = (): string => describe()[1];
    return withDescription((...args: unknown[]) => callHeld(name, build, args), describe);
  };
