// The signatures of a route's calls. Routes with the same parts share them, which keeps a large file quick to check.
import { type App, isTranslated } from '../catalog/app';
import { camelCase } from '../catalog/helper-names';
import type { Route } from '../manifest/format';
import { own, remember } from '../support/data';
import { isIdentifier, quote } from '../support/print';
import { indent, Lookup, objectType } from './lookup';
import { comment, isReserved, propertyKey } from './type-text';

interface TypedPart {
  name: string;
  isNeeded: boolean;
  /** The fields of a model that fill it before its `id` does. */
  fields: string[];
  /** The values that it is known to take. */
  words: string[];
  /** Another key that names it. */
  alias?: string;
}

/** The ways to call one route. Each text is a type, in which `Result` stands for what the call gives. */
export interface Signatures {
  /** The call that names every part. It comes first, so that an editor completes inside its braces. */
  first: string;
  /** All the other calls. */
  others: string;
  /** The key in `RouteArgumentsByKey` of what `route()` takes after the name. */
  forRoute: string;
}

/** Matches a constraint that only lists words, such as `en|pt\-BR`, with any groups and anchors around them. */
const WORD_LIST = /^(?:\^|\\A|\((?:\?[a-z-]*:)?)*((?:[\p{L}\p{N}_|-]|\\[.-])+)(?:\)|\$|\\[zZ])*$/u;

/** An enum's values, those that a constraint lists, or a translated route's locales. */
function wordsOf(app: App, route: Route, part: string): string[] {
  if (part === 'locale' && isTranslated(route))
    return route.translations.flatMap((one) => app.dialect.localeOf(one) ?? []);
  const listed = WORD_LIST.exec(own(route.constraints, part) ?? '')?.[1]
    .replaceAll('\\', '')
    .split('|');
  return listed?.filter(Boolean) ?? own(app.noteOf(route)?.values, part) ?? [];
}

function typeOf({ fields, words, isNeeded }: TypedPart): string {
  const type = fields.map((field) => `ParamBy<${quote(field)}>`).join(' | ') || 'Param';
  const suggested = words.length > 0 ? `Suggesting<${words.map(quote).join(' | ')}, ${type}>` : type;
  return isNeeded ? suggested : `${suggested} | null`;
}

function parameterOf(part: TypedPart, type = typeOf(part)): string {
  const { name } = part;
  const isFree = isIdentifier(name) && !isReserved(name) && !['params', 'options', 'optional', 'rest'].includes(name);
  return `${isFree ? name : `_${name.replace(/\W/g, '_')}`}: ${type}`;
}

function memberOf(part: TypedPart): string {
  const { name, isNeeded, fields } = part;
  const keys = [...fields, 'id'].map((field) => `\`${field}\``).join(' or ');
  const doc = comment(
    `${isNeeded ? 'A' : 'An optional'} parameter of the route. Pass a value, or a model with its ${keys}.`,
  );
  return `${doc} ${propertyKey(name)}${isNeeded ? `: ${typeOf(part)}` : `?: ${typeOf(part)} | undefined`};`;
}

const underEitherKey = (part: TypedPart): string[] =>
  part.alias
    ? [`(${[part.name, part.alias].flatMap((name) => objectType([memberOf({ ...part, name })])).join(' | ')})`]
    : [];

const wishFor = (parts: TypedPart[]): string =>
  parts.map(({ name, isNeeded }) => (isNeeded ? name : `${name}?`)).join(', ') || 'query';

/**
 * Members that make it a type error to write an optional part in camel case, which would silently go into the query.
 * The type of such a key is the advice itself, such as "Write user_id". `hidden` has them as index signatures, which
 * editors do not complete. A value of an interface type never fits an index signature, so `shown` has them as plain
 * properties too.
 */
