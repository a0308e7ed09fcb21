import { unfilled } from './helper-call';
import type { Thunk } from './once';
import type { Params, Spec } from './spec';
import { isKeyed, isObject, merge, ownParam } from './values';

/** What `route(name, params, absolute)` compiles to. */
export type GetRoute = (
  name: string,
  spec: Thunk<Spec>,
  usuallyAbsolute: unknown,
  params?: unknown,
  absolute?: unknown,
) => string;

/** Splits `route()`'s second argument into positional and named values, by Ziggy's rules. */
export const splitParams = (spec: Spec, params: unknown): [positional: unknown[], named?: Params] => {
  if (!isObject(params)) return [params == null ? [] : [params]];
  const isRecord = (value: Params, parts: string[]): boolean =>
    ownParam(value) != null ||
    parts.some((part) => (value[spec.fields?.[spec.parts.indexOf(part)] || 'id'] ?? value.id) != null);

  if (isKeyed(params)) {
    const required = unfilled(spec, spec.required);
    const open = required[0] ? required : unfilled(spec, spec.parts).filter((part) => part != 'format');
    return isRecord(params, open[1] || open[0] in merge(params) ? [] : open)
      ? [[params], params._query ? { _query: params._query } : undefined]
      : [[], params];
  }
  let named: Params | undefined;
  const positional = (params as unknown[]).filter(
    (value, index) =>
      value !== undefined &&
      !(isKeyed(value) && !isRecord(value, spec.parts.slice(index)) && (named = merge(named, value))),
  );
  return [positional, named];
};
