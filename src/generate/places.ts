// Where a route stands in the backend's source. Controllers are only read, and at this moment, so their lines are current.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { BACKENDS } from '../backends';
import type { App } from '../catalog/app';
import type { Route } from '../manifest/format';
import { remember } from '../support/data';

export interface Place {
  file: string;
  /** From 1. */
  line: number;
}

export class Places {
  /** The files that were looked for, each with its text if it is there. */
  readonly texts = new Map<string, string | undefined>();
  private readonly actions = new Map<Route, Place | undefined>();

  ofHelper(app: App, route: Route): Place | undefined {
    return this.drawing(app, route) ?? this.action(app, route);
  }

  ofAction(app: App, route: Route): Place | undefined {
    return this.action(app, route) ?? this.drawing(app, route);
  }

  private drawing(app: App, route: Route): Place | undefined {
    const [file, line] = app.noteOf(route)?.drawnAt ?? [];
    return file && line ? { file: resolve(app.origin!.dir, file), line } : undefined;
  }

  private action(app: App, route: Route): Place | undefined {
    return remember(this.actions, route, () => {
      const { controller, action } = route;
      if (!app.origin || !controller || !action) return undefined;
      const { runner } = BACKENDS[app.manifest.backend];
      const file = resolve(app.origin.dir, app.noteOf(route)?.actionFile ?? runner.controllerFile(controller));
      const text = remember(this.texts, file, () => textIfThere(file));
      if (text === undefined) return undefined;
      // An action that is inherited, or has only a view, leads to its class.
      const start = runner
        .definitionsOf(controller, action)
        .reduce((at, pattern) => at + Math.max(0, text.slice(at).search(pattern)), 0);
      return { file, line: text.slice(0, start).split('\n').length };
    });
  }
}

function textIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
