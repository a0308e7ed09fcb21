import { editable } from '../../hosts/text/transform';
import { describeUnwatched, railsViteLine, type Unwatched, withoutComments } from '../../project/skipping-tools';
import { insertFirst, quoted } from '../../inspect/code-style';
import type { ProjectFiles } from '../../inspect/files';
import { byHand, type Proposal, withLine } from '../proposal';

/** Adds the route files to each list of paths that a tool such as vite_ruby watches, or starts such a list. */
export function watchRoutes(files: ProjectFiles, unwatched: Unwatched): Proposal {
  const { setting, folder } = unwatched.tool;
  const file = files.inApp(unwatched.tool.file);
  const text = editable(files.read(file));
  const isJson = file.endsWith('.json');
  const code = isJson ? withoutComments(text.original) : text.original;
  const more = files.has(files.inApp('config/routes')) ? [folder('config/routes')] : [];
  const paths = [...new Set([...unwatched.paths, ...more])];
  if (file.endsWith('.rb')) return { edits: [[file, withLine(text.original, railsViteLine(paths))]] };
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
  const isEdited = text.hasChanged() && !unwatched.isUnreadable && !isListed;
  return isEdited ? { edits: [[file, text.toString()]] } : byHand(describeUnwatched(unwatched));
}
