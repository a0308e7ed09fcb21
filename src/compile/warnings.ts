// What compiles, but is likely to give a wrong URL. Warnings with the same cause are shown as one.
import { remember } from '../support/data';
import type { Span } from './reference';

export interface Warning {
  /** Any text that is the same for all the warnings that one remedy would end. */
  cause: string;
  message: string;
}

export interface WarningAt extends Warning {
  node: Span;
}

/** A warning with its place in a file. The path is relative to the working folder. */
export interface PlacedWarning extends Warning {
  file: string;
  line: number;
  column: number;
}

export function byCause<Kind extends Pick<Warning, 'cause'>>(warnings: Kind[]): Kind[][] {
  const groups = new Map<string, Kind[]>();
  for (const warning of warnings) remember(groups, warning.cause, () => []).push(warning);
  return [...groups.values()];
}

const placeOf = ({ file, line, column }: PlacedWarning): string => `${file}:${line}:${column}`;

const inFileOrder = (a: PlacedWarning, b: PlacedWarning): number =>
  a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;

/** The first warning of each cause, with the number of places that have it. */
export const summarize = (warnings: PlacedWarning[]): PlacedWarning[] =>
  byCause(warnings.toSorted(inFileOrder)).map((group) => {
    const places = new Set(group.map(placeOf)).size;
    return { ...group[0], message: `${places > 1 ? `(first of ${places} uses) ` : ''}${group[0].message}` };
  });

export const showWarning = (warning: PlacedWarning): string => `${placeOf(warning)}  ${warning.message}`;
