import type { Params } from './spec';

/** Lets an Options API template, which cannot see imports, reach what its compiled calls need. */
export const exposeToTemplate = (component: { computed?: Params }, names: Params): unknown => {
  for (const name in names) component.computed = { ...component.computed, [name]: () => names[name] };
  return component;
};
