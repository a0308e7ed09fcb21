import { selector } from '../options/patterns';
import type { Patterns } from '../options/types';
import { filterNames } from './action-tree';
import type { App } from './app';

/**
 * A warning for each pattern in the options that selects no route. A mistyped `exclude` would otherwise ship the routes
 * that it was meant to hide.
 */
export function idlePatterns(app: App): string[] {
  const { include, exclude, dynamic, groups, group = [], optional = [] } = app.options;
  const chosenGroups = [group].flat().map((name): [string, Patterns | undefined] => [`groups.${name}`, groups?.[name]]);
  const options = [...Object.entries({ include, exclude, dynamic }), ...chosenGroups].filter(
    ([, patterns]) => patterns !== undefined,
  );
  if (options.length === 0) return [];

  const names = [...app.manifest.routes.map(filterNames(app)), ...app.translated.keys()];
  const isOptional = selector(optional);
  return options.flatMap(([option, patterns = []]) =>
    [patterns].flat().flatMap((written) => {
      const pattern = typeof written === 'string' ? written.replace(/^!/, '') : written;
      const selects = option === 'dynamic' ? app.selectorOfHelpers(pattern) : selector(pattern);
      if (names.some(selects) || isOptional(String(pattern))) return [];
      const hint =
        typeof pattern === 'string' && /^(?!\/.+\/[a-z]*$).*[/#]/.test(pattern)
          ? 'A pattern is matched against route names, not paths. '
          : '';
      return `The pattern "${String(written)}" in the option "${app.name ? `apps.${app.name}.` : ''}${option}" selects no route. ${hint}\`npx routes-macro list\` shows the names.`;
    }),
  );
}
