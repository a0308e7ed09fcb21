// Compiles the uses that a scan found as a build would, and collects the routes used and the errors.
import type { Catalog } from '../catalog/catalog';
import type { UrlCheck } from '../catalog/url-check';
import { compileReference } from '../compile';
import { adviceFor } from '../compile/advice';
import { configureWarnings } from '../compile/configure-warnings';
import { doubtWarning } from '../compile/doubts';
import { SourceError } from '../compile/edit';
import { unknownName } from '../compile/guesses';
import type { Problem } from '../compile/problem';
import { GLOBALS, isUsedLikeOurs, type Reference } from '../compile/reference';
import type { PlacedWarning, WarningAt } from '../compile/warnings';
import { OWN_EXPORTS } from '../generate/plain-names';
import { generatedBy } from '../generate/type-text';
import { SOURCE_FILE } from '../hosts/text/transform';
import type { Route } from '../manifest/format';
import type { OptionsPlace } from '../options/place';
import { moduleOf } from '../options/resolve';
import type { Options } from '../options/types';
import type { Project } from '../project/source';
import { remember } from '../support/data';
import { withCodeFrame } from '../syntax/code-frame';
import { ProjectFiles, sourceFiles } from './files';
import { nameUsedBy } from './global-uses';
import { leadsInto } from './resolve-import';
import { positionIn, type Remark, remarkAt, type SourcePosition } from './remark';
import { isReadByBuild, orSourceError, scan, type ScannedFile, type Search } from './scan';

export type Routing = Pick<Project, 'catalog' | 'options'>;

export interface BuildError extends SourcePosition {
  problem: Problem;
  message: string;
  /** Gives the message with the surrounding code, as a build prints it. */
  withCode(): string;
}

export interface RouteUses {
  uses: Map<Route, SourcePosition[]>;
  /** The routes that are available where a script uses `Routes` or `route` as a value, as when it sets a global. */
  served: Set<Route>;
  errors: BuildError[];
  /** What a build would warn of, but for the routes in doubt, which `doubtsAmong` gives. */
  callWarnings: PlacedWarning[];
}

/** The uses with no import that the option `globals` would compile. */
export const freeReferences = ({ globalUses }: ScannedFile): Reference[] =>
  globalUses
    .filter(({ via, global }) => via === 'free' && GLOBALS.includes(global))
    .map(({ global, expression }) => ({ imported: global, expression }))
    .filter(isUsedLikeOurs);

/** Why a build would fail on a file before it compiled any use. */
export function faultIn({ fault, text, globalUses }: ScannedFile, { globals }: Options): SourceError | undefined {
  if (fault) return isReadByBuild(text, globals) ? fault : undefined;
  const opaque = globals ? globalUses.find(({ via }) => via === 'opaque') : undefined;
  const place = 'this kind of template or style';
  return opaque && new SourceError({ code: 'opaque', place }, { start: opaque.start, end: opaque.start + 1 });
}

export function compileUses({ catalog, options }: Routing, files: ScannedFile[]): RouteUses {
  const result: RouteUses = { uses: new Map(), served: new Set(), errors: [], callWarnings: [] };
  for (const scanned of files) {
    const { file, text, macroUses, settings } = scanned;
    const fail = (error: SourceError): unknown =>
      result.errors.push({
        ...positionIn(file, text, error.node.start),
        problem: error.problem,
        message: error.message,
        withCode: () => withCodeFrame(error, text, file).message,
      });
    const warn = ({ node, ...warning }: WarningAt): unknown =>
      result.callWarnings.push({ ...warning, ...positionIn(file, text, node.start) });
    if (settings.length > 0) configureWarnings(catalog, settings).forEach(warn);
    const fault = faultIn(scanned, options);
    if (fault) fail(fault);

    const references = [...macroUses, ...(options.globals ? freeReferences(scanned) : [])];
    for (const reference of references.sort((a, b) => a.expression.node.start - b.expression.node.start)) {
      const { imported, expression } = reference;
      const compiled = orSourceError(() => compileReference(catalog, reference, text));
      if (compiled instanceof SourceError) {
        fail(compiled);
        continue;
      }
      compiled.warnings.forEach(warn);
      const position = positionIn(file, text, expression.node.start);
      for (const route of new Set(compiled.routes)) {
        remember(result.uses, route, () => []).push(position);
        if (expression.use === 'value' && ['default', ...GLOBALS].includes(imported)) result.served.add(route);
      }
    }
  }
  return result;
}

