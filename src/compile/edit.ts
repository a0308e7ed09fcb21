import type { Callee, Code } from '../catalog/code';
import { RoutesError } from '../support/errors';
import type { Span } from './reference';

/** What a host must do to one node. */
export type Edit =
  | { node: Span; code: Code }
  /** The call gets a new callee, whose leading arguments take the place of its first `dropped` ones. */
  | { node: Span; callee: Callee; dropped: number };

/** A fault in the user's source. Hosts show it with a code frame. */
export class SourceError extends RoutesError {
  constructor(
    message: string,
    readonly node: Span,
  ) {
    super(message);
  }
}
