import { fstatSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { styleText } from 'node:util';
import { messageOf, RoutesError } from '../support/errors';

export const EXIT = { ok: 0, no: 1, error: 2 };

const paint = (stream: NodeJS.WriteStream, style: 'bold' | 'red' | 'cyan', text: string): string =>
  stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;

/** Writes directly when stdout is a file, since `process.stdout` does not report a partial write to a full disk. */
export function printRaw(text: string): void {
  try {
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    throw new RoutesError('cannotWrite', `Cannot write the output: ${messageOf(error)}`);
  }
}

export const print = (text: string): void => printRaw(`${text}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** Notes go to stderr, so that stdout can be piped. */
export const note = (text: string): void => void process.stderr.write(`${text}\n`);

export const complain = (text: string): void => note(`${paint(process.stderr, 'red', 'error:')} ${text}`);

export const heading = (text: string): string => paint(process.stdout, 'bold', text);

export const shownPath = (file: string): string => relative(process.cwd(), file);

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export function printTable(header: string[], body: string[][]): void {
  // A manifest may come from anywhere, so control characters are replaced before a terminal can act on them.
  const rows = [header, ...body].map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, '?')));
  const widths = header.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const lines = rows.map((row, index) =>
    row
      .map((cell, column) => (column < row.length - 1 ? cell.padEnd(widths[column]) : cell))
      .map((cell, column) => (index === 0 ? heading(cell) : column === 0 ? paint(process.stdout, 'cyan', cell) : cell))
      .join('  ')
      .trimEnd(),
  );
  print(lines.join('\n'));
}
