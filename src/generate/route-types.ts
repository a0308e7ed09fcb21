import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, isTranslated } from '../catalog/app';
import { camelCase } from '../catalog/helper-names';
import { isIdentifier, quote } from '../support/print';
import type { Route } from '../manifest/format';
import { own, remember } from '../support/data';

export const propertyKey = (name: string): string => (isIdentifier(name) && name !== 'new' ? name : quote(name));

/** A route's verb, pattern and action, as a comment that its text cannot end. */
export function docOf(app: App, routes: Route[], link?: string): string {
  const lines = routes.map((route) => `${app.summaryOf(route)} ${app.dialect.endpointOf(route)}`.trim());
  return `/** ${lines
    .join(', ')
    .replace(/([*<])\//g, '$1\\/')
    .replace(/[\r\n\u2028\u2029]/g, ' ')
    .replace(/(?<=\s)@/g, '\\@')}${link ? ` ${link}` : ''} */`;
}

const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

/** Whether a module cannot declare this name. */
export const isReserved = (name: string): boolean => RESERVED.test(name);

/** A tuple's label becomes a parameter's name. */
const labelOf = (part: string): string =>
  isIdentifier(part) && !isReserved(part) && part !== 'params' ? part : `_${part.replace(/\W/g, '_')}`;

/** `en|pt\-BR`, in any groups and anchors. */
const WORD_LIST = /^(?:\^|\\A|\((?:\?[a-z-]*:)?)*((?:[\p{L}\p{N}_|-]|\\[.-])+)(?:\)|\$|\\[zZ])*$/u;

/** The values that a part is known to take: an enum's, those that a constraint lists, or a translated route's locales. */
function wordsOf(app: App, route: Route, part: string): string[] {
  if (part === 'locale' && isTranslated(route))
    // Safe: a route is a translation only if it has a locale.
    return route.translations.map((one) => app.dialect.localeOf(one)!);
  const listed = WORD_LIST.exec(own(route.constraints, part) ?? '')?.[1]
    .replaceAll('\\', '')
    .split('|');
  return listed?.filter(Boolean) ?? own(app.noteOf(route)?.values, part) ?? [];
}

/** Writes the types of routes. Routes with the same parts share one, which keeps a large file quick to check. */
export class RouteTypes {
  private readonly shapes = new Map<string, string>();
  private readonly aliases = new Map<string, string>();

  /** A type's short name. Each type is written once, however many spellings have it. */
  alias(type: string): string {
    return remember(this.aliases, type, () => `T${this.aliases.size}`);
  }

  shape(app: App, route: Route): string {
    const needs = app.needs(route);
    const { parts } = app.shape(route);
    const suggesting = (part: string, type: string): string => {
      const words = wordsOf(app, route, part).map(quote);
      return words.length > 0 ? `Suggesting<${words.join(' | ')}, ${type}>` : type;
    };
    const typeOf = (part: string): string => {
      const types = app.fieldsOf(route, part).map((field) => `Part<${quote(field)}>`);
      return suggesting(part, types.join(' | ') || 'Part');
    };
    const others = [
      ...[...new Set([...parts, ...(isTranslated(route) ? ['locale'] : [])])]
        .filter((part) => !needs.includes(part) && part !== 'format')
        .map((part) => `${propertyKey(part)}?: ${typeOf(part)} | null`),
      // An optional part under a camel-case key would quietly go into the query.
      ...parts
        .filter((part) => !needs.includes(part) && !parts.includes(camelCase(part)))
        .map((part) => `${propertyKey(camelCase(part))}?: never`),
    ];
    const list = needs.map((part) => `${labelOf(part)}: ${typeOf(part)}`).join(', ');
    const next = suggesting(parts.find((part) => !needs.includes(part)) ?? '', 'Part');
    const optional = others.length > 0 ? [`{ ${others.join('; ')} }`, ...(next === 'Part' ? [] : [next])] : [];
    const type = `Shape<${[`[${list}]`, `[${needs.map(quote).join(', ')}]`, ...optional].join(', ')}>`;
    return remember(this.shapes, type, () => `S${this.shapes.size}`);
  }

  helper(app: App, route: Route): string {
    return `${this.shape(app, route)}Helper<${quote(app.description(route)[0])}>`;
  }

  /** The declarations that the types given so far refer to. */
  prelude(): string[] {
    const shared = readFileSync(join(__dirname, 'shared-types.d.ts'), 'utf8')
      .replace(/^export /gm, '')
      .replaceAll('    ', '  ');
    // The shape is checked against `Helper` here, once, and not for each of its routes.
    const shapes = [...this.shapes].flatMap(([type, name]) => [
      `type ${name} = ${type};`,
      `interface ${name}Helper<Pattern> extends Helper<${name}, Pattern> {}`,
    ]);
    const aliases = [...this.aliases].flatMap(([type, name]) => `type ${name} = ${type};`.split('\n'));
    return [...shared.trim().split('\n'), ...shapes, ...aliases];
  }
}

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export const generatedBy = (command: string): string => `// Generated by \`routes-macro ${command}\`. Do not edit.`;
