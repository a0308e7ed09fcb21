// Compiles every reference in a project as a build would, and keeps what each one reaches.
import { compileReference } from '../compile';
import { adviceFor } from '../compile/advice';
import { SourceError } from '../compile/edit';
import { unknownName } from '../compile/guesses';
import type { Problem } from '../compile/problem';
import { generatedBy } from '../generate/route-types';
import { withCodeFrame } from '../hosts/text/code-frame';
import { findReferences, type Found } from '../hosts/text/find';
import type { Route } from '../manifest/format';
import type { Project } from '../project/source';
import { remember } from '../support/data';
import { findInlineUses } from './inline-scripts';
import { type Site, siteAt } from './site';
import type { Sources } from './sources';

export interface Fault extends Site {
  problem: Problem;
  message: string;
  /** With the code around it. */
  shown: string;
  reference?: Found;
}

export interface Survey {
  uses: Map<Route, Site[]>;
  /** What would fail the build. */
  errors: Fault[];
  /** What would fail in a view's script, when it runs. */
  warnings: (Site & { message: string })[];
}

const isWholeRoutes = ({ imported, expression }: Found): boolean =>
  ['Routes', 'default'].includes(imported) && expression.use === 'value';

export function survey(
  { catalog, options }: Pick<Project, 'catalog' | 'options'>,
  { scripts, views }: Sources,
): Survey {
  const result: Survey = { uses: new Map(), errors: [], warnings: [] };
  const note = (route: Route, site: Site): void => void remember(result.uses, route, () => []).push(site);
  /** The routes in an object of helpers that a script hands on. */
  const served = new Set<Route>();

  for (const [file, code] of scripts) {
    const attempt = (run: () => void, reference?: Found): void => {
      try {
        run();
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        const shown = withCodeFrame(error, code, file).message;
        const { problem, message } = error;
        result.errors.push({ ...siteAt(file, code, error.node.start), problem, message, shown, reference });
      }
    };
    attempt(() => {
      for (const reference of findReferences(code, file, () => !!options.globals)?.references ?? [])
        attempt(() => {
          for (const route of new Set(compileReference(catalog, reference, code).routes)) {
            note(route, siteAt(file, code, reference.expression.node.start));
            if (isWholeRoutes(reference)) served.add(route);
          }
        }, reference);
    });
  }

  const hasPlainModule = [...scripts.values()].some((code) => code.startsWith(generatedBy('generate')));
  for (const { helper, ...site } of findInlineUses(views)) {
    const entry = catalog.lookup(['Routes', helper]);
    const route = entry?.kind === 'route' ? entry.routes[0] : undefined;
    if (route) note(route, site);
    if (!entry)
      result.warnings.push({
        ...site,
        message: adviceFor(unknownName(catalog, ['Routes'], helper), catalog.optionsPlace),
      });
    else if (route && !served.has(route) && !hasPlainModule)
      result.warnings.push({
        ...site,
        message: `Nothing gives this view Routes.${helper}. Write window.Routes = Routes in your bundle, and list '${route.name}' in the option dynamic.`,
      });
  }
  return result;
}
