import { UNSAFE } from '../quick-path';
import type { Params, Spec } from '../spec';
import { isObject, ownParam } from '../values';
import { RESERVED } from './path';
import { escapeForm } from './query';

/** A short cut for params that are only a flat query. It gives the `?…` that `railsPath` would, or nothing. */
export const quickQuery = (spec: Spec, params: Params): string | undefined => {
  if (spec.serializer || params.password || ownParam(params) != null) return;
  const pairs: string[] = [];
  for (const key in params) {
    const value = params[key];
    if (isObject(value) || UNSAFE.test(key) || RESERVED.test(key) || spec.parts.includes(key)) return;
    if (value == null) continue;
    const pair = key + '=' + (UNSAFE.test(value as string) ? escapeForm(value) : value);
    // Sorted as they come: `sort` and `join` take longer to start than this takes to finish.
    let at = pairs.length;
    for (; at && pairs[at - 1] > pair; at--) pairs[at] = pairs[at - 1];
    pairs[at] = pair;
  }
  return pairs.reduce((query, pair) => query + (query ? '&' : '?') + pair, '');
};
