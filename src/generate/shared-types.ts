// These types are also copied, as text, into generated declarations. They must import nothing.

export type Scalar = string | number | bigint;

/** An object with any further keys. Only `any` lets a value of an interface type through. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = { readonly [key: string]: any };

/** A value, or a method that gives it. */
export type Member = Scalar | (() => Scalar);

/** What stands for one value: a date, anything with `toJSON`, or a model with `to_param`, `toParam`, the bound field or `id`. */
export type Single<Field extends string> =
  | Scalar
  | { toJSON(): Scalar | null }
  | (Open & ({ to_param: Member } | { toParam: Member } | { id: Member } | { [Key in Field]: Member }));

/** What fills a route parameter that binds this field: one value, a list for a glob, or a Vue ref of either. */
export type ParamBy<Field extends string> =
  | Single<Field>
  | readonly Single<Field>[]
  | ReadonlySet<Single<Field>>
  | { readonly value: Single<Field> | readonly Single<Field>[] };

export type Param = ParamBy<'id'>;

/** The same as `Type`, under the name of its parameter. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type ValueFor<_Name, Type> = Type | Scalar;

/** In `route()`, a list holds all the parameters, and so cannot be the value of one. */
export type Alone<Type> = Exclude<Type, readonly unknown[]>;

/** In an intersection it changes nothing, but has an editor show the alias around it and not the whole type. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Named {}

/** Takes all that `Type` does, and has an editor offer `Words`, which a plain `string` would swallow. */
export type Suggesting<Words extends string, Type> = Words | (string & Named) | Exclude<Type, string>;

/** A `URLSearchParams`, a `Map` or a `FormData`. Its keys are not known, so it may name any parameter. */
export declare class Entries {
  /** An editor does not offer the members of a class that has a private one. */
  private notForCompletion?: undefined;
  get(key: string): unknown;
  forEach(visit: (value: unknown, key: string) => void): void;
}

/** Any key that is no parameter and no option goes into the query. A list is not such an object. */
export interface AnyParams extends Open {
  readonly [Symbol.iterator]?: undefined;
  /** Query parameters, whatever their names are. */
  _query?: unknown;
  /** The text after `#`. */
  _fragment?: Param | false | null | undefined;
}

/** What may follow a first optional parameter. */
export type Further<Params> = Param | Params | null | undefined;

export type CamelCase<Key extends string> = Key extends `${infer Word}_${infer Rest}`
  ? `${Word}${CamelCase<Capitalize<Rest>>}`
  : Key;

/** `Models` are the keys that take a record, and `Flags` those that take only `true`, as a namespace does. */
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

/** The type of a template literal that some of the names fit, and nothing for any other text. */
export type Fitting<Template extends string, Names> = string extends Template
  ? never
  : Record<never, never> extends Record<Template, true>
    ? [Extract<Names, Template>] extends [never]
      ? never
      : Template
    : never;

/** What `route()` takes after the name. TypeScript makes a costly type for each tuple with labels, so these are written once. */
export type WithParams<Params> = [params: Params, absolute?: boolean | undefined];
export type MaybeWithParams<Params> = [params?: Params | undefined, absolute?: boolean | undefined];

export type Query = { [key: string]: string | Query | (string | Query)[] };

export interface Match<Name extends string = string> {
  name: Name;
  params: Record<string, string>;
  query: Query;
}

export type NamePattern<Name extends string> = Name | `${string}*${string}`;

/** With the option `dynamic`, a name may be any `string` whose value the types cannot see. */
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
