import { BACKENDS, DEFAULT_BACKEND } from '../backends';
import type { Manifest, Route } from '../manifest/format';
import { checkRoutes } from '../manifest/validate';
import { BACKEND_NAMES, type BackendName, type Declaration } from '../options/types';
import { RoutesError } from '../support/errors';

/** Guesses the backend from the syntax of the declared paths, for a project that has no app to read. */
export function conventionOf(declarations: Declaration[]): BackendName {
  const patterns = declarations.flatMap((item) => ('pattern' in item ? item.pattern : (item.prefix ?? [])));
  const isMeant = (name: BackendName): boolean =>
    patterns.some((pattern) => BACKENDS[name].dialect.syntax.telltale?.test(pattern));
  return BACKEND_NAMES.find(isMeant) ?? DEFAULT_BACKEND;
}

function routesOf(declaration: Declaration, backend: BackendName): Route[] {
  const { dialect } = BACKENDS[backend];
  if ('resources' in declaration) return dialect.resources(declaration);
  const { name, verb = 'GET', pattern, controller, action } = declaration;
  if (dialect.syntax.foreign.test(pattern))
    throw new RoutesError(
      'badDeclaration',
      `The path "${pattern}" in the option "routes" is not in this app's syntax. Write it like ${dialect.syntax.example}.`,
    );
  const verbs = [verb].flat().map((word) => word.toUpperCase());
  return [{ name, verbs: verbs.includes('ANY') ? [] : verbs, ...dialect.declare(pattern), controller, action }];
}

/** The keys that no two routes may share: the name, and each pair of a verb and a path. */
function claimsOf({ name, verbs, path, domain = '', conditions }: Route): string[] {
  const pattern =
    domain + withoutFormat(path).replace(/([:*{])\w+/g, '$1') + (conditions ? JSON.stringify(conditions) : '');
  return [
    ...(name ? [name] : []),
    ...(verbs.length > 0 ? verbs : ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']).map((verb) => `${verb} ${pattern}`),
  ];
}

const describe = ({ name, verbs, path }: Route): string => `${name ? `"${name}" ` : ''}(${verbs[0] ?? 'ANY'} ${path})`;

const withoutFormat = (path: string): string => path.replace('(.:format)', '');

/** Whether a route of the backend is the same as a declared one, which is then dropped and not reported as a clash. */
const agrees = (declared: Route, own: Route): boolean =>
  withoutFormat(declared.path) === withoutFormat(own.path) &&
  (declared.name === undefined || declared.name === own.name) &&
  (own.verbs.length === 0 || (declared.verbs.length > 0 && declared.verbs.every((verb) => own.verbs.includes(verb))));

/** Adds the routes of the `routes` option after the backend's own. */
export function withDeclared(manifest: Manifest, declarations: Declaration[]): Manifest {
  const declared = declarations
    .flatMap((declaration) => routesOf(declaration, manifest.backend))
    .filter((route) => !manifest.routes.some((own) => agrees(route, own)));
  checkRoutes(declared, (fault) => new RoutesError('badDeclaration', `In the option "routes", ${fault}.`));
  const owners = new Map(manifest.routes.flatMap((route) => claimsOf(route).map((claim) => [claim, route])));
  for (const route of declared) {
    BACKENDS[manifest.backend].dialect.shape(route);
    for (const claim of claimsOf(route)) {
      const owner = owners.get(claim);
      if (owner && owner !== route) {
        const whose = declared.includes(owner) ? 'the declared' : "the backend's";
        throw new RoutesError(
          'badDeclaration',
          `The declared route ${describe(route)} clashes with ${whose} route ${describe(owner)}. Remove one of them.`,
        );
      }
      owners.set(claim, route);
    }
  }
  return { ...manifest, routes: [...manifest.routes, ...declared] };
}
