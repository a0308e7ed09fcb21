// The one answer to "is this the global `route` or `Routes`?", for a syntax tree and for text that no parser reads.
import { nameOf } from '../compile/arguments';
import { SourceError } from '../compile/edit';
import type { Expression, Span } from '../compile/reference';
import { describeExpression } from '../syntax/describe';
import { isCall, isMember, isProperty } from '../syntax/dialects';
import type { Document } from '../syntax/document';
import type { Node } from '../syntax/node';
import { parseProgram, parseTemplateCode } from '../syntax/parse';
import { closest, findPaths, type Path } from '../syntax/path';
import { isNamed, keyName, memberName, startOf, stringOf, unwrap } from '../syntax/questions';
import { declarationAtTop, declarationOf } from '../syntax/scope';
import { findVariables } from '../syntax/variables';
import { endOfArguments } from './browser-text';

export interface GlobalUse {
  global: string;
  start: number;
  /**
   * How the code reaches it:
   * - `free`: as a variable that nothing declares, in a script or in a template that we compile.
   * - `window`: as a property of the global object.
   * - `vue`: as a property of a component, or by `inject`.
   * - `opaque`: in a part of a component that we cannot compile, such as a Pug template.
   * - `text`: in a string, a view, or a language that we cannot parse.
   */
  via: 'free' | 'window' | 'vue' | 'opaque' | 'text';
  /** For `opaque` and `text`, the offsets within it are not those of the file. */
  expression: Expression;
  isInTemplate?: boolean;
  /** Set where the code gives the global a value. It is that value, or else the name that is stubbed or extended. */
  assigned?: Span;
}

const WINDOWS = ['window', 'globalThis', 'global', 'self'];
const COMPONENTS = ['this', 'vm', 'proxy', '$root', '$parent'];
/** The objects through which an app or its tests give every component a method. */
const SHARED_METHODS = ['globalProperties', 'prototype', 'mocks', 'methods'];

/** The last name in `a`, `this` or `a.b`. */
function lastNameOf(outer: Node): string {
  const node = unwrap(outer);
  return node.type === 'Identifier' ? node.name : node.type === 'ThisExpression' ? 'this' : (memberName(node) ?? '');
}

function useAt(path: Path, global: string, via: GlobalUse['via']): GlobalUse {
  const expression = describeExpression(path);
  const holder = path.parent?.node;
  const isAssigned = holder?.type === 'AssignmentExpression' && path.key === 'left';
  const isExtended = expression.use === 'member' && expression.result.use === 'write';
  const { start } = path.node;
  return { global, start, via, expression, assigned: isAssigned ? holder.right : isExtended ? path.node : undefined };
}

/** The use at a name that is no variable: a property, a key or a string. */
function useOfName(path: Path, global: string): GlobalUse | undefined {
  const { node, parent, key } = path;
  if (!parent) return undefined;
  const holder = parent.node;
  const stub = (via: GlobalUse['via']): GlobalUse => ({ ...useAt(path, global, via), assigned: node });
  if (key === 'property' && isMember(holder) && memberName(holder) === global) {
    const owner = lastNameOf(holder.object);
    if (WINDOWS.includes(owner)) return useAt(parent, global, 'window');
    if (SHARED_METHODS.includes(owner)) return useAt(parent, global, 'vue');
    return COMPONENTS.includes(owner) ? { ...useAt(parent, global, 'vue'), assigned: undefined } : undefined;
  }
  const callee = isCall(holder) && node.type !== 'Identifier' ? lastNameOf(holder.callee) : '';
  if (callee === 'stubGlobal') return stub('window');
  if (callee === 'defineProperty' && isCall(holder) && WINDOWS.includes(lastNameOf(holder.arguments[0])))
    return stub('window');
  const option = closest(parent.parent, (outer) => isProperty(outer.node));
  const optionName = (option && keyName(option.node)) ?? '';
  if (callee === 'inject' || optionName === 'inject') return useAt(path, global, 'vue');
  const isMethod = key === 'key' && isProperty(holder) && option === parent.parent?.parent;
  return isMethod && SHARED_METHODS.includes(optionName) && !isNamed(holder.value, global) ? stub('vue') : undefined;
}

/** The longest arguments that are read from text. */
const LONGEST_ARGUMENTS = 500;

