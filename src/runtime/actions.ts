import type { HasBraces, HelperCall } from './arguments';
import { fail } from './errors';
import { bindHelper } from './helper-value';
import type { Params, Spec } from './spec';

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export interface Action<Verb extends string = Method> {
  url: string;
  method: Verb;
}

/** What to spread on a `<form>`. */
export interface FormAttributes {
  action: string;
  method: 'get' | 'post';
}

/** A backend's way to send an action by a form, which has only two verbs. `name` is for errors. */
export type ToForm = (action: Action<string>, name: string) => FormAttributes;

/** The verbs that can be members of an action, as in `Actions.search.post()`. */
export const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head'];

export const getAction = (
  getUrl: HelperCall,
  name: string,
  spec: Spec,
  method: Method,
  hasBraces: HasBraces,
  ...args: unknown[]
): Action => ({ url: getUrl(name, spec, hasBraces, ...args), method });

type ActionCall = (...args: unknown[]) => Action<string>;

/** `Actions.posts.update.url(…)`: the action's own compiled call, and then its URL. */
export const actionUrl = (call: ActionCall, ...args: unknown[]): string => call(...args).url;

export const actionForm = (toForm: ToForm, name: string, call: ActionCall, ...args: unknown[]): FormAttributes =>
  toForm(call(...args), name);

/** A compiled call that lacks only the user's arguments, behind the verbs that its routes take. */
type CallForVerbs = [verbs: string[], call: ActionCall, ...leadingArguments: unknown[]];

/**
 * An action as a value. Nothing shows which of its members will be used, so it has them all. The first of `calls` is the
 * action itself. `inner` are the actions and namespaces below it, which win over a member of the same name.
 */
export function bindAction(
  name: string,
  toForm: ToForm,
  hasBraces: HasBraces,
  calls: CallForVerbs[],
  inner?: Params,
): ActionCall {
  const bound = calls.map(([, call, ...leadingArguments]) => bindHelper(call, leadingArguments, hasBraces));
  const [action] = bound;
  const members: Params = { url: actionUrl.bind(null, action) };
  const forms: Params = {};
  for (const method of VERBS) {
    const call = bound[calls.findIndex(([verbs]) => verbs.includes(method))];
    const withVerb: ActionCall = (...args) =>
      call ? { url: call(...args).url, method } : fail(`${name} has no ${method.toUpperCase()} route`);
    members[method] = withVerb;
    forms[method] = actionForm.bind(null, toForm, name, withVerb);
  }
  members.form = Object.assign(actionForm.bind(null, toForm, name, action), forms);
  // An inner action may be called `name` or `length`, which cannot be assigned to a function.
  return Object.defineProperties(action, Object.getOwnPropertyDescriptors({ ...members, ...inner }));
}
