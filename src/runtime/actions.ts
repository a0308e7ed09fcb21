import type { HasBraces, HelperCall } from './arguments';
import { fail } from './errors';
import { bindHelper } from './helper-value';
import { toRack } from './rack-actions';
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

/**
 * Turns an action into a form's attributes by a backend's rules, since a form can only send GET and POST. `name` is the
 * action's name, for error messages.
 */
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

/** The same for a backend that reads its requests with Rack. */
export const getRackAction: typeof getAction = (...args) => toRack(getAction(...args));

type ActionCall = (...args: unknown[]) => Action<string>;

/** What `Actions.posts.update.url(…)` compiles to: it calls the action and returns only the URL. */
export const actionUrl = (call: ActionCall, ...args: unknown[]): string => call(...args).url;

export const actionForm = (toForm: ToForm, name: string, call: ActionCall, ...args: unknown[]): FormAttributes =>
  toForm(call(...args), name);

/** The verbs that a call serves, then its function and the arguments that go before the user's. */
type CallForVerbs = [verbs: string[], call: ActionCall, ...leadingArguments: unknown[]];

/**
 * Makes the function for an action that is stored or passed on, and not called on the spot. The build cannot see which
 * members will be used, so it gets them all: `url`, `form` and the verbs. The first of `calls` is the action itself.
 * `inner` holds the actions and namespaces nested below it, which replace a member of the same name.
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
      call ? Object.assign(call(...args), { method }) : fail(`${name} has no ${method.toUpperCase()} route`);
    members[method] = withVerb;
    forms[method] = actionForm.bind(null, toForm, name, withVerb);
  }
  members.form = Object.assign(actionForm.bind(null, toForm, name, action), forms);
  // An inner action may be called `name` or `length`, which cannot be assigned to a function.
  return Object.defineProperties(action, Object.getOwnPropertyDescriptors({ ...members, ...inner }));
}
