// Finds the file and line of a route in the backend's source. Controllers are searched as text each time, so their line
// numbers are current without a boot.
import { resolve } from 'node:path';
import { BACKENDS } from '../backends';
import type { App } from '../catalog/app';
import type { Route } from '../manifest/format';
import { remember } from '../support/data';
import { textIfAny } from '../support/files';

export interface Place {
  file: string;
  /** From 1. */
  line: number;
}

export class Places {
  /** The files that were looked for, each with its text, which is empty if it is not there. */
  readonly texts = new Map<string, string>();
  private readonly actions = new Map<Route, Place | undefined>();

  ofHelper(app: App, route: Route): Place | undefined {
    return this.drawing(app, route) ?? this.action(app, route);
  }

  ofAction(app: App, route: Route): Place | undefined {
    return this.action(app, route) ?? this.drawing(app, route);
  }

  private drawing(app: App, route: Route): Place | undefined {
    const [file, line] = app.noteOf(route)?.drawnAt ?? [];
    return app.origin && file && line ? { file: resolve(app.origin.dir, file), line } : undefined;
  }

  private action(app: App, route: Route): Place | undefined {
    return remember(this.actions, route, () => {
      const { controller, action } = route;
      if (!app.origin || !controller || !action) return undefined;
      const { runner } = BACKENDS[app.manifest.backend];
      const file = resolve(app.origin.dir, app.noteOf(route)?.actionFile ?? runner.controllerFile(controller));
      const text = remember(this.texts, file, () => textIfAny(file));
      if (!text) return undefined;
      // If the action has no method in this file (it is inherited, or has only a view), the link goes to the class.
      const start = runner
        .definitionsOf(controller, action)
        .reduce((at, pattern) => at + Math.max(0, text.slice(at).search(pattern)), 0);
      return { file, line: text.slice(0, start).split('\n').length };
    });
  }
}