function guardsFor(optional: TypedPart[], all: TypedPart[]): { hidden: string[]; shown: string[] } {
  const misspelt = optional.filter(
    ({ name }) => /^\w+$/.test(name) && !all.some((part) => part.name === camelCase(name)),
  );
  const adviceFor = (name: string): string => `${quote(`Write ${name}`)} | undefined`;
  const patternFor = (key: string): string => `\`${key}\${string}\` & \`\${string}${key}\``;
  return {
    hidden: misspelt.map(({ name }) => `[key: ${patternFor(camelCase(name))}]: ${adviceFor(name)};`),
    shown: misspelt.map(({ name }) => `${propertyKey(camelCase(name))}?: ${adviceFor(name)};`),
  };
}

/** The parameters of one signature, each with its name. */
type ParameterList = string[];

const callOf = (parameters: ParameterList): string => `(${parameters.join(', ')}) => Result`;

const tupleOf = (parameters: ParameterList): string => `[${parameters.join(', ')}]`;

/**
 * The lists of arguments that a route's last signature chooses among. `ListFor` says when each applies.
 *
 * TypeScript 7 reports only the last signature's error, so each type in `usual` names its part. `inferred` is one tuple
 * wherever that can still demand every required part, since a stub such as `(id) => '/'` fits no union of tuples.
 */
function lastLists(
  needed: TypedPart[],
  every: ParameterList[],
  next: string,
  params: (count: number) => string,
): string {
  const options = params(needed.length);
  const values = needed.map((part) => parameterOf(part, `ValueFor<${quote(part.name)}, ${typeOf(part)}>`));
  const merged = [
    ...needed.map((part) => parameterOf(part, `${typeOf(part)} | ${params(0)}`)),
    `options?: ${options} | ${next} | undefined`,
    `...rest: Further<${options}>[]`,
  ];
  const union = every.map(tupleOf).join(' | ');
  return objectType([
    `every: ${union};`,
    `usual: ${tupleOf([...values, `options?: ${options} | undefined`])};`,
    `inferred: ${needed.length > 1 ? union : tupleOf(merged)};`,
    'any: unknown[];',
  ]).join('');
}

/**
 * The last signature is the only one that `Parameters`, `call` and a generic wrapper see, so it must stand for all the
 * others. It is generic also because an editor then completes from one signature and not from all.
 */
const lastCall = (key: string): string =>
  `<Given extends unknown[]>(...args: Arguments<Given, Lists<${key}>>) => Gives<Given, Lists<${key}>, Result>`;

export class SignatureTypes {
  private readonly params = new Lookup('ParamsByKey');
  private readonly lists = new Lookup('ArgumentsByKey');
  private readonly calls = new Lookup('CallsByKey<Result>');
  private readonly routeParams = new Lookup('RouteParamsByKey');
  private readonly routeArguments = new Lookup('RouteArgumentsByKey');
  /** By the name of its interface: the members of each backend's options. */
  private readonly options = new Map<string, string[]>();
  private readonly known = new Map<string, Signatures>();

  of(app: App, route: Route): Signatures {
    const needs = app.needs(route);
    const typed = (name: string): TypedPart => ({
      name,
      isNeeded: needs.includes(name),
      fields: app.fieldsOf(route, name),
      words: wordsOf(app, route, name),
      alias: Object.keys(route.aliases ?? {}).find((key) => route.aliases?.[key] === name),
    });
    const parts = app.shape(route).parts.map(typed);
    const byNameOnly = isTranslated(route) && !parts.some(({ name }) => name === 'locale') ? [typed('locale')] : [];
    const options = this.optionsOf(app);
    return remember(this.known, JSON.stringify([options, parts, byNameOnly]), () =>
      this.write(parts, byNameOnly, options),
    );
  }

  private optionsOf({ manifest: { backend }, dialect }: App): string {
    const name = `${backend[0].toUpperCase()}${backend.slice(1)}Options`;
    remember(this.options, name, () =>
      Object.entries(dialect.options).map(([key, doc]) => `${comment(doc)} ${key}?: unknown;`),
    );
    return name;
  }

