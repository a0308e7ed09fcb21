import type { ToForm } from '../actions';

/** Laravel takes the verb of a POST from `_method`, in the query too. */
export const laravelForm: ToForm = ({ url, method }) =>
  method == 'get' || method == 'post'
    ? { action: url, method }
    : {
        action: url.replace(/\?|(?=#)|$/, (hasQuery) => `?_method=${method.toUpperCase()}${hasQuery && '&'}`),
        method: 'post',
      };
