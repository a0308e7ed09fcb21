import type { Params } from './spec';

/** An Options API template cannot see imports, so this hands it the runtime's functions as computed properties. */
export const exposeToTemplate = (component: { computed?: Params }, names: Params): unknown => {
  for (const name in names) component.computed = { ...component.computed, [name]: () => names[name] };
  return component;
};
