// Compiles every use of the macro in a project as a build would, and collects the routes used and the errors.
import type { Catalog } from '../catalog/catalog';
import type { Entry } from '../catalog/entry';
import type { UrlCheck } from '../catalog/url-check';
import { compileReference } from '../compile';
import { adviceFor } from '../compile/advice';
import { configureWarnings } from '../compile/configure-warnings';
import { doubtWarning } from '../compile/doubts';
import { type Edit, SourceError } from '../compile/edit';
import { unknownName } from '../compile/guesses';
import type { Problem } from '../compile/problem';
import type { PlacedWarning, WarningAt } from '../compile/warnings';
import { generatedBy } from '../generate/type-text';
import { withCodeFrame } from '../syntax/code-frame';
import { findReferences, findSettingsIn, type Found } from '../syntax/find';
import { SOURCE_FILE } from '../hosts/text/transform';
import { placeWarning } from '../hosts/warnings';
import type { Route } from '../manifest/format';
import type { OptionsPlace } from '../options/place';
import type { Project } from '../project/source';
import { remember } from '../support/data';
import { browserText, findGlobalUses, type GlobalUse, WINDOW } from './inline-scripts';
import { type Site, siteAt } from './site';
import type { Sources } from './sources';

export type Compiled = Pick<Project, 'catalog' | 'options'>;

export interface Fault extends Site {
  problem: Problem;
  message: string;
  /** The message with the surrounding code, as a build prints it. */
  shown: string;
  /** The file's absolute path, and the offsets of the fault and of its reference. */
  at: { path: string; start: number; end: number; reference?: number };
}

/** A reference that compiles. */
export interface Surveyed {
  file: string;
  /** The offset of the reference. For `window.Routes = Routes`, also the offset of the assignment's left side. */
  starts: number[];
  /** The global that the reference is assigned to: `Routes`, for `window.Routes = Routes`. */
  setsGlobal?: string;
  edits: Edit[];
}

export interface Survey {
  uses: Map<Route, Site[]>;
  references: Surveyed[];
  /** The routes that are available where a script uses `Routes` or `route` as a value, as when it sets a global. */
  served: Set<Route>;
  /** What would fail the build. */
  errors: Fault[];
  /** What would fail in a view's script, when it runs. */
  warnings: (Site & { message: string })[];
  /** What a build would warn of, but for the routes in doubt, which `doubtsAmong` gives. */
  callWarnings: PlacedWarning[];
}

export const HELPER_NAME = /(_path|_url|Path|Url)$/;

export const lookUp = (catalog: Catalog, { global, name }: GlobalUse): Entry | undefined =>
  name === undefined ? undefined : catalog.lookup([global, name]);

/** Returns `Routes` or `route` if the reference uses that whole object as a value. */
function wholeOf({ imported, expression }: Found): string | undefined {
  const name = imported === 'default' ? 'Routes' : imported;
  return expression.use === 'value' && (name === 'Routes' || name === 'route') ? name : undefined;
}

function describe(file: string, code: string, reference: Found, edits: Edit[]): Surveyed {
  const { node, parent } = reference.path;
  const whole = wholeOf(reference);
  const target = parent?.node.type === 'AssignmentExpression' ? parent.node.left : undefined;
  return whole && target && new RegExp(`^${WINDOW}${whole}$`).test(code.slice(target.start, target.end))
    ? { file, starts: [node.start, target.start], setsGlobal: whole, edits }
    : { file, starts: [node.start], edits };
}

const note = ({ uses }: Survey, route: Route, site: Site): void => void remember(uses, route, () => []).push(site);

/** For a file in another language, such as CoffeeScript, `scripts` holds its stand-ins (see late-scripts.ts). */
export function surveyScripts({ catalog, options }: Compiled, scripts: Iterable<[file: string, code: string]>): Survey {
  const result: Survey = {
    uses: new Map(),
    references: [],
    served: new Set(),
    errors: [],
    warnings: [],
    callWarnings: [],
  };
  for (const [file, code] of scripts) {
    const attempt = (run: () => void, reference?: Found): void => {
      try {
        run();
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        const shown = withCodeFrame(error, code, file).message;
        const { problem, message, node } = error;
        const at = { path: file, start: node.start, end: node.end, reference: reference?.path.node.start };
        result.errors.push({ ...siteAt(file, code, node.start), problem, message, shown, at });
      }
    };
    const warnOf = (warnings: WarningAt[]): unknown =>
      result.callWarnings.push(...warnings.map((warning) => placeWarning(warning, code, file)));
    const readAs = SOURCE_FILE.test(file) ? file : `${file}.js`;
    warnOf(configureWarnings(catalog, findSettingsIn(code, readAs)));
    attempt(() => {
      for (const reference of findReferences(code, readAs, () => !!options.globals)?.references ?? [])
        attempt(() => {
          const { edits, routes, warnings } = compileReference(catalog, reference, code);
          warnOf(warnings);
          const site = siteAt(file, code, reference.expression.node.start);
          result.references.push(describe(file, code, reference, edits));
          for (const route of new Set(routes)) {
            note(result, route, site);
            if (wholeOf(reference)) result.served.add(route);
          }
        }, reference);
    });
  }
  return result;
}

/** Like `surveyScripts`, but also finds the calls of a global: all those in views, and those on `window` in scripts. */
export function survey(project: Compiled, { scripts, views }: Sources): Survey {
  const { catalog } = project;
  const result = surveyScripts(project, scripts);
  const isGivenWhole =
    [...scripts.values()].some((code) => code.startsWith(generatedBy('generate'))) ||
    [...views].some(([file, text]) => file.endsWith('.php') && /@routes\b/.test(text));

  for (const [file, text] of [...views, ...scripts])
    for (const use of findGlobalUses(browserText(file, text))) {
      const { global, name, start, nameStart } = use;
      if (name === undefined || (scripts.has(file) && start === nameStart)) continue;
      const site = siteAt(file, text, nameStart);
      const warn = (message: string): void => void result.warnings.push({ ...site, message });
      const entry = lookUp(catalog, use);
      if (!entry) warn(adviceFor(unknownName(catalog, [global], name), catalog.optionsPlace));
      if (entry?.kind !== 'route') continue;
      const [route] = entry.routes;
      note(result, route, site);
      if (!result.served.has(route) && !isGivenWhole)
        warn(
          `This ${views.has(file) ? 'view' : 'script'} calls ${global === 'route' ? `route('${name}')` : `Routes.${name}`}, but no global provides it. Write window.${global} = ${global} in your bundle, and list '${route.name}' in the option dynamic.`,
        );
    }
  return result;
}

/** A warning for each use of one of an app's routes that is in doubt. */
export const doubtsAmong = ({ uses }: Survey, check: UrlCheck, place: OptionsPlace): PlacedWarning[] =>
  [...uses].flatMap(([route, sites]) => {
    const doubt = check.app.has(route) && check.doubtAbout(route);
    return doubt ? sites.map((site) => ({ ...site, ...doubtWarning(doubt, check.app, place) })) : [];
  });
