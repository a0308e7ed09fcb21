// These types are also copied, as text, into generated declarations. They must import nothing.

export type Scalar = string | number | bigint;

/** An object with any further keys. Only `any` lets a value of an interface type through. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = { readonly [key: string]: any };

/** What fills a part: a value, a list for a glob, or a record with `to_param`, `toParam`, the bound field or `id`. */
export type Part<Field extends string = 'id'> =
  | Scalar
  | Date
  | readonly Scalar[]
  | (Open &
      (
        | { to_param: Scalar | (() => Scalar) }
        | { toParam: Scalar | (() => Scalar) }
        | { id: Scalar }
        | { [Key in Field]: Scalar }
      ));

/** The parts of a route: those that a call must give, in order, their names, and the types of the others. */
export interface Shape<List extends unknown[] = unknown[], Names extends string[] = string[], Others = unknown> {
  list: List;
  names: Names;
  params: Others & Open & { readonly [Symbol.iterator]?: never };
}

/** The parts, by name. */
export type Named<List, Names> = [List, Names] extends [
  [infer Value, ...infer Values],
  [infer Name extends string, ...infer Rest],
]
  ? { [Key in Name]: Value } & Named<Values, Rest>
  : unknown;

/** Some parts by position, and the rest by name. */
export type Mixed<List, Names, Params> = [List, Names] extends [[infer Value, ...infer Values], [string, ...infer Rest]]
  ? [Named<List, Names> & Params] | [Value, ...Mixed<Values, Rest, Params>]
  : never;

/** One signature, since an editor drops a route's description from the hover of an overloaded call. */
export interface Call<Parts extends Shape, Result> {
  (
    ...args:
      | [...parts: Parts['list'], params?: Parts['params']]
      | [...parts: Parts['list'], optional: Part | null, ...more: (Part | Parts['params'] | null | undefined)[]]
      | Mixed<Parts['list'], Parts['names'], Parts['params']>
  ): Result;
}

export interface Helper<Parts extends Shape = Shape<[], []>, Pattern extends string = string> extends Call<
  Parts,
  string
> {
  /** The path in React Router's syntax. */
  readonly pattern: Pattern;
  /** The path in the backend's syntax. */
  readonly spec: string;
  readonly required_params: string[];
  requiredParams(): string[];
  toString(): string;
}

export interface Action<Method extends string = 'get' | 'post' | 'put' | 'patch' | 'delete'> {
  url: string;
  method: Method;
}

export type ActionCall<Parts extends Shape, Method extends string> = Call<Parts, Action<Method>>;

/** What `route()` takes after the name. */
export type RouteArguments<Parts> =
  Parts extends Shape<infer List, infer Names>
    ? List extends []
      ? [params?: Part | Parts['params'] | readonly unknown[] | null, absolute?: boolean]
      : [
          params:
            | readonly [...List, ...unknown[]]
            | (Named<List, Names> & Parts['params'])
            | (List extends [infer Only] ? Exclude<Only, readonly unknown[]> : never),
          absolute?: boolean,
        ]
    : never;

export type Query = { [key: string]: string | Query | (string | Query)[] };

export interface Match<Name extends string = string> {
  name: Name;
  params: Record<string, string>;
  query: Query;
}

export type NamePattern<Name extends string> = Name | `${string}*${string}`;

export interface Router<Name extends string = string> {
  current(): Name | undefined;
  current(pattern: NamePattern<Name>, params?: Part | Open | null): boolean;
  has(name: string): boolean;
  readonly params: Query;
  readonly routeParams: Record<string, string>;
  readonly queryParams: Query;
}
