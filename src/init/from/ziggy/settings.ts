// Reads what a Laravel app's PHP tells Ziggy.
import type { App } from '../../../catalog/app';
import { filterNames } from '../../../catalog/action-tree';
import type { ProjectFiles } from '../../../inspect/files';
import { type Remark, remarkAt } from '../../../inspect/remark';
import { selector } from '../../../options/patterns';
import type { Options } from '../../../options/types';
import { compact } from '../../../support/data';
import { type Literal, readLiteral, split, textIn, textsIn, tokensOf } from '../shared/literals';

const PER_REQUEST =
  'Ziggy gets these URL defaults from @routes, and routes.macro would not. List their names in the option runtimeDefaults, pass their values to configure({ defaults }), and run init again.';
const LOCALIZATION = 'mcamara/laravel-localization';
const LOCALIZED = `${LOCALIZATION} draws the routes for each request’s locale, and a build sees those of one locale only. Every link would lose its locale, so keep Ziggy.`;

/** The lists in config/ziggy.php. `own` are the options that the project has set itself. */
export function readFilters(files: ProjectFiles, own: Options): { options: Options; blockers: Remark[] } {
  const file = files.inApp('config/ziggy.php');
  const text = files.read(file);
  const tokens = tokensOf('php', text);
  const returned = tokens.findIndex((token) => token.text === 'return');
  const blockers: Remark[] = [];
  const unreadable = ({ start }: Literal, option: keyof Options): undefined => {
    const message = `init reads only a list of plain strings here. Copy this one to the option ${option}, and run init again.`;
    if (!(option in own)) blockers.push(remarkAt({ file, text }, start, message));
  };
  const entriesOf = (value: Literal | undefined, option: keyof Options): [string | undefined, Literal][] =>
    (value?.kind === 'items' ? value.items : value && unreadable(value, option)) ?? [];
  const listOf = (value: Literal | undefined, option: keyof Options): string[] | undefined =>
    value && (textsIn(value, textIn) ?? unreadable(value, option));

  const config = new Map(
    returned < 0 ? [] : entriesOf(readLiteral(split(tokens.slice(returned + 1), ';')[0]), 'exclude'),
  );
  // Ziggy ignores both `only` and `except` if both are set.
  const hasBoth = config.has('only') && config.has('except');
  const groups = entriesOf(config.get('groups'), 'groups').flatMap(([name, value]) => {
    const list = listOf(value, 'groups');
    return name && list ? [[name, list] as const] : [];
  });
  const options = compact<Options>({
    include: !hasBoth && listOf(config.get('only'), 'include'),
    exclude: !hasBoth && listOf(config.get('except'), 'exclude'),
    groups: Object.fromEntries(groups),
  });
  return { options, blockers };
}

/**
 * The patterns of these filters that select no route here, as when they name a package that only production has. They
 * must stay, to hide its routes there. Listed in `optional`, they earn no warning.
 */
export function idleFilters(app: App, { include = [], exclude = [] }: Options): string[] {
  const names = app.manifest.routes.map(filterNames(app));
  return [include, exclude]
    .flat()
    .map((pattern) => String(pattern).replace(/^!/, ''))
    .filter((pattern) => !names.some(selector(pattern)));
}

/** The PHP that gives Ziggy, on each request, what a build cannot know. */
export function perRequestBlockers(files: ProjectFiles, own: Options): Remark[] {
  const composer = { file: files.inApp('composer.json'), text: files.read(files.inApp('composer.json')) };
  // Service providers are skipped: their `URL::defaults` run at boot, so we read them along with the routes.
  const php = own.runtimeDefaults ? [] : files.all().filter((file) => /(?<!Provider|Test)\.php$/.test(file));
  return [
    ...(files.hasComposerPackage(LOCALIZATION)
      ? [remarkAt(composer, composer.text.indexOf(LOCALIZATION), LOCALIZED)]
      : []),
    ...php.flatMap((file) => {
      const text = files.read(file);
      const calls = text.includes('defaults(')
        ? text.matchAll(/^[^/#*\n]*(URL::|url\(\)->|url'\)->|url->)defaults\(/gm)
        : [];
      return [...calls].map(({ index }) => remarkAt({ file, text }, index, PER_REQUEST));
    }),
  ];
}
