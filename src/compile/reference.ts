// One use of the macro, as `compile` reads it. Hosts describe their syntax trees in these terms.

/** A stretch of the source. Hosts pass their own nodes, and get them back in edits and errors. */
export interface Span {
  start: number;
  end: number;
}

/** An argument, or the key of a member. */
export type Argument = { node: Span } & (
  | { kind: 'literal'; value: string | number | bigint | boolean | null | undefined }
  /** A key is absent where it is computed, or spread. */
  | { kind: 'braces'; members: [key: string | undefined, value: Argument][] }
  | { kind: 'list'; items: Argument[] }
  /** `a ? b : c`. */
  | { kind: 'choice'; options: Argument[] }
  | { kind: 'logical'; operator: string; left: Argument; right: Argument }
  /** Fixed texts, with something unknown between each two. */
  | { kind: 'template'; texts: string[] }
  | { kind: 'spread' }
  | { kind: 'unknown' }
);

/** One key of a pattern such as `{ user_path, admin: { root_url } }`. A rest element or a computed key has no name. */
export interface PatternKey {
  node: Span;
  name?: string;
  pattern?: PatternKey[];
}

/** An expression, and what is done with its result. */
export type Expression = { node: Span } & (
  | { use: 'member'; key: Argument; result: Expression }
  /** `isOptional` is set for `f?.()`. */
  | { use: 'call'; args: Argument[]; isOptional: boolean; result: Expression }
  | { use: 'destructure'; pattern: PatternKey[] }
  /** It is passed straight to a method that calls it with an item and an index, such as `map`. */
  | { use: 'callback' }
  | { use: 'write' | 'export' | 'value' }
);

export type Member = Extract<Expression, { use: 'member' }>;
export type Call = Extract<Expression, { use: 'call' }>;

export interface Reference {
  /** The export that it is bound to. `default` is the module itself. */
  imported: string;
  /** The identifier. */
  expression: Expression;
}

/** The free names that the `globals` option compiles. */
export const GLOBALS = ['route', 'Routes'];

/** A cheap test for a source that may use one of them. */
export const MAY_USE_GLOBALS = /\b(?:route\s*(?:\(|\?\.)|Routes\b)/;

/** A global `route` or `Routes` may belong to another library, so it is compiled only where it is used as ours is. */
export const isUsedLikeOurs = ({ imported, expression: { use } }: Reference): boolean =>
  imported === 'route' ? use === 'call' : use === 'member' || use === 'destructure';
