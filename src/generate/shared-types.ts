// These types are also copied, as text, into generated declarations. They must import nothing.

export type Scalar = string | number | bigint;

/** An object with any further keys. Only `any` lets a value of an interface type through. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = { readonly [key: string]: any };

/** A value, or a method that gives it. */
export type Member = Scalar | (() => Scalar);

/** What stands for one value: a date, anything with `toJSON`, or a record with `to_param`, `toParam`, the bound field or `id`. */
export type Single<Field extends string = 'id'> =
  | Scalar
  | Date
  | { toJSON(): Scalar | null }
  | (Open & ({ to_param: Member } | { toParam: Member } | { id: Member } | { [Key in Field]: Member }));

/** What fills a part: one value, a list for a glob, or a Vue ref of either. */
export type Part<Field extends string = 'id'> =
  | Single<Field>
  | readonly Single<Field>[]
  | ReadonlySet<Single<Field>>
  | { readonly value: Single<Field> | readonly Single<Field>[] };

/** Takes all that `Type` does, and has an editor offer `Words`, which a plain `string` would swallow. */
export type Suggesting<Words extends string, Type> = Words | (string & Record<never, never>) | Exclude<Type, string>;

/** A `URLSearchParams`, a `Map` or a `FormData`. Its keys are not known, so it may name any part. */
export interface Entries {
  get(key: string): unknown;
  forEach(visit: (value: unknown, key: string) => void): void;
}

/** The parts of a route: those that a call must give, in order, their names, the types of the others, and that of the next in order. */
export interface Shape<
  List extends unknown[] = unknown[],
  Names extends string[] = string[],
  Others = unknown,
  Next = Part,
> {
  list: List;
  names: Names;
  next: Next;
  params: Others & Open & { readonly [Symbol.iterator]?: never; _fragment?: Part | false | null };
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
  ? [(Named<List, Names> & Params) | Entries] | [Value, ...Mixed<Values, Rest, Params>]
  : never;

/**
 * One signature, since an editor drops a route's description from the hover of an overloaded call. A function type, since
 * an editor would offer an interface's signature as a second definition.
 */
export type Call<Parts extends Shape, Result> = (
  ...args:
    | [...parts: Parts['list'], params?: Parts['params'] | Entries]
    | [
        ...parts: Parts['list'],
        optional: Parts['next'] | null,
        ...more: (Part | Parts['params'] | Entries | null | undefined)[],
      ]
    | Mixed<Parts['list'], Parts['names'], Parts['params']>
) => Result;

export type CamelCase<Key extends string> = Key extends `${infer Word}_${infer Rest}`
  ? `${Word}${CamelCase<Capitalize<Rest>>}`
  : Key;

/** `Models` are the keys that take a record, and `Flags` those that take only `true`, as a namespace does. */
export type Polymorphic<Models extends string, Flags extends string> = (
  models: { [Key in Models | CamelCase<Models>]?: Part | Open | boolean | null | undefined } & {
    [Key in Flags | CamelCase<Flags>]?: boolean | null | undefined;
  },
  params?: (Open & { action?: string | undefined }) | Entries,
) => string;

export interface Helper<Parts extends Shape = Shape<[], []>, Pattern = string> extends Call<Parts, string> {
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

/** What to spread on a `<form>`. */
export interface FormAttributes<Method = 'get' | 'post'> {
  action: string;
  method: Method;
}

/** A helper or an action whose route is not known. */
export type OpenHelper = ((...args: unknown[]) => string) & Pick<Helper, 'pattern' | 'spec' | 'required_params'>;
export type OpenVerbs<Result> = Record<'get' | 'post' | 'put' | 'patch' | 'delete', (...args: unknown[]) => Result>;
export interface OpenAction extends OpenVerbs<Action> {
  (...args: unknown[]): Action;
  head(...args: unknown[]): Action<'head'>;
  url(...args: unknown[]): string;
  form: ((...args: unknown[]) => FormAttributes) & OpenVerbs<FormAttributes>;
}
export type OpenActions = OpenAction & { readonly [name: string]: OpenActions };

/** The type of a template literal that some of the names fit, and nothing for any other text. */
export type Fitting<Template extends string, Names> = string extends Template
  ? never
  : Record<never, never> extends Record<Template, true>
    ? [Extract<Names, Template>] extends [never]
      ? never
      : Template
    : never;

/** What `route()` takes after the name. */
export type RouteArguments<Parts> =
  Parts extends Shape<infer List, infer Names>
    ? List extends []
      ? [params?: Part | Parts['params'] | Entries | readonly unknown[] | null, absolute?: boolean]
      : [
          params:
            | readonly [...List, ...unknown[]]
            | (Named<List, Names> & Parts['params'])
            | Entries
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
  current(pattern: NamePattern<Name>, params?: Part | Open | Entries | null): boolean;
  has(name: string): boolean;
  readonly params: Query;
  readonly routeParams: Record<string, string>;
  readonly queryParams: Query;
}
