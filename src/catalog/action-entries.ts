// What an action, and each of its members, compiles to.
import type { Route } from '../manifest/format';
import { digest } from '../runtime/choice/by-arguments';
import { remember } from '../support/data';
import { type ActionMember, isBeyondForms, type Target, usableNames, verbTargets } from './action-members';
import { type ActionNode, methodOf } from './action-tree';
import type { App } from './app';
import { byTranslation, type Candidate, choiceAmong, choiceByLocale } from './choices';
import { array, call, calleeOf, type Code, fromRuntime, json, object, urlBuilder } from './code';
import { callable, RECORD_KEYS, refuseHostless } from './entries';
import { type Refused, refused, type RouteEntry } from './entry';
import type { Kind } from './helper-names';
import { specCode } from './spec-code';

/** A call that gives `{ url, method }`. */
function actionCall(app: App, name: string, { routes, verb }: Target): RouteEntry {
  const id = verb ? `${name} ${verb}` : name;
  const kindOf = (route: Route): Kind => (app.name !== undefined || app.dialect.hasOwnHost(route) ? 'url' : 'path');
  const specOf = (route: Route): Code => specCode(app, route, kindOf(route));
  const entryOf = (route: Route): RouteEntry => {
    const getUrl = urlBuilder(app.dialect, kindOf(route));
    const method = json(verb ?? methodOf(route));
    return callable(app, route, name, calleeOf(app.dialect.runtime.action, getUrl, json(name), specOf(route), method));
  };
  const candidates = byTranslation(app, routes).map((group, index): Candidate<RouteEntry> => {
    const [route] = group;
    const isAlone = group.length === 1;
    const selectors = Object.entries(route.defaults ?? {})
      .filter(([key]) => route.selectors?.includes(key) && (isAlone || key !== 'locale'))
      .map(([key, value]) => [key, [digest(`${value ?? ''}`)]]);
    const spec = specOf(route);
    return [
      array([spec, json(app.summaryOf(route)), json(selectors), json(+app.dialect.isPreferred(route))]),
      isAlone ? entryOf(route) : choiceByLocale(app, { id: `action ${id} ${index}`, name, spec }, group, entryOf),
    ];
  });
  if (candidates.length === 1) return candidates[0][1];
  const about = array([json(name), fromRuntime(app.dialect.runtime.prepare)]);
  const choice = choiceAmong(id, 'byArguments', about, candidates);
  return { ...choice, kind: 'route', label: name, needs: [], recordKeys: RECORD_KEYS };
}

/**
 * The code for an action that is stored or passed on, which must carry all of its members. Verbs that build the same
 * URLs share one call.
 */
export function actionValue(app: App, name: string, node: ActionNode, hasBraces: Code, inner: [string, Code][]): Code {
  const calls = new Map<string, { target: Target; verbs: string[] }>();
  const targets: Target[] = [{ routes: node.routes }, ...verbTargets(app, node)];
  for (const target of targets) {
    const urls = JSON.stringify(target.routes.map((route) => [app.spec(route), route.selectors, route.secondary]));
    const { verbs } = remember(calls, urls, () => ({ target, verbs: [] }));
    if (target.verb) verbs.push(target.verb);
  }
  const rows = [...calls.values()].map(({ target, verbs }) => {
    const { run, leadingArguments } = actionCall(app, name, target).callee;
    return array([json(verbs), run, ...leadingArguments]);
  });
  const toForm = fromRuntime(app.dialect.runtime.form);
  return call('bindAction', json(name), toForm, hasBraces, array(rows), ...(inner.length > 0 ? [object(inner)] : []));
}

export const actionEntry = (app: App, name: string, { routes }: ActionNode): RouteEntry | Refused =>
  refuseHostless(app, routes) ?? actionCall(app, name, { routes });

export function memberEntry(app: App, name: string, member: ActionMember): RouteEntry | Refused {
  const { gives, routes, verb } = member;
  const members = member.members && { ofAction: usableNames(app, member.members) };
  if (gives === 'form' && isBeyondForms(app, member))
    return { ...refused({ code: 'formVerb', action: name, verb: verb ?? methodOf(routes[0]) }), members };
  const entry = refuseHostless(app, routes) ?? actionCall(app, name, member);
  if (entry.kind === 'refused' || gives === 'action') return entry;

  const action = [entry.callee.run, ...entry.callee.leadingArguments];
  const callee =
    gives === 'url'
      ? calleeOf('actionUrl', ...action)
      : calleeOf('actionForm', fromRuntime(app.dialect.runtime.form), json(name), ...action);
  return { ...entry, callee, members };
}
