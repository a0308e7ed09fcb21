import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { defaultCacheDir } from '../../project/cache';
import type { Project, RouteSource } from '../../project/source';
import { hash } from '../../support/data';
import { writeIfChanged } from '../../support/files';
import { languageRow, tableEntries } from './table-entries';

/** Changes with the layout or the entries' shape. The Wasm plugin refuses any other. */
const MAGIC = 'routes.macro table 2';
const FIELD_WIDTH = 8;
const MAX_BUCKETS = 4096;
const BUCKET_ENTRIES = 64;
/** A longer line stands apart, so that its bucket stays quick to read. */
const MAX_LINE = 4096;

const field = (value: number): string => value.toString(16).padStart(FIELD_WIDTH, '0');

function fnv1a(text: string): number {
  let sum = 0x811c9dc5;
  for (const byte of Buffer.from(text)) sum = Math.imul(sum ^ byte, 0x01000193);
  return sum >>> 0;
}

/**
 * A hash table on disk, in which a look-up is one short read however many routes there are: a line with the number of
 * buckets, a line with their offsets, the buckets, and the long values. Each line is a key and its value as JSON, or for
 * a long value `@`, its offset after the buckets and its length.
 */
function printTable(entries: [string, unknown][], signature: string): string {
  const size = Math.min(MAX_BUCKETS, Math.ceil(entries.length / BUCKET_ENTRIES));
  const buckets = new Array<string>(size).fill('');
  let tail = '';
  let tailBytes = 0;
  for (const [key, value] of entries) {
    let text = JSON.stringify(value);
    if (text.length > MAX_LINE) {
      const length = Buffer.byteLength(text);
      tail += text;
      text = `@${field(tailBytes)}${field(length)}`;
      tailBytes += length;
    }
    buckets[fnv1a(key) % size] += `${JSON.stringify(key)} ${text}\n`;
  }
  const head = `${MAGIC} ${field(size)} ${signature}\n`;
  let offset = head.length + (size + 1) * FIELD_WIDTH + 1;
  const offsets = [offset, ...buckets.map((bucket) => (offset += Buffer.byteLength(bucket)))];
  return `${head}${offsets.map(field).join('')}\n${buckets.join('')}${tail}`;
}

function headOf(file: string): string {
  try {
    const descriptor = openSync(file, 'r');
    const head = Buffer.alloc(64);
    readSync(descriptor, head);
    closeSync(descriptor);
    return head.toString().split('\n')[0];
  } catch {
    return '';
  }
}

const portable = (cwd: string, file: string): string => relative(cwd, file).replaceAll('\\', '/');

/** The route files that the plugin can see, so that it refuses to compile from a table that they have outdated. */
function guardsOf(
  cwd: string,
  source: RouteSource,
  { options }: Project,
): [path: string, size: number, seconds: number][] {
  return source.inputs
    .list()
    .files.map((file) => ({ file, path: portable(cwd, file) }))
    .filter(
      ({ file, path }) =>
        (file === options.preparsedRoutes || /(^|\/)routes[./]/.test(path)) &&
        !path.startsWith('..') &&
        !isAbsolute(path),
    )
    .map(({ file, path }) => {
      const { size, mtimeMs } = statSync(file);
      return [path, size, Math.floor(mtimeMs / 1000)];
    });
}

/** Brings a table up to date, and gives its path from `cwd`: the plugin can read nothing outside that folder. */
export function writeTable(cwd: string, source: RouteSource, suffix = ''): string {
  const project = source.load();
  const file = join(defaultCacheDir(cwd), `swc-table${suffix}`);
  const settings = { globals: !!project.options.globals, guards: guardsOf(cwd, source, project) };
  const signature = hash(project.version, JSON.stringify(settings));
  if (!headOf(file).endsWith(signature))
    writeIfChanged(
      file,
      printTable(
        [['settings', { ...settings, language: languageRow(project.catalog) }], ...tableEntries(project.catalog)],
        signature,
      ),
    );
  return portable(cwd, file);
}
