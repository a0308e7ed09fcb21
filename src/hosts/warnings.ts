// Collects a build's warnings, so that each cause is shown once, with its first place and a count.
import { relative } from 'node:path';
import type { Catalog } from '../catalog/catalog';
import type { Compiled } from '../compile';
import { doubtWarning } from '../compile/doubts';
import type { Span } from '../compile/reference';
import { type PlacedWarning, showWarning, summarize, type WarningAt } from '../compile/warnings';
import { warnOnce } from '../support/errors';
import { positionAt } from '../syntax/code-frame';

/** Where a host cannot say that its build has ended, warnings are shown after this many quiet milliseconds. */
const QUIET_TIME = 1500;

const shownCauses = new Set<string>();
let waiting: PlacedWarning[] = [];
let runningBuilds = 0;
let timer: NodeJS.Timeout | undefined;

function showWaiting(): void {
  clearTimeout(timer);
  process.off('exit', showWaiting);
  for (const warning of summarize(waiting)) {
    shownCauses.add(warning.cause);
    warnOnce(showWarning(warning));
  }
  waiting = [];
}

export const placeWarning = ({ node, ...warning }: WarningAt, code: string, file: string): PlacedWarning => ({
  ...warning,
  file: relative(process.cwd(), file),
  ...positionAt(code, node.start),
});

/** Notes the warnings about one file. */
export function warnOf(warnings: WarningAt[], code: string, file: string): void {
  const unshown = warnings.filter(({ cause }) => !shownCauses.has(cause));
  if (waiting.length === 0 && unshown.length > 0) process.once('exit', showWaiting);
  for (const warning of unshown) waiting.push(placeWarning(warning, code, file));
  clearTimeout(timer);
  if (waiting.length > 0 && runningBuilds === 0) timer = setTimeout(showWaiting, QUIET_TIME).unref();
}

/** Holds the warnings back until `endBuild`, so that their counts are whole. */
export const startBuild = (): void => void runningBuilds++;

export function endBuild(): void {
  runningBuilds = Math.max(0, runningBuilds - 1);
  if (runningBuilds === 0) showWaiting();
}

/** All the warnings about one compiled reference, which stands at `node`. */
export const warningsAbout = (catalog: Catalog, { routes, warnings }: Compiled, node: Span): WarningAt[] => [
  ...warnings,
  ...routes.flatMap((route) => {
    const owner = catalog.ownerOf(route);
    const doubt = owner?.check.doubtAbout(route);
    return owner && doubt ? { ...doubtWarning(doubt, owner.app, catalog.optionsPlace), node } : [];
  }),
];
