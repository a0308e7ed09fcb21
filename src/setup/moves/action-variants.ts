// Wayfinder's `.url()`, `.form()` and `.put()`, as code around a call of an action.
import { methodOf } from '../../catalog/action-tree';
import type { Call } from '../../compile/reference';
import type { Found } from '../../hosts/text/find';
import { closest } from '../../hosts/tree/path';
import type { Route } from '../../manifest/format';
import { quoted, quoteMarkOf } from '../code-style';
import type { Script } from './move';

/** The route that some names lead to, and how many of them that took. */
export interface Target {
  route: Route;
  /** Below `Actions`, if a chain there has this route alone. */
  chain?: string[];
  length: number;
}

/** What a call gives. */
export interface Variant {
  kind: 'url' | 'form' | 'action';
  method: string;
  /** The verb that a form cannot send, and so puts in `_method`. */
  spoofed?: string;
}

/** `members` follow the route's own names. Gives nothing where they are no variant that the route has. */
export function variantOf(route: Route, members: string[]): Variant | undefined {
  const kind = members[0] === 'url' || members[0] === 'form' ? members[0] : 'action';
  const [verb = methodOf(route), ...beyond] = members.slice(kind === 'action' ? 0 : 1);
  const hasVerb = route.verbs.length === 0 || route.verbs.includes(verb === 'head' ? 'GET' : verb.toUpperCase());
  if (!hasVerb || beyond.length > 0) return undefined;
  if (kind !== 'form') return { kind, method: verb };
  const method = ['get', 'head', 'options'].includes(verb) ? 'get' : 'post';
  return { kind, method, spoofed: verb === method ? undefined : verb.toUpperCase() };
}

/** In a template, a string must not end the attribute that it stands in. */
export function quoteMarkAt({ code }: Script, { template }: Found): string {
  if (!template) return quoteMarkOf(code);
  return code.slice(0, template.start).trimEnd().endsWith("'") ? '"' : "'";
}

/** Where braces would be read as a block. */
const startsStatement = ({ path, template }: Found, start: number): boolean =>
  !!closest(
    path,
    ({ node }) =>
      (node.type === 'ArrowFunctionExpression' && node.body.start === start) ||
      (!template && node.type === 'ExpressionStatement' && node.start === start),
  );

/** The code before and after the new call, which is an action's or else a path helper's. */
export function wrappingOf(
  script: Script,
  use: Found,
  call: Call,
  { route, chain }: Target,
  { kind, method }: Variant,
): [string, string] {
  const toUrl = chain ? '.url' : '';
  if (kind === 'url') return ['', toUrl];
  if (kind === 'action' && chain && method === methodOf(route)) return ['', ''];

  const isTyped = /^[cm]?tsx?$/.test(script.document.language) && !use.template;
  const before = kind === 'form' ? '{ action: ' : '{ url: ';
  const after = `${toUrl}, method: ${quoted(method, quoteMarkAt(script, use))}${isTyped ? ' as const' : ''} }`;
  return startsStatement(use, call.node.start) ? [`(${before}`, `${after})`] : [before, after];
}
