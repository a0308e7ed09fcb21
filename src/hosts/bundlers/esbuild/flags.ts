// esbuild's command line takes no plugins, and its API takes no flags. This turns the flags into the API's options.
import { RoutesError } from '../../../support/errors';

/** Written as `--name:value`, once for each value. */
const REPEATED = ['external', 'inject', 'pure', 'drop'];
/** Written as `--name:key=value`. */
const KEYED = ['alias', 'banner', 'define', 'footer', 'loader', 'log-override', 'out-extension', 'supported'];
const WITH_COMMAS = ['conditions', 'drop-labels', 'main-fields', 'resolve-extensions', 'target', 'abs-paths'];
const NUMBERS = ['line-limit', 'log-limit'];
const REGEXPS = ['mangle-props', 'reserve-props'];
/** These have no counterpart among a build's options. */
const REFUSED = /^(serve.*|analyze|certfile|keyfile|cors-origin|mangle-cache|sourcefile|watch-delay|version|help)$/;

export interface EsbuildCommand {
  /** esbuild checks them, and names any that it does not know. */
  options: Record<string, unknown>;
  /** `forever` goes on after stdin has closed. */
  watch: boolean | 'forever';
  metafile?: string;
}

const refusal = (cause: string): RoutesError =>
  new RoutesError('badFlag', `routes-macro esbuild ${cause}. Call esbuild from a script, as docs/toolchains.md shows.`);

const booleanOr = (value: string): string | boolean => (/^(true|false)$/.test(value) ? value === 'true' : value);

function valueOf(name: string, value: string): unknown {
  if (WITH_COMMAS.includes(name)) return value ? value.split(',') : [];
  if (NUMBERS.includes(name)) return Number(value);
  return REGEXPS.includes(name) ? new RegExp(value) : booleanOr(value);
}

export function readEsbuildFlags(words: string[]): EsbuildCommand {
  const entryPoints: (string | { in: string; out: string })[] = [];
  const plain: Record<string, unknown> = { logLevel: 'info' };
  const lists: Record<string, string[]> = {};
  const maps: Record<string, Record<string, unknown>> = {};
  for (const word of words) {
    if (!word.startsWith('-')) {
      const [, out, file] = /^([^=]+)=(.*)$/.exec(word) ?? [];
      entryPoints.push(out ? { in: file, out } : word);
      continue;
    }
    const [, name, sign, value = 'true'] = /^--([a-z-]+)(?:([:=])([^]*))?$/.exec(word) ?? [];
    if (!name || REFUSED.test(name) || (sign === ':') !== [...REPEATED, ...KEYED].includes(name))
      throw refusal(`does not support ${word}`);
    const option = name.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());
    if (REPEATED.includes(name)) (lists[option] ??= []).push(value);
    else if (KEYED.includes(name)) {
      const [, key, item] = /^([^=]*)=([^]*)$/.exec(value) ?? [];
      if (key === undefined) throw refusal(`found no "=" in ${word}`);
      (maps[option] ??= {})[key] = name === 'supported' ? booleanOr(item) : item;
    } else plain[option] = valueOf(name, value);
  }

  const { watch, metafile, ...rest } = plain;
  if (entryPoints.length === 0 || !(rest.outdir || rest.outfile))
    throw refusal('needs an entry point, and --outdir or --outfile');
  return {
    options: { ...rest, ...lists, ...maps, entryPoints, metafile: !!metafile },
    watch: watch === 'forever' ? watch : !!watch,
    metafile: typeof metafile === 'string' ? metafile : undefined,
  };
}
