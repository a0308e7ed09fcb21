// Turns js-routes' settings into ours.
import type { ProjectFiles } from '../../../inspect/files';
import { type Remark, remarkAt } from '../../../inspect/remark';
import type { ModuleOptions, Options } from '../../../options/types';
import { compact } from '../../../support/data';
import { type Literal, textIn, textsIn } from '../shared/literals';
import { blockSettings, callSettings, type Settings } from '../shared/ruby-settings';

export interface JsRoutesSettings {
  /** The generated file: from the app's root if it starts with `/`, and otherwise from its folder of JavaScript. */
  file?: string;
  module: Omit<ModuleOptions, 'out'>;
  options: Options;
  /** The settings that cannot be carried over. */
  blockers: Remark[];
}

const FORMATS: Record<string, ModuleOptions['format']> = { ESM: 'esm', CJS: 'cjs', NIL: 'global' };

const BY_MODULE = 'Set the option module, as docs/from-js-routes.md shows';

const isBlank = (value: Literal): boolean =>
  value.kind === 'scalar' ? !value.value : value.kind === 'items' && value.items.length === 0;

const flagIn = (value: Literal): boolean | undefined => (value.kind === 'scalar' ? !!value.value : undefined);

const patternsIn = (value: Literal): string[] | undefined =>
  textsIn(value, (item) => (item.kind === 'pattern' ? item.value : undefined));

const formatIn = (value: Literal): ModuleOptions['format'] =>
  value.kind === 'scalar' ? FORMATS[String(value.value ?? 'nil').toUpperCase()] : undefined;

function defaultsIn(value: Literal): Options['defaults'] {
  if (value.kind !== 'items') return undefined;
  const pairs = value.items.flatMap(([key, item]) =>
    key && item.kind === 'scalar' ? [[key, item.value] as const] : [],
  );
  return pairs.length === value.items.length ? Object.fromEntries(pairs) : undefined;
}

/** `own` are the options that the project has set itself. One of those stands in for a setting that cannot be read. */
export function readSettings(files: ProjectFiles, own: Options): JsRoutesSettings {
  const isForTypes = (call: Settings): boolean => textIn(call.get('module_type')?.value)?.toUpperCase() === 'DTS';
  const calls = [
    ...callSettings(files, 'JsRoutes', 'generate!', 'file'),
    ...callSettings(files, 'JsRoutes', 'generate', 'arguments'),
  ];
  const [call = [], ...others] = calls.filter((one) => one.size > Number(one.has('typed')) && !isForTypes(one));
  const settings: Settings = new Map([...blockSettings(files, 'JsRoutes.setup'), ...call]);
  const blockers = (own.module ? [] : others).map((other) => {
    const [setting] = other.values();
    return remarkAt(
      setting,
      setting.value.start,
      `js-routes writes a second file here, and init can replace only one. ${BY_MODULE}, write the other with npx routes-macro generate --out, and run init again.`,
    );
  });

  function read<Value>(
    name: string,
    valueIn: (value: Literal) => Value | undefined,
    isSettled: unknown = own.module,
    remedy = BY_MODULE,
  ): Value | undefined {
    const setting = settings.get(name);
    const value = setting && valueIn(setting.value);
    if (setting && value === undefined && !isBlank(setting.value) && !isSettled)
      blockers.push(
        remarkAt(
          setting,
          setting.value.start,
          `The js-routes setting ${name} cannot be carried over, since it is no plain literal, depends on a condition, or has no counterpart. ${remedy}, and run init again.`,
        ),
      );
    return value;
  }
  const none = (): undefined => undefined;
  read('setup', none);
  read('arguments', none);
  read('application', none, own.module, `${BY_MODULE} for an engine`);
  read(
    'serializer',
    none,
    own.fold === false,
    'Pass the function to configure({ serializer }), set the option fold: false',
  );
  read(
    'special_options_key',
    (value) => (textIn(value) === '_options' ? true : undefined),
    false,
    'Use the key _options in your calls, remove the setting',
  );
  const prefix = read('prefix', textIn, own.prefix !== undefined, 'Set the option prefix');
  const { script_name: scriptName, ...defaults } =
    read('default_url_options', defaultsIn, own.defaults ?? own.runtimeDefaults, 'Set the option defaults') ?? {};
  const format = read('module_type', formatIn) ?? 'esm';
  const namespace = read('namespace', textIn);
  return {
    file: read('file', textIn),
    module: {
      ...compact<Omit<ModuleOptions, 'out'>>({
        format: format !== 'esm' && format,
        namespace: format === 'global' && namespace,
        camelCase: read('camel_case', flagIn),
        compact: read('compact', flagIn),
        include: read('include', patternsIn, own.module ?? own.include),
        exclude: read('exclude', patternsIn, own.module ?? own.exclude),
      }),
      ...(!read('url_links', flagIn) && { url: false }),
      actions: false,
    },
    options: compact({ prefix: prefix || (scriptName ? String(scriptName) : undefined), defaults }),
    blockers,
  };
}
