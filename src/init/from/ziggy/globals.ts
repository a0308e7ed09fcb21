// Decides how the uses of `route` that have no import are served: by the option `globals`, or else by the bridge.
import { isUsedLikeOurs } from '../../../compile/reference';
import { SOURCE_ROOTS, VIEW_FILE } from '../../../inspect/files';
import { type GlobalUse, nameUsedBy } from '../../../inspect/global-uses';
import { type Remark, remarkAt } from '../../../inspect/remark';
import { faultIn, freeReferences, type Routing } from '../../../inspect/route-uses';
import type { ScannedFile } from '../../../inspect/scan';
import { isInside } from '../../../support/files';
import { IN_A_VIEW, type ScannedApp } from '../../old-tool';
import { neededOptions } from '../shared/needed-options';
import { findEntries } from './bridge';
import { importedRouteUses, ownConfigIn, routeUses } from './uses';

export interface Globals {
  /** Whether the option `globals` will be on, and if not, the lines that keep it off. */
  isCompiled: boolean;
  notes: Remark[];
  /** Whether some use needs the bridge's `ZiggyVue`. */
  needsPlugin: boolean;
  /** The scripts that must load the bridge first, because some use needs its global. */
  entries: string[];
  /** Why a use will still need Ziggy, if it will. */
  whyLeft(one: ScannedFile, use: GlobalUse): string | undefined;
}

const NO_ENTRY =
  "This needs the global route, and init found no entry point in which to set it. Import route from 'routes.macro' here, or name your entry in the bundler's config.";
const READS_CONFIG =
  'This reads the global Ziggy, which routes.macro does not have. Use route() or configure in its place.';

/** Whether a file is in a language such as CoffeeScript, and among the bundle's sources. */
export const isOtherLanguage = ({ files }: ScannedApp, { file }: ScannedFile): boolean =>
  /\.(coffee|cjsx|civet|mdx|marko|pug)$/.test(file) && SOURCE_ROOTS.some((root) => isInside(files.path(root), file));

/** Whether a use makes the imported `route` a global, as `window.route = route` does. */
const providesRoute = (one: ScannedFile, { assigned }: GlobalUse): boolean =>
  assigned !== undefined &&
  [...importedRouteUses(one), ...one.macroUses].some(({ expression }) => expression.node.start === assigned.start);

const isThroughVue = ({ via, isInTemplate }: GlobalUse): boolean =>
  via === 'vue' || via === 'opaque' || (via === 'free' && !!isInTemplate);

function whyNotCompiled(app: ScannedApp, one: ScannedFile, use: GlobalUse): string | undefined {
  const { global, via, assigned, expression } = use;
  if (global === 'Routes' && via === 'free' && isUsedLikeOurs({ imported: global, expression }))
    return 'This Routes is not Ziggy’s.';
  if (global !== 'route') return undefined;
  // A server's entry wraps `route` only to give it the page's config, which `configure` takes over.
  if (assigned && !providesRoute(one, use) && ownConfigIn(one) === undefined) return 'It gives route another value.';
  const isComponent = via === 'free' && /\.(vue|svelte)$/.test(one.file) && app.builds.whyNotCompiled(one.file);
  return isComponent || isOtherLanguage(app, one) ? 'init cannot tell that this file would compile.' : undefined;
}

/** The lines for which the option `globals` would fail the build, or take a `route` or `Routes` that is not Ziggy's. */
function obstaclesToOption(app: ScannedApp, routing: Routing): Remark[] {
  const scripts = app.scanned.filter(({ file }) => isInside(app.files.root, file));
  const { failures } = neededOptions(
    routing,
    scripts.map((one) => ({ ...one, references: freeReferences(one) })),
  );
  const because = (one: { file: string; text: string }, start: number, cause?: string): Remark[] =>
    cause
      ? [
          remarkAt(
            one,
            start,
            `Calls of the global route() go through the bridge, and are not checked or compiled in place, because of this line. ${cause}`,
          ),
        ]
      : [];
  return [
    ...failures.flatMap((failure) => because(failure, failure.error.node.start, failure.error.message)),
    ...scripts.flatMap((one) => {
      const fault = faultIn(one, { globals: true });
      return [
        ...one.globalUses.flatMap((use) => because(one, use.start, whyNotCompiled(app, one, use))),
        ...because(one, fault?.node.start ?? 0, fault?.message),
      ];
    }),
  ];
}

export function decideGlobals(app: ScannedApp, routing: Routing): Globals {
  const { builds, scanned, project } = app;
  const isCalled = scanned.some(
    (one) => freeReferences(one).some(({ imported }) => imported === 'route') && builds.canEdit(one),
  );
  const notes = isCalled && project.options.globals === undefined ? obstaclesToOption(app, routing) : [];
  const isCompiled = project.options.globals ?? (isCalled && notes.length === 0);

  const isUncompiled = ({ global, via, expression, assigned }: GlobalUse): boolean =>
    global === 'route' && !assigned && !(isCompiled && via === 'free' && expression.use === 'call');
  // A string or a view may hold a template for Vue.
  const needsPlugin = (one: ScannedFile, use: GlobalUse): boolean =>
    isUncompiled(use) && (isThroughVue(use) || (use.via === 'text' && (one.isParsed || VIEW_FILE.test(one.file))));
  const needsGlobal = (one: ScannedFile, use: GlobalUse): boolean =>
    isUncompiled(use) &&
    (one.file.endsWith('.svelte') || !isThroughVue(use)) &&
    ownConfigIn(one) === undefined &&
    (builds.canEdit(one) || isOtherLanguage(app, one));
  const anyUse = (test: (one: ScannedFile, use: GlobalUse) => boolean): boolean =>
    scanned.some((one) => routeUses(one).some((use) => test(one, use)));

  const entries = anyUse(needsGlobal) ? findEntries(app) : [];
  const isProvided = anyUse(providesRoute);
  const loadsEarly = scanned.some(({ file, text }) => file.endsWith('.blade.php') && /@routes\b/.test(text));
  function whyLeft(one: ScannedFile, use: GlobalUse): string | undefined {
    const isInView = VIEW_FILE.test(one.file);
    if (use.global === 'Ziggy') return use.via !== 'text' || isInView ? READS_CONFIG : undefined;
    if (needsGlobal(one, use)) return entries.length > 0 || isProvided ? undefined : NO_ENTRY;
    if (use.global !== 'route' || use.via === 'vue' || use.assigned) return undefined;
    if (one.isParsed) return builds.whyNotCompiled(one.file);
    // Outside a view, a pattern alone cannot tell a call from prose or from another library's function.
    const isSure = isInView || !!one.fault || routing.catalog.main.app.byName.has(nameUsedBy(use) ?? '');
    return isSure && (loadsEarly || !isProvided) ? IN_A_VIEW : undefined;
  }
  return { isCompiled, notes, needsPlugin: anyUse(needsPlugin), entries, whyLeft };
}
