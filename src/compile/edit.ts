import type { Callee, Code } from '../catalog/code';
import { RoutesError } from '../support/errors';
import { fill, MESSAGES } from './language';
import type { Problem } from './problem';
import type { Span } from './reference';

/** What a host must do to one node. */
export type Edit =
  | { node: Span; code: Code }
  /** The call gets a new callee, whose leading arguments take the place of its first `dropped` ones. */
  | { node: Span; callee: Callee; dropped: number };

/** A fault in the user's source. Hosts show it with a code frame. */
export class SourceError extends RoutesError {
  constructor(
    problem: Problem | string,
    readonly node: Span,
  ) {
    super(
      typeof problem === 'string' ? 'unknownName' : problem.code,
      typeof problem === 'string' ? problem : wordsFor(problem),
    );
  }
}

function wordsFor(problem: Problem): string {
  if (problem.code === 'unparsable') return `routes.macro cannot parse this: ${problem.cause}`;
  if (problem.code === 'alwaysFails') return `This call always fails: ${problem.cause}.`;
  if (problem.code === 'opaque')
    return `Routes cannot be compiled in ${problem.place}. Call the helper in the script, and use its result here.`;
  if (problem.code === 'noComponent')
    return 'This template uses routes, so its script must be <script setup> or have a default export in this file.';
  return fill(MESSAGES[problem.code], 'name' in problem ? problem.name : '');
}