  private write(parts: TypedPart[], byNameOnly: TypedPart[], options: string): Signatures {
    const needed = parts.filter(({ isNeeded }) => isNeeded);
    const unneeded = parts.filter(({ isNeeded }) => !isNeeded);
    const optional = [...unneeded.filter(({ name }) => name !== 'format'), ...byNameOnly];
    const { hidden, shown } = guardsFor(optional, [...parts, ...byNameOnly]);

    /** The type of the named parameters that remain after `count` positional arguments. */
    const paramsAfter = (count: number, guards: string[]): string => {
      const named = [...needed.slice(count), ...optional];
      const members = [...named.filter(({ alias }) => !alias).map(memberOf), ...guards];
      const type = [...objectType(members), ...named.flatMap(underEitherKey), options].join(' & ');
      return `Params<${this.params.add(wishFor(named), type)}>`;
    };
    // Rails fills a leading optional part where there are enough arguments for it.
    const positional = (count: number): TypedPart[] =>
      needed.every((part) => parts.indexOf(part) < count)
        ? parts.slice(0, count)
        : [...needed, ...unneeded].slice(0, count);

    const listOf = (given: TypedPart[], ...last: string[]): ParameterList => [
      ...given.map((part) => parameterOf(part)),
      ...last,
    ];
    const naming = (guards: string[]): ParameterList[] =>
      needed.map((_, count) => listOf(needed.slice(0, count), `params: ${paramsAfter(count, guards)}`));
    const inOrder = (options: string): ParameterList[] =>
      [needed, ...unneeded.map((_, count) => positional(needed.length + count + 1))].map((given) =>
        listOf(given, `options?: ${options}`),
      );

    const completing = [...naming(hidden), ...inOrder(paramsAfter(needed.length, hidden))];
    const next = typeOf(unneeded[0] ?? { name: '', isNeeded: false, fields: [], words: [] });
    const rest = `...rest: Further<${paramsAfter(needed.length, shown)}>[]`;
    const wish = wishFor([...needed, ...optional]);
    const every = [
      ...inOrder(`${paramsAfter(needed.length, shown)} | undefined`),
      listOf(needed, `optional?: ${next}`, rest),
      ...naming(shown),
    ];
    const lists = lastLists(needed, every, next, (count) => paramsAfter(count, shown));
    const [first, ...others] = [
      ...[...completing, ...(shown.length > 0 ? naming(shown) : []), listOf(needed, `optional: ${next}`, rest)].map(
        callOf,
      ),
      lastCall(this.lists.add(wish, lists)),
    ];
    const list = `readonly [${[...needed.map(typeOf), '...unknown[]'].join(', ')}]`;
    const alone = needed.length > 1 ? [] : [needed[0] ? `Alone<${typeOf(needed[0])}>` : 'Param | null'];
    const anyForm = `RouteParams<${this.routeParams.add(wish, [paramsAfter(0, shown), list, ...alone].join(' | '))}>`;
    const afterName = `${needed.length > 0 ? 'WithParams' : 'MaybeWithParams'}<${anyForm}>`;
    return {
      first,
      others: `CallsByKey<Result>[${this.calls.add(wish, others.map((type) => `(${type})`).join('\n& '))}]`,
      forRoute: this.routeArguments.add(wish, `[${paramsAfter(0, hidden)}, ${afterName}]`),
    };
  }

  /** The declarations that the signatures given so far refer to. */
  lines(): string[] {
    return [
      ...[...this.options].flatMap(([name, members]) => [
        `interface ${name} extends AnyParams {`,
        ...indent(members),
        '}',
      ]),
      ...this.params.lines(),
      'type Params<Key extends keyof ParamsByKey> = ParamsByKey[Key] | Entries;',
      ...this.lists.lines(),
      'type Lists<Key extends keyof ArgumentsByKey> = ArgumentsByKey[Key] & Named;',
      ...this.calls.lines(),
      ...this.routeArguments.lines(),
      ...this.routeParams.lines(),
      'type RouteParams<Key extends keyof RouteParamsByKey> = RouteParamsByKey[Key] | Entries;',
    ];
  }
}
