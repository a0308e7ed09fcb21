import { relative } from 'node:path';
import { positionAt } from '../syntax/code-frame';

export interface Site {
  /** The path, relative to the working folder. */
  file: string;
  line: number;
  column: number;
}

/** Something to tell a person, with its place where it has one. */
export interface Remark extends Partial<Site> {
  message: string;
}

export const siteAt = (file: string, text: string, offset: number): Site => ({
  file: relative(process.cwd(), file),
  ...positionAt(text, offset),
});

export const showRemark = ({ file, line, message }: Remark): string => (file ? `${file}:${line}  ${message}` : message);
