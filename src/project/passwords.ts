// A password among the default parameters would reach everyone who loads a bundle, so it is dropped wherever defaults come in.
import { BACKENDS } from '../backends';
import type { Manifest } from '../manifest/format';
import type { AppOptions, BackendName } from '../options/types';
import { warnOnce } from '../support/errors';

const warnOf = (place: string): void =>
  warnOnce(
    `${place} a password for URLs. The password and its user name are left out, since anyone can read a bundle. A call that needs them can pass { user, password }.`,
  );

/** `source` says where the manifest comes from. One with no password is given back as it is. */
export function manifestWithoutPasswords(manifest: Manifest, source: string): Manifest {
  const { withoutLogin } = BACKENDS[manifest.backend].dialect;
  let hasPassword = false;
  const cleaned = (defaults: Manifest['defaults'], path?: string): Manifest['defaults'] => {
    const rest = defaults && withoutLogin(defaults, path);
    if (rest === defaults) return defaults;
    hasPassword = true;
    return rest && Object.keys(rest).length > 0 ? rest : undefined;
  };
  const routes = manifest.routes.map((route) => {
    if (!route.defaults && !route.engineDefaults) return route;
    const [defaults, engineDefaults] = [cleaned(route.defaults, route.path), cleaned(route.engineDefaults, route.path)];
    const isSame = defaults === route.defaults && engineDefaults === route.engineDefaults;
    return isSame ? route : { ...route, defaults, engineDefaults };
  });
  const result = { ...manifest, defaults: cleaned(manifest.defaults), routes };
  if (!hasPassword) return manifest;
  warnOf(`The defaults in ${source} hold`);
  return result;
}

export function optionsWithoutPasswords(options: AppOptions, backend: BackendName): AppOptions {
  const defaults = options.defaults && BACKENDS[backend].dialect.withoutLogin(options.defaults);
  if (defaults === options.defaults) return options;
  warnOf('The option "defaults" holds');
  return { ...options, defaults };
}
