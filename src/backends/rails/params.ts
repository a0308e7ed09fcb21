// Works out which field of a model fills a part. `resources :posts, param: :slug` gives `:slug`, and `:post_slug` in
// nested routes. Rails does not keep `param:` on a route, so it is inferred from the routes' paths and names.
import type { Route } from '../../manifest/format';
import { remember } from '../../support/data';
import { singular } from '../resources';
import { withoutFormat } from './resources';

/** One part of one route. `segment` is the text before it, and `rest` the path after it. */
interface PartInPath {
  route: Route;
  part: string;
  segment: string;
  rest: string;
}

/**
 * Each part of a route, with the path before it. Earlier parts lose their names there, so that related routes compare
 * equal.
 */
function partsIn(route: Route): [start: string, place: PartInPath][] {
  const path = withoutFormat(route.path);
  return [...path.matchAll(/(?<=([^/:*()]*)\/):(\w+)/g)].map(({ 0: whole, 1: segment, 2: part, index }) => [
    path.slice(0, index).replace(/:\w+/g, ':'),
    { route, part, segment: segment.replaceAll('-', '_'), rest: path.slice(index + whole.length) },
  ]);
}

const indexes = new WeakMap<Route[], Map<string, PartInPath[]>>();

/** The parts of all routes that stand right after this path. */
function partsAfter(start: string, routes: Route[]): PartInPath[] {
  let index = indexes.get(routes);
  if (!index) {
    indexes.set(routes, (index = new Map<string, PartInPath[]>()));
    for (const [path, place] of routes.flatMap(partsIn)) remember(index, path, () => []).push(place);
  }
  return index.get(start) ?? [];
}

/** Whether a route is one that `resources` or `member` draws for one model, so that its last part is that model's `param`. */
function isMember({ route: { action = '', name = '' }, rest, segment }: PartInPath): boolean {
  if (rest === '') return ['show', 'update', 'destroy'].includes(action);
  if (rest !== `/${action}` || ['new', 'create', 'index'].includes(action)) return false;
  return action === 'edit' || name.endsWith(`_${singular(segment)}`);
}

const after = (owner: string, part: string): string | undefined =>
  part.startsWith(`${owner}_`) ? part.slice(owner.length + 1) : undefined;

/** The `post` of `post_slug` or `post_public_id`, if the route's name has it as a parent, as `post_comments` does. */
export function ownerIn(name: string, part: string): string | undefined {
  const words = part.split('_');
  const owners = words.slice(1).map((_, count) => words.slice(0, -1 - count).join('_'));
  return owners.find((owner) => `_${name}`.includes(`_${owner}_`));
}

function afterNamedOwner({ part, rest, route: { name } }: PartInPath): string | undefined {
  const owner = rest && name && ownerIn(name, part);
  return owner ? after(owner, part) : undefined;
}

/** The `param:` of the resource whose key fills this part, if the routes show it. */
export function paramOf(route: Route, part: string, routes: Route[]): string | undefined {
  const [start, place] = (part.includes('_') && partsIn(route).find(([, one]) => one.part === part)) || [];
  if (start === undefined || !place) return undefined;
  // Most plurals only add an `s`. Trying that first usually avoids loading the inflection library.
  const bySegment = after(place.segment.replace(/s$/, ''), part) ?? after(singular(place.segment), part);
  if (bySegment) return bySegment;

  const neighbours = partsAfter(start, routes);
  const params = neighbours.filter(isMember).map((member) => member.part);
  return (
    params.find((param) => part.endsWith(`_${param}`)) ??
    params.find((param) => param === part) ??
    neighbours.flatMap((other) => (other.part === part && afterNamedOwner(other)) || []).at(0)
  );
}
