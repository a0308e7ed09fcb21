// A bundler compiles routes in a language such as CoffeeScript once another plugin has made it JavaScript. We cannot
// parse those languages, so each use of a global is written as a small script that stands in for it.
import { isJavaScript } from '../hosts/text/parse';
import { portablePath } from '../support/files';
import { blank, browserText, findGlobalUses } from './inline-scripts';
import type { Workspace } from './workspace';

/** Whether a bundler may compile a file late. The packages that teach it a language are named after that language. */
export function isCompiledLate(workspace: Workspace, file: string): boolean {
  const language = /(?<=\.)(coffee|cjsx|civet|mdx|marko)$|(?<=\.([jt]sx?|coffee)\.)erb$/.exec(file)?.[0];
  if (!language || /^(app|resources)\/views\//.test(portablePath(workspace.appDir, file))) return false;
  return new RegExp(`"[^"]*\\b${language.replace('cjsx', 'coffee')}[^"]*"\\s*:`).test(workspace.read('package.json'));
}

const ARGUMENTS = /\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;
const CHAIN = new RegExp(`^\\w+(?:\\??\\.\\w+|\\[[^\\]\\n]*\\]|${ARGUMENTS.source})*`);
/** The arguments of a call with no parentheses, as in `Routes.user_path user`. */
export const BARE_ARGUMENTS = /^(?:(?= +[\w@$'"[{])(?! +(?:if|unless|then|else|and|or|is|isnt|in|of|for)\b).*|\(.*)/;
const INTERPOLATED = /"[^"\n]*(?:#\{|<%)[^"\n]*"|'[^'\n]*<%[^'\n]*'/g;

/** Arguments as JavaScript has them. Those that cannot be read may be anything. */
function inJavaScript(written: string): string {
  const list = written.slice(1, -1).replace(INTERPOLATED, 'text').replaceAll('@', '_');
  const readings = /,\s*$/.test(list) ? [] : [list, list.replace(/\w+\s*:[^]*/, '{ $& }')];
  return `(${readings.find((reading) => isJavaScript(`call(${reading})`)) ?? '...values'})`;
}

/** One script for each free use of a global, which starts at the same offset and on the same line. */
export function standInsFor(file: string, code: string): string[] {
  const isOwn = (name: string): boolean =>
    new RegExp(
      `^\\s*(?:import\\b.*\\b${name}\\b.*\\bfrom\\b|(?:\\w+ )?(?:${name}|\\{.*\\b${name}\\b.*\\})\\s*=[^=])`,
      'm',
    ).test(code);
  return findGlobalUses(browserText(file, code))
    .filter(({ start, nameStart, global }) => start === nameStart && code[start - 1] !== '@' && !isOwn(global))
    .map(({ start, global }) => {
      const chain = CHAIN.exec(code.slice(start))?.[0] ?? global;
      const bare = chain.endsWith(')') ? undefined : BARE_ARGUMENTS.exec(code.slice(start + chain.length))?.[0];
      const call = chain.replace(ARGUMENTS, inJavaScript) + (bare ? inJavaScript(`(${bare})`) : '');
      return blank(code.slice(0, start)) + (isJavaScript(call) ? call : `${global}[name]`);
    });
}
