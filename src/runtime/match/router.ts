import { unfilled } from '../helper-call';
import { once, type Thunk } from '../once';
import { splitParams } from '../route-call';
import { load } from '../settings';
import type { Params, Spec } from '../spec';
import { isNested, isObject, merge, toText } from '../values';
import { findMatch, type Match, type Reader, type Row, type Table } from './match';

const includes = (actual: unknown, wanted: unknown): boolean =>
  Array.isArray(wanted) && Array.isArray(actual)
    ? wanted.every((item) => actual.some((candidate) => includes(candidate, item)))
    : isNested(wanted)
      ? isObject(actual) && Object.keys(wanted).every((key) => includes(merge(actual)[key], wanted[key]))
      : typeof wanted == 'boolean'
        ? actual == `${+wanted}` || actual == `${wanted}`
        : !isObject(actual) && toText(actual) == toText(wanted);

const hasParams = (table: Table, [{ params, query }, row]: [Match, Row], expected: unknown): boolean => {
  const { parts = [], fields } = row;
  const required = parts.filter((part) => part in params);
  const spec: Spec = { path: [], parts, fields, required, defaults: table.defaults };
  const [positional, named] = splitParams(spec, expected);
  const wanted = merge(named, named?._query as Params);
  delete wanted._query;
  // A list skips the parts that have defaults, unless it is long enough for them.
  const open = [unfilled(spec, required), required, parts].find((some) => some.length >= positional.length);
  positional.forEach((value, index) => (wanted[open?.[index] ?? toText(value)] = open ? value : ''));
  parts.forEach((part, index) => part in wanted && (wanted[part] = toText(wanted[part], fields?.[index])));
  return includes({ ...params, ...query }, wanted);
};

export interface Router {
  current(pattern?: string, params?: unknown): string | boolean | undefined;
  has(name: string): boolean;
  readonly params: Params;
  readonly routeParams: Params;
  readonly queryParams: Params;
}

/** What `route()` gives. It reads the location afresh on each use, so one router serves every request. */
export const createRouter = (read: Reader, thunk: Thunk<Table>, names?: Thunk<string[]>): Router => {
  const find = (table = load(thunk), pattern?: string): [Match, Row] | undefined =>
    findMatch(read, table, table.location ?? globalThis.location?.href, pattern);
  return {
    current(pattern, params) {
      const table = load(thunk);
      const found = find(table, pattern || '*');
      return pattern ? !!found && (params == null || hasParams(table, found, params)) : found?.[0].name;
    },
    has: (name) => once(names!).includes(name),
    get params() {
      return { ...this.routeParams, ...this.queryParams };
    },
    get routeParams() {
      return find()?.[0].params ?? {};
    },
    get queryParams() {
      return find()?.[0].query ?? {};
    },
  };
};
