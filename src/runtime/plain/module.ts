import type { Get } from '../helper-call';
import { bindHelper, type Description } from '../helper-value';
import type { Thunk } from '../once';
import { configure, type Settings } from '../settings';
import type { Params, Spec } from '../spec';
import { isKeyed } from '../values';

/** The settings of a generated module, under js-routes' names and ours. */
interface Config extends Settings {
  default_url_options?: Params;
  special_options_key?: string;
}

let changes: Config = {};

export class ParametersMissing extends Error {
  override name = 'ParametersMissing';
  constructor(
    message: string,
    readonly keys: string[],
  ) {
    super(message);
  }
}

export const readConfig = (built: Config): Config => ({ special_options_key: '_options', ...built, ...changes });

export const writeConfig = (built: Config, given: Config): Config => {
  changes = { ...changes, ...given };
  configure({ ...changes, defaults: { ...changes.default_url_options, ...changes.defaults } });
  return readConfig(built);
};

export const serializeWith = (usual: (query: Params) => string, query: Params): string =>
  (changes.serializer ?? usual)(query ?? {});

export const plainHelper = (
  get: Get,
  name: string,
  spec: Thunk<Spec>,
  description: Description,
): ((...args: unknown[]) => string) =>
  bindHelper<[], string>(
    (literal: 0 | 1, ...args: unknown[]) => {
      const last = args[args.length - 1];
      const key = changes.special_options_key;
      if (key && isKeyed(last) && last[key]) args[args.length - 1] = { ...last, [key]: undefined, _options: true };
      try {
        return get(name, spec, literal, ...args);
      } catch (error) {
        const { message, keys } = error as ParametersMissing;
        throw keys ? new ParametersMissing(message, keys) : error;
      }
    },
    [],
    0,
    description,
  );
