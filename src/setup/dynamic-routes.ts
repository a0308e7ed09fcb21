// Which routes the `dynamic` option must list, as far as the source shows.
import type { Catalog } from '../catalog/catalog';
import { mentionedRoutes } from '../compile/guesses';
import type { Found } from '../hosts/text/find';
import { memberName } from '../hosts/tree/syntax';
import { findInlineUses } from './inline-scripts';
import type { Remark } from './site';
import type { Sources } from './sources';
import type { Fault } from './survey';

const needsDynamic = ({ problem }: Fault): boolean => 'dynamic' in problem;

/** `$routes`, in `globalProperties.$routes = Routes`. */
function holderOf({ path }: Found): string | undefined {
  const parent = path.parent?.node;
  return parent?.type === 'AssignmentExpression' ? memberName(parent.left) : undefined;
}

/** The helpers that scripts read from an object of that name. A free `Routes` is compiled where it stands. */
function helpersReadFrom(holder: string, { scripts }: Sources): string[] {
  const before = holder === 'Routes' ? '\\.' : '(?<![\\w$])';
  const read = new RegExp(`${before}${holder.replaceAll('$', '\\$')}\\s*\\??\\.\\s*(\\w+)`, 'g');
  return [...scripts.values()].flatMap((code) => [...code.matchAll(read)].map(([, helper]) => helper));
}

interface DynamicRoutes {
  names: string[];
  /** Whether every use reads a helper by its name, so that an empty list is an answer too. */
  areAllSeen: boolean;
  remarks: Remark[];
}

/** `errors` are those of a build without the option. Each place that relies on the list gets a remark, to be checked. */
export function dynamicRoutes(catalog: Catalog, errors: Fault[], sources: Sources): DynamicRoutes {
  const names = new Set<string>();
  const remarks: Remark[] = [];
  let everything: string | undefined;
  for (const { reference, file, line, column } of errors.filter(needsDynamic)) {
    if (!reference) continue;
    const holder = reference.expression.use === 'value' && reference.imported !== 'route' && holderOf(reference);
    const remark = (message: string): void => void remarks.push({ file, line, column, message });
    if (!holder) {
      everything ??= [...sources.scripts.values()].join('\n');
      const scope = ['route', 'matchRoute'].includes(reference.imported) ? 'route' : 'Routes';
      for (const name of mentionedRoutes(catalog, [scope], everything)) names.add(name);
      remark('This knows only the routes in the option dynamic. Check that it lists all that this can be.');
      continue;
    }
    const inViews = holder === 'Routes' ? findInlineUses(sources.views).map(({ helper }) => helper) : [];
    for (const helper of new Set([...helpersReadFrom(holder, sources), ...inViews])) {
      const entry = catalog.lookup(['Routes', helper]);
      const name = entry?.kind === 'route' && entry.routes[0].name;
      if (name) names.add(name);
      // The survey reports a view's wrong name, with its own line.
      else if (!inViews.includes(helper)) remark(`${holder}.${helper} is used, but the backend has no such route.`);
    }
    remark(
      `${holder} holds only the routes in the option dynamic. Add to it as you use more of them through ${holder}.`,
    );
  }
  return { names: [...names].sort(), areAllSeen: everything === undefined, remarks };
}
