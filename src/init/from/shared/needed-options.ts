// Works out the options `dynamic` and `optional`, which let code compile that the old tool checked only when it ran.
import { gzipSync } from 'node:zlib';
import { compileReference } from '../../../compile';
import { didYouMean } from '../../../compile/advice';
import { type Edit, SourceError } from '../../../compile/edit';
import type { Problem } from '../../../compile/problem';
import type { Reference } from '../../../compile/reference';
import { Printer } from '../../../hosts/text/printer';
import { type Remark, remarkAt } from '../../../inspect/remark';
import type { Routing } from '../../../inspect/route-uses';
import { orSourceError } from '../../../inspect/scan';
import type { Options } from '../../../options/types';
import { compact } from '../../../support/data';
import { withOptions } from '../../set-up/options';

/** A file, and the uses in it that are to be compiled. */
export interface FileReferences {
  file: string;
  text: string;
  references: Reference[];
}

export interface Failure {
  file: string;
  text: string;
  reference: Reference;
  error: SourceError;
}

export const failuresIn = ({ catalog }: Routing, files: FileReferences[]): Failure[] =>
  files.flatMap(({ file, text, references }) =>
    references.flatMap((reference) => {
      const error = orSourceError(() => compileReference(catalog, reference, text));
      return error instanceof SourceError ? { file, text, reference, error } : [];
    }),
  );

const again = (failures: Failure[]): FileReferences[] =>
  failures.map((one) => ({ ...one, references: [one.reference] }));

const needsDynamic = ({ error: { problem } }: Failure): boolean =>
  'dynamic' in problem && problem.dynamic !== undefined && problem.dynamic.app === undefined;

/** The name to add to `optional`, if the problem is a use of a route that the backend lacks. */
function lackedName(problem: Problem): string | undefined {
  if (problem.code === 'noMatch') return problem.pattern;
  if (problem.code !== 'unknownName' || !problem.mayBeOptional) return undefined;
  const isRouteName =
    problem.scope[0] === 'route' ? /^\w[\w.:-]*$/.test(problem.name) : problem.name !== problem.written;
  return isRouteName ? problem.name : undefined;
}

function lackingNote(failure: Failure): Remark {
  const { problem, node } = failure.error;
  const remedy =
    problem.code === 'unknownName' && problem.guess ? didYouMean(problem.guess) : 'Fix it if it is a typo.';
  const message = `The backend has no such route. Listing it in the option optional lets the build pass, but asking for its URL still throws. ${remedy}`;
  return remarkAt(failure, node.start, message);
}

/** The gzipped size of the code that these edits add. Route data that they share is counted once. */
function costOf(edits: Edit[]): number {
  const printer = new Printer('');
  const printed = edits
    .flatMap((edit) => ('code' in edit ? edit.code : 'callee' in edit ? edit.callee.leadingArguments : []))
    .map((code) => printer.print(code));
  return gzipSync(printer.preamble() + printed.join()).length;
}

/** We cannot tell which routes such a line may choose, so `init` keeps them all, and says what that costs. */
function dynamicNotes({ catalog }: Routing, uses: Failure[], isUsersOwn: boolean): Remark[] {
  const { app } = catalog.main;
  const [kept, all] = [app.dynamic(app.byName)?.length ?? 0, app.allowed().length];
  if (uses.length === 0 || (isUsersOwn && kept === all)) return [];
  const edits = uses.flatMap(({ reference, text }) => {
    const compiled = orSourceError(() => compileReference(catalog, reference, text));
    return compiled instanceof SourceError ? [] : compiled.edits;
  });
  const message = isUsersOwn
    ? `The route is chosen at run time, and your option dynamic lists only ${kept} of the ${all} routes. Check that it lists every route that can be chosen here.`
    : `The route is chosen at run time, so the option dynamic: '*' keeps all ${all} routes in the bundle. That costs ${costOf(edits)} bytes gzipped. docs/dynamic-routes.md shows how to keep fewer.`;
  return uses.map((use) => remarkAt(use, use.error.node.start, message));
}

/** `failures` are the uses that no option lets compile. */
export function neededOptions(
  project: Routing,
  files: FileReferences[],
): { options: Options; notes: Remark[]; failures: Failure[] } {
  const { dynamic: ownList, ...otherOptions } = project.options;
  const plain = failuresIn(withOptions({ ...project, options: otherOptions }, {}), files);
  const chosenLate = plain.filter(needsDynamic);
  const dynamic = chosenLate.length > 0 ? '*' : undefined;
  const lacking = new Map<string, Failure[]>();
  let [options, failures]: [Options, Failure[]] = [{}, plain];
  // A call may name several missing routes but reports only the first, so repeat until no new name turns up.
  for (let known = -1; known < lacking.size;) {
    known = lacking.size;
    options = compact({ dynamic, optional: [...lacking.keys()].sort() });
    failures = failuresIn(withOptions(project, options), again(failures));
    for (const failure of 'optional' in project.options ? [] : failures) {
      const name = lackedName(failure.error.problem);
      if (name !== undefined) lacking.set(name, [...(lacking.get(name) ?? []), failure]);
    }
  }
  const notes = [
    ...dynamicNotes(withOptions(project, options), chosenLate, ownList !== undefined),
    ...[...lacking.values()].flat().map(lackingNote),
  ];
  return { options, notes, failures };
}
