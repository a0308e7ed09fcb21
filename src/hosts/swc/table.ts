import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { defaultCacheDir } from '../../project/cache';
import { type Project, routeFilesOf, type RouteSource } from '../../project/source';
import { hash } from '../../support/data';
import { writeAtomically } from '../../support/atomic-write';
import { isInside, portablePath } from '../../support/files';
import { tableEntries } from './table-entries';

/** The file's first words. Raise the number when the layout or an entry's shape changes: the plugin checks it. */
const MAGIC = 'routes.macro table 3';
const FIELD_WIDTH = 8;
const MAX_BUCKETS = 4096;
const BUCKET_ENTRIES = 8;
const ENTRIES_PER_ROUTE = 16;
/** A longer value is stored after the buckets, so that its bucket stays quick to read. */
const MAX_LINE = 4096;

const field = (value: number): string => value.toString(16).padStart(FIELD_WIDTH, '0');

function fnv1a(text: string): number {
  let sum = 0x811c9dc5;
  for (const byte of Buffer.from(text)) sum = Math.imul(sum ^ byte, 0x01000193);
  return sum >>> 0;
}

/** A growing buffer of text. It lives outside the JavaScript heap, which a large app's table would exhaust. */
class Bytes {
  length = 0;
  private buffer = Buffer.allocUnsafe(0);

  get contents(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Appends a text, and returns its length in bytes. */
  append(text: string): number {
    const added = Buffer.byteLength(text);
    if (this.length + added > this.buffer.length)
      this.buffer = Buffer.concat([this.contents], Math.ceil((this.length + added) * 1.5));
    this.length += this.buffer.write(text, this.length);
    return added;
  }
}

/**
 * Prints the table, which is the SWC plugin's copy of the routes. It is a hash table on disk, so that a look-up is one
 * short read however many routes there are.
 * The file has a line with the number of buckets, a line with their offsets, the buckets, and then the long values.
 * Each line of a bucket is a key and its value as JSON. For a long value it has `@`, an offset and a length instead.
 */
function* printTable(
  entries: Iterable<[string, unknown]>,
  count: number,
  signature: string,
): Iterable<string | Buffer> {
  const size = Math.min(MAX_BUCKETS, Math.ceil(count / BUCKET_ENTRIES));
  const buckets = Array.from({ length: size }, () => new Bytes());
  const longValues = new Bytes();
  for (const [key, value] of entries) {
    let text = JSON.stringify(value);
    if (text.length > MAX_LINE) text = `@${field(longValues.length)}${field(longValues.append(text))}`;
    buckets[fnv1a(key) % size].append(`${JSON.stringify(key)} ${text}\n`);
  }
  const head = `${MAGIC} ${field(size)} ${signature}\n`;
  let offset = head.length + (size + 1) * FIELD_WIDTH + 1;
  yield `${head}${[offset, ...buckets.map(({ length }) => (offset += length))].map(field).join('')}\n`;
  for (const bytes of [...buckets, longValues]) yield bytes.contents;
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

/** The size and time of each route file that the plugin can read, so that it can tell when the table is stale. */
function guardsOf(cwd: string, source: RouteSource, project: Project): [path: string, size: number, seconds: number][] {
  return routeFilesOf(source, project)
    .filter((file) => isInside(cwd, file))
    .map((file) => ({ file, path: portablePath(cwd, file) }))
    .map(({ file, path }) => {
      const { size, mtimeMs } = statSync(file);
      return [path, size, Math.floor(mtimeMs / 1000)];
    });
}

const tableFile = (cwd: string, suffix = ''): string => join(defaultCacheDir(cwd), `swc-table${suffix}`);

export const hasTable = (cwd: string): boolean => existsSync(tableFile(cwd));

/**
 * Brings the table up to date. Returns its path relative to `cwd`, since the plugin can read nothing outside that
 * folder.
 */
export function writeTable(cwd: string, source: RouteSource, suffix = ''): string {
  const project = source.load();
  const file = tableFile(cwd, suffix);
  const settings = { globals: !!project.options.globals, guards: guardsOf(cwd, source, project) };
  const signature = hash(project.version, JSON.stringify(settings));
  if (!headOf(file).endsWith(signature)) {
    const routes = project.catalog.apps.reduce((sum, { app }) => sum + app.manifest.routes.length, 1);
    writeAtomically(file, printTable(tableEntries(project.catalog, settings), routes * ENTRIES_PER_ROUTE, signature));
  }
  return portablePath(cwd, file);
}
