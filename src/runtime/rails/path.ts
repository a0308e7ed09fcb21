import { assertFilled } from '../errors';
import { render, rooted } from '../render';
import type { Params, Spec } from '../spec';
import { isKeyed, merge, toText } from '../values';
import { toQuery } from './query';

/** The keys that are options, and never query parameters. */
export const RESERVED =
  /^(_options|action|anchor|controller|domain|subdomain|host|only_path|params|port|protocol|script_name|tld_length|trailing_slash)$/;

export const escapeRails = (text: string, keepsSlashes: boolean): string =>
  encodeURI(text).replace(keepsSlashes ? /[?#]/g : /[/?#]/g, encodeURIComponent);

/** Follows Rails' `UrlHelper`, `Journey::Formatter` and `URL.path_for`. `origin` makes the path a URL. */
export const railsPath = (
  name: string,
  spec: Spec,
  args: unknown[],
  named?: Params,
  origin?: (name: string, spec: Spec, options: Params) => string,
): string => {
  const parts = spec.parts;
  const own = merge((!named && args.length == spec.required.length && spec.fast) || spec.own);
  const options = merge(spec.defaults, own, named);
  const query = merge();
  const values: string[] = [];

  const fill = (open: string[]): string[] =>
    parts.filter((part, index) => {
      let value = args[open.indexOf(part)];
      if (value === undefined) value = options[part];
      values[index] = toText(value, /_id$/.test(part) ? 0 : part);
      return (
        spec.required.includes(part) &&
        (value === false || !values[index] || !RegExp(spec.checks?.[index] || '', 'u').test(values[index]))
      );
    });
  const skipped = parts.filter((part) => part != 'format')[args.length] ? options : merge(named);
  const missing = fill(parts.filter((part) => !(part in skipped)));
  // Rails raises here, even where the arguments were plainly meant for the required parts.
  const open = spec.required.filter((part) => !(part in options));
  assertFilled(name, missing[0] && open.length == args.length ? fill(open) : missing);
  const slash = options.trailing_slash && !(values[parts.indexOf('format')] ?? options.format);

  // Trailing parts that repeat their default are left out.
  parts.findLast((part, index) =>
    values[index] == toText(own[part]) ? spec.required.includes(part) || (values[index] = '') : own[part] == null,
  );

  parts.map((part) => delete options[part]);
  // Together, these two are credentials.
  if (options.user && options.password) own.user = own.password = 1;
  for (const key in options) if (!(key in own || RESERVED.test(key))) query[key] = options[key];
  const search = (spec.serializer ?? toQuery)(
    merge(query, isKeyed(options.params) ? options.params : { params: options.params }),
    spec.bareNull,
  );
  const path = rooted(
    toText(options.script_name ?? spec.prefix).replace(/\/?$/, '') + render(spec.path, values, escapeRails),
  );
  return (
    (origin && !options.only_path ? origin(name, spec, options) : '') +
    (slash ? path.replace(/\/?$/, '/') : path) +
    (search && '?' + search) +
    ((options.anchor ?? false) === false
      ? ''
      : '#' + encodeURI(toText(options.anchor)).replace(/#/g, encodeURIComponent))
  );
};
