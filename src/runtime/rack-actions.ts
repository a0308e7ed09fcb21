// Rack and PHP spell a list of objects in a form differently, so `request` must know which of them an action leads to.
import type { Action } from './actions';

/** The mark is kept apart from the action, which stays a plain `{ url, method }` wherever it is compared or sent. */
const marked = /* @__PURE__ */ new WeakSet<object>();

export function toRack<Marked extends Action<string>>(action: Marked): Marked {
  marked.add(action);
  return action;
}

export const leadsToRack = (action: Action<string>): boolean => marked.has(action);
