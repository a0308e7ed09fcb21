import { relative } from 'node:path';

export interface SourcePosition {
  /** The path, relative to the working folder. */
  file: string;
  line: number;
  column: number;
}

/** Something to tell a person, with its position where it has one. */
export interface Remark extends Partial<SourcePosition> {
  message: string;
}

/** The lines of the text that was last asked about. Questions come file by file, and one file may have thousands. */
let indexed = { text: '', lineStarts: [0] };

export function positionIn(file: string, text: string, offset: number): SourcePosition {
  if (indexed.text !== text)
    indexed = { text, lineStarts: [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)] };
  const { lineStarts } = indexed;
  let [low, high] = [0, lineStarts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lineStarts[middle] <= offset) low = middle;
    else high = middle;
  }
  return { file: relative(process.cwd(), file), line: low + 1, column: offset - lineStarts[low] + 1 };
}

export const remarkAt = ({ file, text }: { file: string; text: string }, offset: number, message: string): Remark => ({
  ...positionIn(file, text, offset),
  message,
});

export const showRemark = ({ file, line, message }: Remark): string => (file ? `${file}:${line}  ${message}` : message);

/** Drops all but what a report shows. */
export const remarkOf = ({ file, line, column, message }: Remark): Remark => ({ file, line, column, message });
