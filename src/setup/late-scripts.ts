// In a language such as CoffeeScript, routes are compiled "late": after another plugin has turned the file into
// JavaScript. `init` cannot parse these languages, so it checks each use of a global by writing a small piece of
// JavaScript, a "stand-in", that makes the same call.
import { isJavaScript } from '../syntax/parse';
import { portablePath } from '../support/files';
import { blank, browserText, findGlobalUses } from './inline-scripts';
import type { Workspace } from './workspace';

/** Whether the bundler seems to handle this file's language: package.json names a package such as `coffee-loader`. */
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

/** Rewrites a call's arguments as JavaScript. If they cannot be read, they become a spread, which may hold anything. */
function inJavaScript(written: string): string {
  const list = written.slice(1, -1).replace(INTERPOLATED, 'text').replaceAll('@', '_');
  const readings = /,\s*$/.test(list) ? [] : [list, list.replace(/\w+\s*:[^]*/, '{ $& }')];
  return `(${readings.find((reading) => isJavaScript(`call(${reading})`)) ?? '...values'})`;
}

/**
 * One stand-in for each use of a global that the file does not import or define. Each is padded with blanks, so that
 * its call has the same offset and line as in the file.
 */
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
