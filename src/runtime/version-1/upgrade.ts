// Converts the data that the first release wrote into compiled code to today's format.
import type { Row, Table } from '../match/match';
import { once, type Thunk } from '../once';
import { splitPrefix } from '../origin';
import type { Details, Entries, Params, Pattern, Site, Spec } from '../spec';

/** Text, a part by its index (`~index` for a glob), or an optional group. */
type OldToken = string | number | OldToken[];

/** One value for each part, in order, with 0 for a part that has none. */
type ByPart = (string | 0)[];

interface OldSite extends Pick<Site, 'host' | 'prefix' | 'base'> {
  defaults?: Params;
  /** Today's `runtimeDefaults`, or 1 for today's `unfolded`. */
  late?: string[] | 1;
  foreign?: 1;
}

export interface OldSpec extends OldSite, Pick<Details, 'scheme'> {
  path: OldToken[];
  domain?: OldToken[];
  parts: string[];
  checks?: ByPart;
  fields?: ByPart;
  own?: Params;
  fast?: Params;
  plain?: 1;
  bareNull?: 1;
}

export interface OldTable extends OldSite, Pick<Table, 'tldLength'> {
  rows: (Omit<Row, 'fields'> & { fields?: ByPart })[];
}

const byName = (parts: string[] = [], values?: ByPart): Entries<string> | undefined =>
  values?.flatMap((value, index): Entries<string> => (value ? [[parts[index], value]] : []));

function upgradePattern(tokens: OldToken[], parts: string[]): Pattern {
  const pattern: Pattern = [];
  for (const token of tokens) {
    if (typeof token == 'string') pattern.push(token);
    else {
      if (pattern.length % 2 == 0) pattern.push('');
      pattern.push(
        Array.isArray(token) ? upgradePattern(token, parts) : token < 0 ? '*' + parts[~token] : parts[token],
      );
    }
  }
  return pattern;
}

const upgradeSite = ({ host, prefix, base, defaults, late, foreign }: OldSite): Site => ({
  host,
  // The first release wrongly put a slash before a prefix that was a full URL.
  ...(prefix != null && splitPrefix(prefix.replace(/^\/(?=https?:\/\/)/, ''))),
  base,
  defaults: defaults && Object.entries(defaults),
  runtimeDefaults: late == 1 ? undefined : late,
  unfolded: late == 1,
  otherApp: !!foreign,
});

const upgraded = /* @__PURE__ */ new WeakMap<object, unknown>();

// Safe: a spec always maps to a spec, and a table to a table.
const remember = <Value>(old: object, upgrade: () => Value): Value =>
  (upgraded.get(old) ?? upgraded.set(old, upgrade()).get(old)) as Value;

/** The first release passed a function that returns the spec at a call, and the spec itself in a table of routes. */
export function upgradeSpec(given: OldSpec | Thunk<OldSpec>): Spec {
  const old = typeof given == 'function' ? once(given) : given;
  return remember(old, () => {
    const details: Details = {
      ...upgradeSite(old),
      checks: byName(old.parts, old.checks),
      fields: byName(old.parts, old.fields),
      domain: old.domain && upgradePattern(old.domain, old.parts),
      scheme: old.scheme,
      ownDefaults: old.own && Object.entries(old.own),
      optimized: !!old.fast,
      noRecords: !!old.plain,
      bareNull: !!old.bareNull,
      noFormat: true,
    };
    return [...upgradePattern(old.path, old.parts), () => details];
  });
}

export const upgradeTable = (given: Thunk<OldTable>): Thunk<Table> =>
  remember(given, () => () => {
    const old = given();
    const rows = old.rows.map((row) => ({ ...row, fields: byName(row.parts, row.fields) }));
    return { ...upgradeSite(old), tldLength: old.tldLength, rows };
  });
