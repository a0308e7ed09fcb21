import type { Catalog } from '../catalog/catalog';
import type { Route } from '../manifest/format';
import { Context } from './context';
import type { Edit } from './edit';
import { childOf, compileChain } from './helper-forms';
import type { Reference } from './reference';
import type { WarningAt } from './warnings';

export interface Compiled {
  edits: Edit[];
  /** The routes that the reference can reach. */
  routes: Route[];
  warnings: WarningAt[];
}

/** Decides what one reference in `source` becomes. Throws a `SourceError` where it cannot compile. */
export function compileReference(catalog: Catalog, { imported, expression }: Reference, source: string): Compiled {
  const context = new Context(catalog, source);
  const edit = compileChain(context, childOf([], imported), expression);
  return { edits: [edit, ...context.argumentEdits], routes: context.routes, warnings: context.warnings };
}
