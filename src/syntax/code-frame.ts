import { relative } from 'node:path';
import type * as CodeFrame from '@babel/code-frame';
import type { SourceError } from '../compile/edit';
import { RoutesError } from '../support/errors';
import { lazy } from '../support/lazy';

const codeFrame = lazy<typeof CodeFrame>('@babel/code-frame');

export interface Position {
  line: number;
  /** From 1. */
  column: number;
}

export function positionAt(code: string, offset: number): Position {
  const before = code.slice(0, offset);
  return { line: before.split('\n').length, column: before.length - before.lastIndexOf('\n') };
}

/** The error with its file, line and column, and the code around it. */
export function withCodeFrame({ code, message, node }: SourceError, source: string, file: string): RoutesError {
  const [start, end] = [positionAt(source, node.start), positionAt(source, node.end)];
  const frame = codeFrame().codeFrameColumns(source, { start, end }, { linesAbove: 1, linesBelow: 1 });
  return new RoutesError(code, `${relative(process.cwd(), file)}:${start.line}:${start.column}  ${message}\n${frame}`);
}
