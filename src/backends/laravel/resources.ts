import type { Route } from '../../manifest/format';
import type { DeclaredResources } from '../../options/types';
import { compact } from '../../support/data';
import { chosenActions, joinPath, singular, splitNesting } from '../resources';

/** Moves the binding fields out of a pattern such as `posts/{post:slug}`, as Laravel's router does. */
export function declarePattern(pattern: string): Pick<Route, 'path' | 'fields'> {
  const bound = /\{(\w+):(\w+)(\??)\}/g;
  const fields = Object.fromEntries([...pattern.matchAll(bound)].map(([, part, field]) => [part, field]));
  return compact({ path: joinPath(pattern.replace(bound, '{$1$3}')), fields });
}

const wildcardOf = (plural: string): string => singular(plural).replaceAll('-', '_');

export function laravelResources(declaration: DeclaredResources): Route[] {
  const { parents, plural } = splitNesting(declaration);
  const collection = joinPath(
    declaration.prefix,
    ...parents.map((parent) => `${parent}/{${wildcardOf(parent)}}`),
    plural,
  );
  const member = `${collection}/{${declaration.param ?? wildcardOf(plural)}}`;
  const table = {
    index: [collection, 'GET', 'HEAD'],
    create: [`${collection}/create`, 'GET', 'HEAD'],
    store: [collection, 'POST'],
    show: [member, 'GET', 'HEAD'],
    edit: [`${member}/edit`, 'GET', 'HEAD'],
    update: [member, 'PUT', 'PATCH'],
    destroy: [member, 'DELETE'],
  };
  const { as, resources, controller } = declaration;
  return chosenActions(table, declaration).map(([action, [path, ...verbs]]) => {
    const name = [as?.replace(/\.$/, ''), resources, action].filter(Boolean).join('.');
    return { name, verbs, ...declarePattern(path), ...(controller && { controller, action }) };
  });
}