/** Adds the calls of a global that no build compiles to `found`, and returns a warning for each that would fail. */
function addUncompiledCalls(catalog: Catalog, files: ScannedFile[], found: RouteUses, hasModule: boolean): Remark[] {
  const isGivenWhole =
    hasModule ||
    files.some(
      ({ file, text }) => text.startsWith(generatedBy('generate')) || (file.endsWith('.php') && /@routes\b/.test(text)),
    );
  return files.flatMap((scanned) =>
    scanned.globalUses.flatMap((use) => {
      const { global, start, via } = use;
      const isScript = SOURCE_FILE.test(scanned.file);
      const name = via === (isScript ? 'window' : 'text') ? nameUsedBy(use) : undefined;
      if (name === undefined || name.includes('*') || (isGivenWhole && OWN_EXPORTS.includes(name))) return [];
      const entry = catalog.lookup([global, name]);
      if (!entry)
        return remarkAt(scanned, start, adviceFor(unknownName(catalog, [global], name), catalog.optionsPlace));
      if (entry.kind !== 'route') return [];
      const [route] = entry.routes;
      remember(found.uses, route, () => []).push(positionIn(scanned.file, scanned.text, start));
      if (found.served.has(route) || isGivenWhole) return [];
      const message = `This ${isScript ? 'script' : 'view'} calls ${global === 'route' ? `route('${name}')` : `Routes.${name}`}, but no global provides it. Write window.${global} = ${global} in your bundle, and list '${route.name}' in the option dynamic.`;
      return remarkAt(scanned, start, message);
    }),
  );
}

/** Adds the helpers that files import from the plain module to `found`. A wrong name there is for the bundler to report. */
function addCallsOfModule(catalog: Catalog, files: ScannedFile[], found: RouteUses, { follows }: Search): void {
  for (const { file, text, imports } of files)
    for (const { imported, expression } of imports.flatMap(({ module, uses }) => (follows(file, module) ? uses : []))) {
      const name = imported === 'default' ? nameUsedBy({ global: 'Routes', expression }) : imported;
      const entry = name === undefined ? undefined : catalog.lookup(['Routes', name]);
      if (entry?.kind === 'route')
        remember(found.uses, entry.routes[0], () => []).push(positionIn(file, text, expression.node.start));
    }
}

export interface ProjectUses extends RouteUses {
  files: ScannedFile[];
  /** What would fail in a view's script, when it runs. */
  warnings: Remark[];
}

/** Scans the scripts and views that `globs` select in a folder, or else all of them, and compiles their uses. */
export function findRouteUses(routing: Routing, dir: string, globs?: string[]): ProjectUses {
  const { catalog, options } = routing;
  const [project, module] = [new ProjectFiles(dir), moduleOf(options)];
  const search = { globals: options.globals ? GLOBALS : [], follows: leadsInto(project, module ? [module.out] : []) };
  const files = scan(project, sourceFiles(dir, globs), search);
  const found = compileUses(routing, files);
  addCallsOfModule(catalog, files, found, search);
  return { ...found, files, warnings: addUncompiledCalls(catalog, files, found, !!module) };
}

/** A warning for each use of one of an app's routes that is in doubt. */
export const doubtsAmong = ({ uses }: Pick<RouteUses, 'uses'>, check: UrlCheck, place: OptionsPlace): PlacedWarning[] =>
  [...uses].flatMap(([route, positions]) => {
    const doubt = check.app.has(route) && check.doubtAbout(route);
    return doubt ? positions.map((position) => ({ ...position, ...doubtWarning(doubt, check.app, place) })) : [];
  });
