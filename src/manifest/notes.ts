// What a boot knows for an editor. It changes with every moved line and no URL depends on it, so no manifest holds it.
import type { Manifest, Route } from './format';

/** Files are relative to the app's folder. */
export interface Note {
  drawnAt?: [file: string, line: number];
  /** The file that has the route's action. */
  actionFile?: string;
  /** By part: the values of the enum that it binds. */
  values?: Record<string, string[]>;
}

export type NotedRoute = Route & { note?: Note };

/** Takes the notes off a dump's routes. They are by the route's place in the manifest. */
export function splitNotes(noted: Manifest): [Manifest, (Note | undefined)[]] {
  const routes = (noted.routes as NotedRoute[]).map(({ note: _note, ...route }) => route);
  return [{ ...noted, routes }, (noted.routes as NotedRoute[]).map(({ note }) => note)];
}
