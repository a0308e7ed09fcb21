import { assertFilled } from '../errors';
import { noHost, originOf } from '../origin';
import { quickPath } from '../quick-path';
import { render, rooted } from '../render';
import type { Params, Spec } from '../spec';
import { merge, toText } from '../values';
import { buildQuery, escapeQuery } from './query';

/** Laravel's `dontEncode`, less the characters that would end the segment. */
export const escapeLaravel = (text: string, keepsSlashes: boolean): string =>
  escapeQuery(text).replace(keepsSlashes ? /%(2[16ABCF]|3[ABD]|40|7C)/g : /%(2[16ABC]|3[ABD]|40|7C)/g, unescape);

/** The text of each part, as Laravel's `RouteUrlGenerator` assigns them. It takes the arguments that it uses. */
const fillParts = (name: string, spec: Spec, args: unknown[], named?: Params): string[] => {
  const { parts } = spec;
  const given = merge(named);
  const defaults = merge(spec.defaults);
  const open = parts.filter((part) => given[part] == null);
  const wanting = open.filter((part) => defaults[part] == null);

  // A list skips parts that have defaults, as far as its length allows.
  const first = wanting[0] ? open.indexOf(wanting[0]) : open.length;
  const filled =
    args.length == wanting.length ? wanting : open.slice(Math.max(0, Math.min(first, open.length - args.length)));
  const taken = args.splice(0, filled.length);
  const values = parts.map((part, index) => {
    const value = given[part] ?? taken[filled.indexOf(part)];
    return toText(typeof value == 'boolean' ? +value || '' : value, spec.fields?.[index]) || toText(defaults[part]);
  });
  assertFilled(
    name,
    parts.filter((part, index) =>
      values[index]
        ? !RegExp(spec.checks?.[index] || '', 'u').test(values[index]) ||
          (spec.domain?.includes(index) && !/^[\w-]+(\.[\w-]+)*$/.test(values[index]))
        : spec.required.includes(part),
    ),
  );
  return values;
};

/** `base` goes before a relative URL. */
export const laravelUrl = (
  name: string,
  spec: Spec,
  args: unknown[],
  named?: Params,
  absolute?: unknown,
  base = '',
): string => {
  let query = merge();
  let url: string | false | undefined =
    args.length == spec.parts.length && args.length == spec.required.length && quickPath(spec, args, escapeLaravel);
  for (const key in named)
    if (spec.parts.includes(key)) url = false;
    else if (key != '_query' && key != '_options') query[key] = named[key];
  if (named?._query) query = merge(query, named._query);

  let search = spec.serializer ? spec.serializer(query).replace(/^./, '&$&') : buildQuery(query);
  let values!: string[];
  // The root alone ends in a slash, which Laravel drops.
  if (!url || spec.path[0] == '/') {
    values = fillParts(name, spec, args, named);
    url = rooted((spec.prefix ?? '') + render(spec.path, values, escapeLaravel)).replace(/\/+$/, '');
    for (const surplus of args) search += escapeQuery(toText(surplus)).replace(/^./, '&$&');
  }
  if (absolute) {
    const [, scheme = 'http', host, port, ownBase] = originOf(spec);
    base =
      (spec.scheme ?? scheme) +
      '://' +
      (spec.domain ? render(spec.domain, values, escapeLaravel) : host || noHost(name)) +
      (port && +port != (scheme == 'http' ? 80 : 443) ? ':' + port : '') +
      (spec.domain || spec.prefix != null ? '' : ownBase || (spec.base ?? ''));
  } else if (spec.prefix != null) base = '';
  return (base + url || '/') + (search && '?' + search.slice(1));
};
