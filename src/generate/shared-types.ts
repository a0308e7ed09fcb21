// These types are also copied, as text, into generated declarations. They must import nothing.

export type Scalar = string | number | bigint;

/** An object with any other keys. With `unknown` in place of `any`, a value of an interface type would be rejected. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = { readonly [key: string]: any };

/** A value, or a method that gives it. */
export type Member = Scalar | (() => Scalar);

/** A scalar, a date, anything with `toJSON`, or a model with `to_param`, `toParam`, `id` or the bound `Field`. */
export type Single<Field extends string> =
  | Scalar
  | { toJSON(): Scalar | null }
  | (Open & ({ to_param: Member } | { toParam: Member } | { id: Member } | { [Key in Field]: Member }));

/** A value for a route parameter that binds `Field`: one value, an array for a glob, or a Vue ref of either. */
export type ParamBy<Field extends string> =
  | Single<Field>
  | readonly Single<Field>[]
  | ReadonlySet<Single<Field>>
  | { readonly value: Single<Field> | readonly Single<Field>[] };

export type Param = ParamBy<'id'>;

/** A value for a route parameter. `_Name` is there only so that an editor shows which parameter it is. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type ValueFor<_Name, Type> = Type | Scalar;

/** A value passed alone to `route()`. It cannot be an array, since an array there lists all the route parameters. */
export type Alone<Type> = Exclude<Type, readonly unknown[]>;

/** Intersecting with this changes nothing, but makes an editor show a type's alias in place of its whole definition. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Named {}

/** Accepts any `Type`, and makes an editor suggest `Words`. In a union with plain `string` they would be lost. */
export type Suggesting<Words extends string, Type> = Words | (string & Named) | Exclude<Type, string>;

/** A `URLSearchParams`, a `Map` or a `FormData`. Its keys are not known, so it may name any parameter. */
export declare class Entries {
  /** This private member keeps an editor from suggesting `get` and `forEach` as named parameters. */
  private notForCompletion?: undefined;
  get(key: string): unknown;
  forEach(visit: (value: unknown, key: string) => void): void;
}

/** Named parameters, never an array. Any key that is not a route parameter or an option goes into the query string. */
export interface AnyParams extends Open {
  readonly [Symbol.iterator]?: undefined;
  /** Query parameters, whatever their names are. */
  _query?: unknown;
  /** The text after `#`. */
  _fragment?: Param | false | null | undefined;
}

/** An argument after the first optional route parameter: another value, or the named parameters. */
export type Further<Params> = Param | Params | null | undefined;

/** Whether this is a type such as `Parameters<Helper>[0]`, which is a union of a value and the named parameters. */
export type IsEither<Type> = Fits<
  [number, Entries, Type],
  [Extract<Type, number>, Type, Further<AnyParams | Entries | Iterable<unknown>>]
>;

/** No overload takes such a union. So it is checked as a value, both as an argument and as a named parameter. */
export type AsValue<Argument> =
  IsEither<Argument> extends true
    ? Scalar
    : { [Key in keyof Argument]: IsEither<Argument[Key]> extends true ? Scalar : Argument[Key] };

/**
 * The list that a helper's last signature takes. It is `inferred` where there is no call to give `Given`, as in
 * `Parameters`. It is `usual` for a wrong call, whose error is then short and names what is missing.
 */
export type ListFor<Given, Every> = Given extends unknown
  ? unknown[] extends Given
    ? 'inferred'
    : Fits<Given, Every> extends true
      ? 'every'
      : Fits<{ [Index in keyof Given]: AsValue<Given[Index]> }, Every> extends true
        ? 'any'
        : 'usual'
  : never;

/** Written in `ListFor` itself, this test would take both of its branches for the constraint of a generic wrapper. */
export type Fits<Given, Every> = [Given] extends [Every] ? true : false;

/** Always `never`. It gives TypeScript a place to infer `Given` from. */
export type Inferring<Given> = [Given] extends [never] ? Given : never;

export type ArgumentLists = Record<'every' | 'inferred' | 'any' | 'usual', unknown[]>;

/**
 * The list is looked up by its name, since TypeScript can then check a wrapper's generic arguments by their constraint,
 * which it cannot do with a conditional type. This takes one route's lists and not their key, since TypeScript would
 * intersect the lists of every route that the key could name, and give up.
 */
export type Arguments<Given, Of extends ArgumentLists> = Of[ListFor<Given, Of['every']>] | Inferring<Given>;

/** A wrong call gives `unknown`, or else a helper would fit a function type with too few parameters. */
export type Gives<Given, Of extends ArgumentLists, Result> = {
  every: Result;
  inferred: Result;
  any: Result;
  usual: unknown;
}[ListFor<Given, Of['every']>];

export type CamelCase<Key extends string> = Key extends `${infer Word}_${infer Rest}`
  ? `${Word}${CamelCase<Capitalize<Rest>>}`
  : Key;

/** A polymorphic helper. The keys in `Models` take a model, and those in `Flags` (such as a namespace) take `true`. */
export type Polymorphic<Models extends string, Flags extends string> = (
  models: { [Key in Models | CamelCase<Models>]?: Param | Open | boolean | null | undefined } & {
    [Key in Flags | CamelCase<Flags>]?: boolean | null | undefined;
  },
  params?: (Open & { action?: string | undefined }) | Entries,
) => string;

export interface Described<Pattern = string> {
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
export type OpenHelper = ((...args: unknown[]) => string) & Pick<Described, 'pattern' | 'spec' | 'required_params'>;
export type OpenVerbs<Result> = Record<'get' | 'post' | 'put' | 'patch' | 'delete', (...args: unknown[]) => Result>;
export interface OpenAction extends OpenVerbs<Action> {
  (...args: unknown[]): Action;
  head(...args: unknown[]): Action<'head'>;
  url(...args: unknown[]): string;
  form: ((...args: unknown[]) => FormAttributes) & OpenVerbs<FormAttributes>;
}
export type OpenActions = OpenAction & { readonly [name: string]: OpenActions };

/** `Template`, if it is a template literal type that matches at least one of `Names`. Otherwise `never`. */
export type Fitting<Template extends string, Names> = string extends Template
  ? never
  : Record<never, never> extends Record<Template, true>
    ? [Extract<Names, Template>] extends [never]
      ? never
      : Template
    : never;

/** The arguments of `route()` after the name. Labelled tuples are slow to check, so all routes share these two. */
export type WithParams<Params> = [params: Params, absolute?: boolean | undefined];
export type MaybeWithParams<Params> = [params?: Params | undefined, absolute?: boolean | undefined];

export type Query = { [key: string]: string | Query | (string | Query)[] };

export interface Match<Name extends string = string> {
  name: Name;
  params: Record<string, string>;
  query: Query;
}

export type NamePattern<Name extends string> = Name | `${string}*${string}`;

/** Accepts a name that is typed as plain `string`, but only if the option `dynamic` is set. */
export type Unseen<Text, IsDynamic> = [string, IsDynamic] extends [Text, true] ? Text : never;

export interface Router<Name extends string = string, IsDynamic = false> {
  current(): Name | undefined;
  current<Text extends string>(
    pattern: NamePattern<Name> | Unseen<Text, IsDynamic>,
    params?: Param | Open | Entries | null,
  ): boolean;
  has(name: string): boolean;
  readonly params: Query;
  readonly routeParams: Record<string, string>;
  readonly queryParams: Query;
}
