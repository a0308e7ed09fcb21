import type { Action } from '../actions';
import { assertSendable, csrfField } from './safety';

export interface Form {
  action: string;
  method: 'get' | 'post';
  /** The attributes of each hidden input to put inside the form. */
  fields: { type: 'hidden'; name: string; value: string }[];
}

/** What an HTML form needs to send an action. `_method` is a hidden field, since Rails ignores it in the query. */
export function form(action: Action<string>): Form {
  assertSendable(action, 'form');
  const { url, method } = action;
  const verb = method.toUpperCase();
  // A browser replaces the query of a GET form with the form's fields.
  const pairs =
    verb == 'GET'
      ? [...new URLSearchParams(/^[^#?]*\?([^#]*)/.exec(url)?.[1])]
      : [verb == 'POST' ? undefined : ['_method', verb], csrfField(url)];
  return {
    action: url,
    method: verb == 'GET' ? 'get' : 'post',
    fields: pairs.flatMap((pair) => (pair ? { type: 'hidden', name: pair[0], value: pair[1] } : [])),
  };
}
