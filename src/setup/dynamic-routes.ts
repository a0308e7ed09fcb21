// Reports the lines that need the option `dynamic`, and what it costs. We cannot tell which routes such a line may
// choose, so `init` keeps them all.
import { gzipSync } from 'node:zlib';
import { Printer } from '../hosts/text/printer';
import type { Remark } from './site';
import type { Compiled, Fault, Survey } from './survey';

export const needsDynamic = ({ problem }: Fault): boolean =>
  'dynamic' in problem && problem.dynamic !== undefined && problem.dynamic.app === undefined;

/** The gzipped size of the code that these uses compile to. Route data that they share is counted once. */
function costOf(uses: Fault[], { references }: Survey): number {
  const printer = new Printer('');
  const printed = references
    .filter(({ file, starts }) => uses.some(({ at }) => at.path === file && at.reference === starts[0]))
    .flatMap(({ edits }) => edits)
    .flatMap((edit) => ('code' in edit ? edit.code : 'callee' in edit ? edit.callee.leadingArguments : []))
    .map((code) => printer.print(code));
  return gzipSync(printer.preamble() + printed.join()).length;
}

/** `uses` would fail the build without `dynamic`. `isUsersOwn` is true if the project had set that option itself. */
export function dynamicNotes({ catalog }: Compiled, survey: Survey, uses: Fault[], isUsersOwn: boolean): Remark[] {
  const { app } = catalog.main;
  const [kept, all] = [app.dynamic(app.byName)?.length ?? 0, app.allowed().length];
  if (uses.length === 0 || (isUsersOwn && kept === all)) return [];
  const message = isUsersOwn
    ? `The route is chosen at run time, and your option dynamic lists only ${kept} of the ${all} routes. Check that it lists every route that can be chosen here.`
    : `The route is chosen at run time, so the option dynamic: '*' keeps all ${all} routes in the bundle. That costs ${costOf(uses, survey)} bytes gzipped. docs/dynamic-routes.md shows how to keep fewer.`;
  return uses.map(({ file, line, column }) => ({ file, line, column, message }));
}
