import type { Catalog, Chain } from '../catalog/catalog';
import { json } from '../catalog/code';
import type { DynamicForm } from '../catalog/dynamic-entries';
import type { Entry, FullEntry } from '../catalog/entry';
import { fold } from '../catalog/fold';
import type { Route } from '../manifest/format';
import { fits } from '../runtime/match/match';
import { messageOf } from '../support/errors';
import { dynamicAdvice, unknownName } from './advice';
import { type Choice, literalValues, missingParts } from './arguments';
import { type Edit, SourceError } from './edit';
import { fill, MESSAGES } from './language';
import type { Argument, Call, Span } from './reference';

/** The steps that every form shares, for one reference. */
export class Context {
  /** The routes that the reference can reach. */
  routes: Route[] = [];

  /** `source` is the file's text, for advice. */
  constructor(
    readonly catalog: Catalog,
    private readonly source: string,
  ) {}

  /** The entry for a chain, which must be there and usable. */
  use(chain: Chain, node: Span): FullEntry {
    const entry = this.catalog.lookup(chain);
    if (!entry) throw new SourceError(unknownName(this.catalog, chain.slice(0, -1), chain.at(-1)!), node);
    if (entry.error) throw new SourceError(entry.error, node);
    this.routes = this.routes.concat(entry.routes ?? []);
    return entry;
  }

  /** The entry of a form that needs the `dynamic` option. Without that, `problem` is the error. */
  dynamic(form: DynamicForm, scope: Chain, node: Span, problem = MESSAGES.notKnown): Entry {
    const chain = ['dynamic', form, ...scope.slice(1)];
    if (this.catalog.lookup(chain)) return this.use(chain, node);
    throw new SourceError(`${problem} ${dynamicAdvice(this.catalog, scope, this.source)}`, node);
  }

  /** The members of a scope that a choice can be. A template stands for all that fit it. */
  namesIn(scope: Chain, { text, isTemplate }: Choice): string[] {
    if (!isTemplate) return [text];
    return this.catalog
      .suggestions(scope)
      .map(({ name }) => name)
      .filter((name) => fits(text, name) && this.catalog.lookup([...scope, name])?.callee);
  }

  /** Refuses a pattern that selects no route, unless the routes that it is meant for are optional. */
  assertOptional(scope: Chain, { text, isTemplate, node }: Choice): void {
    // With that option, any name may be left to the running code.
    if (isTemplate && this.catalog.lookup(['dynamic', 'route'])) return;
    const patterns = this.catalog.lookup(scope)?.standIns?.patterns ?? [];
    if (!patterns.some((pattern) => fits(pattern, text) || fits(text, pattern)))
      throw new SourceError(
        `${fill(MESSAGES.noMatch, text)} ${MESSAGES.noGuess} ${fill(MESSAGES.optional, text)}`,
        node,
      );
  }

  assertFilled(entry: Entry, args: Argument[], node: Span): void {
    const missing = missingParts(entry, args);
    if (missing.length > 0) throw new SourceError(fill(MESSAGES.missing, entry.label!, missing.join(', ')), node);
  }

  /** Folds the call if it can be, and otherwise points it at the runtime. `flags` follow the entry's own arguments. */
  compileCall(entry: FullEntry, { args, result: { node } }: Call, dropped: number, flags: number[]): Edit {
    const values = literalValues(args.slice(dropped));
    try {
      const folded = values && fold(entry, [...flags, ...values]);
      if (folded !== undefined) return { node, code: json(folded) };
    } catch (error) {
      throw new SourceError(`This call always fails: ${messageOf(error).replace(/^routes\.macro: |\.$/g, '')}.`, node);
    }
    const { run, leadingArguments } = entry.callee!;
    return { node, callee: { run, leadingArguments: [...leadingArguments, ...flags.map(json)] }, dropped };
  }
}
