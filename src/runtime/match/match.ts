import { originOf, pathBelow } from '../origin';
import { once, type Thunk } from '../once';
import { withSettings } from '../settings';
import type { Entries, Params, Site } from '../spec';
import { parseQuery } from './parse-query';

const MAX_URL_LENGTH = 16_384;

/** One GET route in a match table. A row with no name is there only to stop later routes from claiming its URLs. */
export interface Row {
  /** A regular expression for each fact of the request (path, host, …). Their captures, in order, fill `parts`. */
  tests: Record<string, string>;
  name?: string;
  parts?: string[];
  fields?: Entries<string>;
  /** Values of parts that the URL leaves out. */
  fallbacks?: Record<string, string>;
  /** The route has a constraint in Ruby code that may reject the URL, so later routes are still tried. */
  unsure?: 1;
}

export interface Table extends Site {
  rows: Row[];
  tldLength?: number;
}

/** Splits a URL into the facts that a backend's router tests, and says how to decode a captured value. */
export type Reader = (
  url: URL,
  path: string,
  table: Table,
) => [facts: Record<string, string>, decode: (text: string) => string];

export interface Match {
  name: string;
  params: Record<string, string>;
  query: Params;
}

/** A row with its regular expressions compiled on first use and kept. */
interface PreparedRow {
  row: Row;
  /** A text that every matching path contains. Checking for it first is far quicker than a regular expression. */
  text: string;
  tests?: [fact: string, test: RegExp][];
}

/** The longest fixed text that a regular expression has outside its groups. */
function fixedTextOf(source: string): string {
  let outside = source.replace(/\\./g, ' ').replace(/\[.*?]/g, ' ');
  for (let inner; inner != outside;) outside = (inner = outside).replace(/\([^()]*\)/g, ' ');
  return (outside.match(/[\w/-]+(?![?*{])/g) ?? []).reduce(
    (longest, text) => (text.length > longest.length ? text : longest),
    '',
  );
}

const preparedRows = /* @__PURE__ */ new WeakMap<Row[], PreparedRow[]>();

// Safe: the key is read right after it is set.
const prepare = (rows: Row[]): PreparedRow[] =>
  preparedRows.get(rows) ??
  preparedRows
    .set(
      rows,
      rows.map((row) => ({ row, text: fixedTextOf(row.tests.path) })),
    )
    .get(rows)!;

/** What a row captures of a request, if it matches. */
function capture(prepared: PreparedRow, facts: Record<string, string>): string[] | undefined {
  if (!facts.path.includes(prepared.text)) return;
  prepared.tests ??= Object.entries(prepared.row.tests).map(([fact, source]) => [fact, RegExp(source, 'u')]);
  const captures: string[] = [];
  for (const [fact, test] of prepared.tests) {
    const found = test.exec(facts[fact]);
    if (!found) return;
    captures.push(...found.slice(1));
  }
  return captures;
}

/** Whether a name fits a pattern with `*` wildcards. */
export const fits = (pattern: string, name: string): boolean => {
  const pieces = pattern.split('*');
  // Safe: `split` gives at least one piece.
  const end = pieces.pop()!;
  let at = 0;
  return pieces.length
    ? pieces.every((piece, index) => {
        const found = name.indexOf(piece, at);
        at = found + piece.length;
        return index ? found >= 0 : !found;
      }) && name.slice(at).endsWith(end)
    : name == end;
};

/** The route that a GET request for `href` reaches, provided that its name fits `pattern`. */
export const findMatch = (read: Reader, table: Table, href: unknown, pattern = '*'): [Match, Row] | undefined => {
  try {
    const { scheme = 'http', host, port, base: ownBase } = originOf(table);
    const base = table.prefix ?? (ownBase || (table.base ?? ''));
    if (href == null || `${href}`.length > MAX_URL_LENGTH) return;
    // Safe: `URL` turns any value into text, and what it cannot parse is caught below.
    const url = new URL(href as string, host ? `${scheme}://${host}:${port}` : 'http://localhost');
    const path = pathBelow(base, url);
    if (!/^https?:$/.test(url.protocol) || path === undefined) return;
    const [facts, decode] = read(url, path, table);

    for (const prepared of prepare(table.rows)) {
      const { row } = prepared;
      const captures = capture(prepared, facts);
      if (!captures) continue;
      if (row.name && fits(pattern, row.name)) {
        const found = (row.parts ?? []).flatMap((part, index): Entries<string> =>
          captures[index] ? [[part, decode(captures[index])]] : [],
        );
        return [
          {
            name: row.name,
            params: { ...row.fallbacks, ...Object.fromEntries(found) },
            query: parseQuery(url.searchParams),
          },
          row,
        ];
      }
      if (!row.unsure) return;
    }
  } catch {
    // A URL that cannot be parsed or decoded reaches no route.
  }
};

export const matchUrl = (read: Reader, table: Thunk<Table>, url: unknown, pattern?: string): Match | null =>
  findMatch(read, withSettings(once(table)), url, pattern)?.[0] ?? null;
