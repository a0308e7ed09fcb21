import { editable } from '../hosts/text/transform';
import { describeUnwatched, railsViteLine, type Unwatched, withoutComments } from '../project/skipping-tools';
import { insertFirst, quoted } from './code-style';
import type { Workspace } from './workspace';

/** Adds the route files to each list of paths that a tool such as vite_ruby watches, or starts such a list. */
export function watchRoutes(workspace: Workspace, unwatched: Unwatched): void {
  const { setting, folder } = unwatched.tool;
  const file = workspace.inApp(unwatched.tool.file);
  const text = editable(workspace.read(file));
  const isJson = file.endsWith('.json');
  const code = isJson ? withoutComments(text.original) : text.original;
  const more = workspace.has(workspace.inApp('config/routes')) ? [folder('config/routes')] : [];
  const paths = [...new Set([...unwatched.paths, ...more])];
  if (file.endsWith('.rb'))
    return workspace.write(file, `${text.original.replace(/[^\n]$/, '$&\n')}${railsViteLine(paths)}\n`);
  const items = paths.map((path) => quoted(path, isJson ? '"' : "'"));
  const endOf = (found: RegExpExecArray): number => found.index + found[0].length;

  const lists = [...code.matchAll(new RegExp(`^[^#\\n]*?\\b${setting}"?:\\s*(?:\\[|\\n(?=( *- )))`, 'gm'))];
  for (const list of lists)
    if (list[1]) text.appendLeft(endOf(list), items.map((item) => `${list[1]}${item}\n`).join(''));
    else insertFirst(text, endOf(list) - 1, items);
  const isSet = new RegExp(`^[^#\\n]*\\b${setting}"?:`, 'm').test(code);
  const defaults = !isSet && /"all"\s*:\s*\{|^default: &\w+\s*\n(?=( +)\S)/m.exec(code);
  const list = `[${items.join(', ')}]`;
  if (defaults && isJson) insertFirst(text, endOf(defaults) - 1, [`"${setting}": ${list}`]);
  else if (defaults) text.appendLeft(endOf(defaults), `${defaults[1]}${setting}: ${list}\n`);

  const isListed = items.every((item) => code.includes(item));
  if (text.hasChanged() && !unwatched.isUnreadable && !isListed) workspace.write(file, text.toString());
  else workspace.steps.push({ message: describeUnwatched(unwatched) });
}
