import type { ToForm } from '../actions';
import { fail } from '../errors';

/** Rack reads `_method` only from a body, so a form's attributes cannot carry it. */
export const railsForm: ToForm = ({ url, method }, name) =>
  method == 'get' || method == 'post'
    ? { action: url, method }
    : fail(
        `${name}.form cannot send a ${method.toUpperCase()}, since Rails reads no _method from a query. ` +
          "Use form() from 'routes.macro/request', or give the action to Inertia's Form as action={…}.",
      );
