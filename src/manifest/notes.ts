// Notes are facts for an editor or a warning, such as the line that defines a route. No URL depends on them and they
// change whenever a line moves, so they are kept out of the manifest.
import { isBoolean, isNumber, isString, isStrings, objectOf, optional, recordOf } from '../support/data';
import { isList } from './fields';
import type { Manifest, Route } from './format';

/** Files are relative to the app's folder. */
export interface Note {
  drawnAt?: [file: string, line: number];
  /** The file that has the route's action. */
  actionFile?: string;
  /** For each part that is bound to an enum, the enum's values. */
  values?: Record<string, string[]>;
  /** The route takes only URLs that the backend has signed. */
  isSigned?: boolean;
}

const isPlace = (value: unknown): value is [string, number] =>
  isList(value) && value.length === 2 && isString(value[0]) && isNumber(value[1]);

export const isNote = objectOf<Note>({
  drawnAt: optional(isPlace),
  actionFile: optional(isString),
  values: optional(recordOf(isStrings)),
  isSigned: optional(isBoolean),
});

export type NotedRoute = Route & { note?: Note };

/** Separates the notes from a boot's routes. Each note has the same index as its route in the manifest. */
export function splitNotes(noted: Manifest<NotedRoute>): [Manifest, (Note | undefined)[]] {
  const routes = noted.routes.map(({ note: _note, ...route }) => route);
  return [{ ...noted, routes }, noted.routes.map(({ note }) => note)];
}