/** Describes the first of these pieces of code that parses. Each starts with the global's name. */
function describeFirst(global: string, readings: string[]): Expression {
  for (const code of readings) {
    try {
      const program = parseProgram(code, { start: 0, end: code.length }, 'ts');
      return describeExpression(findPaths(program, (node) => isNamed(node, global))[0]);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
  return { use: 'value', node: { start: 0, end: 0 } };
}

/** Finds each `route(`, `Routes.name` and `Routes[`, bare or on `window`. `offset` is where the text starts in its file. */
export function globalUsesInText(
  text: string,
  globals: string[],
  via: GlobalUse['via'] = 'text',
  offset = 0,
): GlobalUse[] {
  const names = globals.map((name) => name.replaceAll('$', '\\$')).join('|');
  const pattern = new RegExp(
    `(?<![\\w$.#/-]|::|->)(?:(?:${WINDOWS.join('|')})\\??\\.)?(${names})(\\(\\)\\.\\w+|\\s{0,80}\\??\\.[a-z_]\\w*|\\[['"]\\w+['"]\\]|(?=\\[|\\((?!s\\))))`,
    'g',
  );
  return [...text.matchAll(pattern)].flatMap(({ 0: whole, 1: global, 2: member, index }) => {
    // `route.name` is another thing than Ziggy's function, and `Routes(` than js-routes' object.
    const rest = text.slice(index + whole.length, index + whole.length + LONGEST_ARGUMENTS).replace(/\\(?=['"])/g, '');
    if ((global === 'route') !== (member || rest).startsWith('(')) return [];
    const written = rest.startsWith('(') ? rest.slice(0, endOfArguments(rest, 0)) : '';
    const name = /^\(\s*(['"`])[\w.:*-]+\1(?=\s*[,)])/.exec(written)?.[0];
    const endings = written ? [written, `${name ? `${name}, ` : '('}...rest)`] : [member ? '' : '[name]'];
    const readings = endings.map((ending) => global + member + ending);
    return { global, start: offset + index, via, expression: describeFirst(global, readings) };
  });
}

export function globalUsesIn(code: string, document: Document, globals: string[]): GlobalUse[] {
  const textOf = ({ start, end }: Span): string => code.slice(start, end);
  const mentionsOne = (span: Span): boolean => globals.some((name) => textOf(span).includes(name));
  const isInScripts = (name: string): boolean => document.scripts.some((script) => declarationAtTop(script, name));
  const isInTemplates = (name: string): boolean => !document.isolated && isInScripts(name);
  const nameAt = (node: Node): string => (node.type === 'Identifier' ? node.name : (stringOf(node) ?? ''));

  function usesInTree(root: Node, isDeclared: (name: string) => boolean): GlobalUse[] {
    const free = findVariables(root, new Set(globals), code).filter(
      (one) => !declarationOf(one) && !isDeclared(one.node.name),
    );
    const isText = ({ type }: Node): boolean => type === 'Literal' || type === 'TemplateElement';
    const others = findPaths(
      root,
      (node) => (isText(node) ? mentionsOne(node) : globals.includes(nameAt(node))),
      (node) => mentionsOne({ start: startOf(node), end: node.end }),
    );
    return [
      ...free.map((path) => useAt(path, path.node.name, 'free')),
      ...others.flatMap((path) =>
        globals.includes(nameAt(path.node))
          ? (useOfName(path, nameAt(path.node)) ?? [])
          : globalUsesInText(textOf(path.node), globals, 'text', path.node.start).filter((use) => nameUsedBy(use)),
      ),
    ];
  }
  return [
    ...document.scripts.filter(mentionsOne).flatMap((script) => usesInTree(script, isInScripts)),
    ...document.template
      .filter(mentionsOne)
      .flatMap((span) =>
        usesInTree(
          parseTemplateCode(code, span, document.language),
          (name) => span.locals.includes(name) || isInTemplates(name),
        ),
      )
      .map((use) => ({ ...use, isInTemplate: true })),
    ...document.opaque
      .flatMap(([span]) => globalUsesInText(textOf(span), globals, 'opaque', span.start))
      .filter(({ global }) => !isInTemplates(global)),
  ].sort((a, b) => a.start - b.start);
}

/** The helper or the route that a use names with a literal: `Routes.name`, `route('name')` or `route().has('name')`. */
export function nameUsedBy({ global, expression }: Pick<GlobalUse, 'global' | 'expression'>): string | undefined {
  if (global !== 'route') return expression.use === 'member' ? nameOf(expression.key) : undefined;
  if (expression.use !== 'call') return undefined;
  const { args, result } = expression;
  const [name] =
    args.length === 0 && result.use === 'member' && result.result.use === 'call' ? result.result.args : args;
  return name && nameOf(name);
}
