// What a boot knows for an editor. It changes with every moved line and no URL depends on it, so no manifest holds it.
import { isNumber, isString, isStrings, objectOf, optional, recordOf } from '../support/data';
import { isList } from './fields';
import type { Manifest, Route } from './format';

/** Files are relative to the app's folder. */
export interface Note {
  drawnAt?: [file: string, line: number];
  /** The file that has the route's action. */
  actionFile?: string;
  /** By part: the values of the enum that it binds. */
  values?: Record<string, string[]>;
}

const isPlace = (value: unknown): value is [string, number] =>
  isList(value) && value.length === 2 && isString(value[0]) && isNumber(value[1]);

export const isNote = objectOf<Note>({
  drawnAt: optional(isPlace),
  actionFile: optional(isString),
  values: optional(recordOf(isStrings)),
});

export type NotedRoute = Route & { note?: Note };

/** Takes the notes off a dump's routes. They are by the route's place in the manifest. */
export function splitNotes(noted: Manifest<NotedRoute>): [Manifest, (Note | undefined)[]] {
  const routes = noted.routes.map(({ note: _note, ...route }) => route);
  return [{ ...noted, routes }, noted.routes.map(({ note }) => note)];
}
