// The one table of source cases. Every host compiles each, and must give the same result or the same error.
// A case has `code` (an expression) or a whole `source`; `want` or `error`; and `except`, the hosts that it cannot apply to.
import { IMPORTS } from '../support/compile';
import { memberNames } from './actions';
import { apps } from './apps';
import { polymorphic, translated } from './choices';
import { folio } from './folio';
import { dynamic, laravel } from './laravel';
import { params } from './params';
import { rails } from './rails';
import { reading } from './reading';

const PRELUDE = `${IMPORTS}import { id, user, thrown, at, inLocale, ref, Decimal } from './values.js';\n`;

export const VALUES = `import { configure } from 'routes.macro/runtime';
export const id = 7;
export const user = { id: 3, name: 'Ann', slug: 'ann' };
export const thrown = (call) => { try { call(); } catch (error) { return error.message; } };
export const ref = (value) => ({ __v_isRef: true, value });
export class Decimal { constructor(text) { this.digits = [...text]; } toJSON() { return this.digits.join(''); } }
export const inLocale = (locale, read) => { configure({ defaults: { locale } }); try { return read(); } finally { configure({ defaults: {} }); } };
export const at = (location, read) => { configure({ location }); return read(); };`;

const complete = (
  { code, name = code, source = `${PRELUDE}export default ${code};`, extension = 'js', ...rest },
  index,
) => ({
  name,
  source,
  file: `case-${index}.${extension}`,
  ...rest,
});

export const SUITES = Object.entries({
  rails,
  laravel,
  dynamic,
  folio,
  apps,
  polymorphic,
  translated,
  memberNames,
  params,
  reading,
}).map(([name, { options, cases }]) => ({
  name,
  options,
  cases: cases.map(complete),
}));

/** A project's files for these cases. `entry.js` exports the results of those that compile. */
export function filesOf(cases) {
  const good = cases.filter(({ error }) => !error);
  const imports = good.map(({ file }, index) => `import case${index} from './${file}';\n`);
  return Object.fromEntries([
    ['src/values.js', VALUES],
    [
      'src/entry.js',
      `${imports.join('')}export default { ${good.map(({ file }, index) => `'${file}': case${index}`).join(', ')} };`,
    ],
    ...cases.flatMap(({ file, source, files = {} }) => [
      [`src/${file}`, source],
      ...Object.entries(files).map(([name, text]) => [`src/${name}`, text.replace('SELF', file)]),
    ]),
  ]);
}
