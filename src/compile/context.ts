import type { Catalog, Chain } from '../catalog/catalog';
import { type Callee, type Code, json } from '../catalog/code';
import type { DynamicCall, DynamicRoutes, DynamicValue } from '../catalog/dynamic-entries';
import { type Callable, type Entry, isCallable, type Refused, type RouteCall, type StandIn } from '../catalog/entry';
import { fold } from '../catalog/fold';
import { PARAMS_MARK } from '../catalog/forms';
import type { Route } from '../manifest/format';
import { fits } from '../runtime/match/match';
import { messageOf } from '../support/errors';
import { type Choice, endsInBraces, literalValues, missingParts, possibleBraces } from './arguments';
import { signedWarnings } from './call-warnings';
import { type Edit, SourceError } from './edit';
import { mentionedRoutes, unknownName } from './guesses';
import type { Problem, Unseen } from './problem';
import type { Argument, Call, Span } from './reference';
import type { WarningAt } from './warnings';

const NOT_KNOWN: Unseen = { code: 'notKnown' };

/** The steps that every form shares, for one reference. */
export class Context {
  /** The routes that the reference can reach. */
  routes: Route[] = [];

  /** The edits inside the arguments of its call. */
  readonly argumentEdits: Edit[] = [];

  readonly warnings: WarningAt[] = [];

  /** `source` is the file's text, for advice. */
  constructor(
    readonly catalog: Catalog,
    private readonly source: string,
  ) {}

  error(problem: Problem, node: Span): SourceError {
    return new SourceError(problem, node, this.catalog.optionsPlace);
  }

  reach(routes: Route[]): void {
    this.routes = this.routes.concat(routes);
  }

  /**
   * Gives the flag that tells the runtime whether the last argument is an object literal. If it is only sometimes one,
   * as in `a ? { tab } : b`, this also adds an edit that marks each literal in it.
   */
  bracesFlag({ args }: Call): 0 | 1 {
    for (const node of possibleBraces(args)) this.argumentEdits.push({ node, wrapper: PARAMS_MARK });
    return endsInBraces(args);
  }

  /** The entry for a chain, which must be there and usable. */
  use(chain: Chain, node: Span): Exclude<Entry, Refused> {
    const entry = this.catalog.lookup(chain);
    if (!entry) throw this.error(unknownName(this.catalog, chain.slice(0, -1), chain[chain.length - 1]), node);
    if (entry.kind === 'refused') throw this.error(entry.refusal, node);
    if (entry.kind === 'route') this.reach(entry.routes);
    return entry;
  }

  dynamicCallee(form: DynamicCall, node: Span): Callee {
    return this.dynamic(form, ['route'], node, NOT_KNOWN).callee(form);
  }

  dynamicValue(form: DynamicValue, scope: Chain, node: Span, problem: Unseen = NOT_KNOWN): Code {
    return this.dynamic(form, scope, node, problem).value(form);
  }

  /**
   * The routes that the option `dynamic` lists. Without that option this throws `problem`, with advice to list the
   * routes that the file mentions, or `*` if it mentions none.
   */
  private dynamic(form: DynamicCall | DynamicValue, scope: Chain, node: Span, problem: Unseen): DynamicRoutes {
    const [, app] = scope;
    const dynamic = this.catalog.appNamed(app)?.dynamic;
    if (!dynamic) {
      const mentioned = mentionedRoutes(this.catalog, scope, this.source);
      throw this.error({ ...problem, dynamic: { app, routes: mentioned.length > 0 ? mentioned : ['*'] } }, node);
    }
    this.reach(dynamic.reachedBy(form));
    return dynamic;
  }

  /** The members of a scope that a choice can be. A template stands for all that fit it. */
  namesIn(scope: Chain, { text, isTemplate }: Choice): string[] {
    if (!isTemplate) return [text];
    return this.catalog
      .suggestions(scope)
      .map(({ name }) => name)
      .filter((name) => fits(text, name) && isCallable(this.catalog.lookup([...scope, name])));
  }

  /** Refuses a pattern that selects no route, unless the routes that it is meant for are optional. */
  assertOptional(scope: Chain, { text, isTemplate, node }: Choice): void {
    // With the option `dynamic`, a template that fits no route is left to fail at run time.
    if (isTemplate && this.catalog.main.dynamic) return;
    const patterns = this.catalog.lookup(scope)?.members?.standIns?.patterns ?? [];
    if (!patterns.some((pattern) => fits(pattern, text) || fits(text, pattern)))
      throw this.error({ code: 'noMatch', pattern: text }, node);
  }

  /** Refuses a call that lacks a parameter, and notes the warnings that its route earns. */
  checkCall(entry: Callable, args: Argument[], node: Span): void {
    if (entry.kind === 'standIn') return;
    const parts = missingParts(entry, args);
    if (parts.length > 0) throw this.error({ code: 'missing', label: entry.label, parts }, node);
    this.warnings.push(...signedWarnings(this.catalog, entry, args, node));
  }

  /** Folds the call if it can be, and otherwise points it at the runtime. `flags` follow the entry's own arguments. */
  compileCall(target: RouteCall | StandIn, { args, result: { node } }: Call, dropped: number, flags: number[]): Edit {
    const values = literalValues(args.slice(dropped));
    try {
      const folded = values && 'routes' in target ? fold(target, [...flags, ...values]) : undefined;
      if (folded) return { node, code: folded };
    } catch (error) {
      throw this.error({ code: 'alwaysFails', cause: messageOf(error).replace(/^routes\.macro: |\.$/g, '') }, node);
    }
    const { run, leadingArguments } = target.callee;
    return { node, callee: { run, leadingArguments: [...leadingArguments, ...flags.map(json)] }, dropped };
  }
}
