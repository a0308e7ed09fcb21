import type { ToForm } from '../actions';

/** A form sends other verbs as a POST. Laravel then reads the real verb from `_method`, which may be in the query. */
export const laravelForm: ToForm = ({ url, method }) =>
  method == 'get' || method == 'post'
    ? { action: url, method }
    : {
        action: url.replace(/\?|(?=#)|$/, (hasQuery) => `?_method=${method.toUpperCase()}${hasQuery && '&'}`),
        method: 'post',
      };
