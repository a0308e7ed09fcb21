import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../catalog/app';
import type { Route } from '../manifest/format';
import { quote } from '../support/print';
import { Lookup } from './lookup';
import { SignatureTypes } from './signatures';
import { comment } from './type-text';

/** `GET /users/:id users#show`. */
export const describe = (app: App, routes: Route[]): string =>
  routes.map((route) => `${app.summaryOf(route)} ${app.dialect.endpointOf(route)}`.trim()).join(', ');

export const docOf = (app: App, routes: Route[], link?: string): string => comment(describe(app, routes), link);

/** Writes the types of routes. */
export class RouteTypes {
  readonly signatures = new SignatureTypes();
  private readonly calls = new Lookup('CallsByRoute<Result>');

  /**
   * Registers the overloads of these routes and returns their key. The doc comment goes on the first signature, since
   * an editor shows that one for every overload, and not the property's comment.
   */
  callsOf(app: App, routes: Route[], link?: string): string {
    const signatures = routes.map((route) => this.signatures.of(app, route));
    const firsts = [...new Set(signatures.map(({ first }) => first))];
    // TypeScript attaches a doc comment to a function type only if the comment starts a line.
    const types = [
      ...firsts.map((first, index) => `(${index === 0 ? `\n${docOf(app, routes, link)} ` : ''}${first})`),
      ...new Set(signatures.map(({ others }) => others)),
    ];
    return this.calls.add(routes.map((route) => app.summaryOf(route)).join(', '), types.join(' & '));
  }

  helper(app: App, route: Route, link?: string): string {
    return `Helper<${this.callsOf(app, [route], link)}, ${quote(app.description(route)[0])}>`;
  }

  /** The declarations that the types given so far refer to. */
  prelude(): string[] {
    const shared = readFileSync(join(__dirname, 'shared-types.d.ts'), 'utf8')
      .replace(/^export (declare )?/gm, '')
      .replaceAll('    ', '  ');
    return [
      ...shared.trim().split('\n'),
      ...this.signatures.lines(),
      ...this.calls.lines(),
      'type Route = keyof CallsByRoute<unknown>;',
      'type Helper<Key extends Route, Pattern> = CallsByRoute<string>[Key] & Described<Pattern>;',
    ];
  }
}
