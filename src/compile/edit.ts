import type { Callee, Code } from '../catalog/code';
import { NO_OPTIONS } from '../options/place';
import { RoutesError } from '../support/errors';
import { adviceFor } from './advice';
import type { Problem } from './problem';
import type { Span } from './reference';

/** What a host must do to one node. */
export type Edit =
  | { node: Span; code: Code }
  /** The call gets a new callee, whose leading arguments take the place of its first `dropped` ones. */
  | { node: Span; callee: Callee; dropped: number }
  /** The node stays, and becomes the argument of this function. */
  | { node: Span; wrapper: Code };

/** A fault in the user's source. Hosts show it with a code frame. */
export class SourceError extends RoutesError {
  /** `optionsPlace` matters only for a problem that an option would fix. */
  constructor(
    readonly problem: Problem,
    readonly node: Span,
    optionsPlace = NO_OPTIONS,
  ) {
    super(problem.code, adviceFor(problem, optionsPlace));
  }
}
