import { readFileSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { writeAtomically } from './atomic-write';
import { messageOf, RoutesError, systemCodeOf } from './errors';
import { LIMITS, megabytes } from './limits';

/** Decodes UTF-8, or UTF-16 as PowerShell's redirect writes it, and drops a byte-order mark. */
export function decode(bytes: Buffer): string {
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0);
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new RoutesError('cannotRead', 'it is not valid UTF-8 or UTF-16. Save it as UTF-8');
  }
}

export function readText(file: string, remedy = ''): string {
  try {
    if (statSync(file).size > LIMITS.fileBytes)
      throw new RoutesError('cannotRead', `it is over the limit of ${megabytes(LIMITS.fileBytes)}`);
    return decode(readFileSync(file));
  } catch (error) {
    const cause = systemCodeOf(error) === 'ENOENT' ? 'it does not exist' : messageOf(error);
    throw new RoutesError('cannotRead', `Cannot read ${file}: ${cause}. ${remedy}`.trim());
  }
}

/** Follows links. A path that is absent, forbidden or a loop has no stats. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * The text of a file that is only searched or hashed. It is `''` if the path cannot be read or is not a regular file.
 */
export function textIfAny(file: string, encoding: BufferEncoding = 'utf8'): string {
  try {
    return statOf(file)?.isFile() ? readFileSync(file, encoding) : '';
  } catch {
    return '';
  }
}

export function parseJson(text: string, source: string, remedy = ''): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.search(/^\s*\/[/*]|,\s*[\]}]/m));
    const line = offset < 0 ? '' : `:${text.slice(0, offset + text.slice(offset).search(/\S|$/)).split('\n').length}`;
    const comments = /^\s*\/[/*]/.test(text.slice(offset)) ? ' JSON has no comments.' : '';
    // Node quotes the text around the fault, and that may be a password.
    const cause = messageOf(error).replace(/, (\.\.\.)?"[^]* is not valid JSON$/, '');
    throw new RoutesError(
      'badJson',
      `${source} is cut short or is not JSON${line && `, at ${source.split(/[\\/]/).at(-1)}${line}`}: ${cause}.${comments} ${remedy}`.trim(),
    );
  }
}

export const readJson = (file: string): unknown => parseJson(readText(file), file);

/** Whether a file has this text, ignoring the line endings and encoding that a Windows checkout may give it. */
export function holds(file: string, text: string, essenceOf = (whole: string): string => whole): boolean {
  try {
    const found = decode(readFileSync(file));
    return found === text || essenceOf(found.replaceAll('\r\n', '\n')) === essenceOf(text);
  } catch {
    return false;
  }
}

/** Writes atomically, and not at all if nothing changed, so that no watcher wakes. Says whether it wrote. */
export function writeIfChanged(file: string, text: string): boolean {
  if (holds(file, text)) return false;
  writeAtomically(file, [text]);
  return true;
}

/** The first result of `look` in `start` or a folder above it. */
export function findUp<Found>(start: string, look: (dir: string) => Found | undefined): Found | undefined {
  for (let dir = start; ; dir = dirname(dir)) {
    const found = look(dir);
    if (found !== undefined || dirname(dir) === dir) return found;
  }
}

/** Whether a path is this folder, or lies below it. */
export function isInside(dir: string, path: string): boolean {
  const way = relative(dir, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The way from a folder to a path, with forward slashes on Windows too. */
export const portablePath = (dir: string, path: string): string => relative(dir, path).replaceAll('\\', '/');

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);
