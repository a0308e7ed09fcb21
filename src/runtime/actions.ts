import type { HasBraces, HelperCall } from './arguments';
import type { Spec } from './spec';

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export interface Action<Verb extends string = Method> {
  url: string;
  method: Verb;
}

export const getAction = (
  getUrl: HelperCall,
  name: string,
  spec: Spec,
  method: Method,
  hasBraces: HasBraces,
  ...args: unknown[]
): Action => ({ url: getUrl(name, spec, hasBraces, ...args), method });
