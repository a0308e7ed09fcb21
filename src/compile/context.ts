import type * as t from '@babel/types';
import type { Route } from '../manifest/format';
import { messageOf, RoutesError } from '../support/errors';
import type { Catalog, Chain } from './catalog';
import { type Code, json } from './code';
import type { DynamicForm } from './dynamic-entries';
import { type Entry, fill, type FullEntry, MESSAGES } from './entry';
import { fold } from './fold';
import { missingParts } from './missing-parts';
import { type Call, literalValues } from './syntax';

/** What a host must do to one node. */
export type Edit =
  | { node: t.Node; code: Code }
  /** The call gets a new callee and leading arguments, in place of its first `drop` arguments. */
  | { node: Call; lead: Code[]; drop: number };

/** A fault in the user's source. Hosts show it with a code frame. */
export class SourceError extends RoutesError {
  constructor(
    message: string,
    readonly node: Pick<t.Node, 'start' | 'end'>,
  ) {
    super(message);
  }
}

/** The steps that every form shares, for one reference. */
export class Context {
  /** The routes that the reference can reach. */
  routes: Route[] = [];

  constructor(readonly catalog: Catalog) {}

  unknown(scope: Chain, name: string, node: t.Node): SourceError {
    const shown = scope[0] === 'Routes' ? name.replace(/_(path|url)$/, '') : name;
    return new SourceError(
      `${fill(this.catalog.lookup(scope)!.unknown!, shown)} ${this.catalog.advice(scope, name)}`,
      node,
    );
  }

  /** The entry for a chain, which must be there and usable. */
  use(chain: Chain, node: t.Node): FullEntry {
    const entry = this.catalog.lookup(chain);
    if (!entry) throw this.unknown(chain.slice(0, -1), chain.at(-1)!, node);
    if (entry.error) throw new SourceError(entry.error, node);
    this.routes = this.routes.concat(entry.routes ?? []);
    return entry;
  }

  dynamic(form: DynamicForm, node: t.Node, app: Chain = []): Entry {
    return this.use(['dynamic', form, ...app], node);
  }

  assertFilled(entry: Entry, args: (t.Node | null)[], node: t.Node): void {
    const missing = missingParts(entry, args);
    if (missing.length > 0) throw new SourceError(fill(MESSAGES.missing, entry.label!, missing.join(', ')), node);
  }

  /** Folds the call if it can be, and otherwise points it at the runtime. `flags` follow the entry's own arguments. */
  compileCall(entry: FullEntry, node: Call, drop: number, flags: number[]): Edit {
    const values = literalValues(node.arguments.slice(drop));
    try {
      const result = values && fold(entry, [...flags, ...values]);
      if (result !== undefined) return { node, code: json(result) };
    } catch (error) {
      throw new SourceError(`This call always fails: ${messageOf(error).replace(/^routes\.macro: |\.$/g, '')}.`, node);
    }
    return { node, lead: [...entry.call!, ...flags.map(json)], drop };
  }
}
