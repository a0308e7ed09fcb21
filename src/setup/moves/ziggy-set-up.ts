// Reads how a Laravel app sets Ziggy up: the lists in config/ziggy.php, and the code that depends on ZiggyVue.
import { SourceError } from '../../compile/edit';
import { findUses, readDocument } from '../../syntax/find';
import { SOURCE_FILE } from '../../hosts/text/transform';
import { declarationAtTop } from '../../syntax/scope';
import type { Options } from '../../options/types';
import { compact } from '../../support/data';
import { RoutesError } from '../../support/errors';
import type { Workspace } from '../workspace';
import { offsetsOf } from './move';

export const SETTINGS = 'config/ziggy.php';

const STRING_OR_COMMENT = /('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|(?:\/\/|#).*|\/\*[^]*?\*\//g;
/** A key, and its value if that is a list of plain strings or one such string. */
const ENTRY = /['"]([^'"]+)['"]\s*=>\s*(?:(\[(?:\s*['"][^'"$]*['"]\s*,?)*\s*\]|['"][^'"$]*['"])\s*(?=[,\]]))?/g;

export function filtersIn(workspace: Workspace): Options {
  const file = workspace.inApp(SETTINGS);
  const php = workspace
    .read(file)
    .replace(STRING_OR_COMMENT, (whole, text?: string) => text ?? ' '.repeat(whole.length));
  const lists = new Map<string, string[]>();
  for (const { index, 0: whole, 1: key, 2: value } of php.matchAll(ENTRY)) {
    const before = php.slice(0, index);
    const isTop = before.split('[').length - before.split(']').length === 1;
    const isGroup = !isTop && /['"]groups['"]\s*=>\s*\[(?:[^[\]]|\[[^[\]]*\])*$/.test(before);
    const holdsGroups = isTop && key === 'groups' && php[index + whole.length] === '[';
    if (holdsGroups || !(isGroup || (isTop && /^(only|except|groups)$/.test(key)))) continue;
    if (value)
      lists.set(
        isGroup ? `.${key}` : key,
        [...value.matchAll(/['"]([^'"]*)['"]/g)].map(([, text]) => text),
      );
    else
      workspace.steps.push(
        workspace.remarkAt(
          file,
          index,
          'This list was not carried over, since init reads only plain strings. Copy it to the option include, exclude or groups.',
        ),
      );
  }
  const [include, exclude] = [lists.get('only'), lists.get('except')];
  return compact({
    // Ziggy ignores both `only` and `except` if both are set.
    ...(!(include && exclude) && { include, exclude }),
    groups: Object.fromEntries(
      [...lists].flatMap(([key, list]) => (key.startsWith('.') ? [[key.slice(1), list]] : [])),
    ),
  });
}

/**
 * Uses of `route` that only work with ZiggyVue: `this.route`, `inject('route')`, and a template in a string or a view.
 */
const THROUGH_VUE =
  /(?<=\b(?:this|vm|proxy|\$root|\$parent|globalProperties)[?!]?\.)route\b(?!\s*=[^=])|(?<=\binject(?:<.*>)?\(\s*['"]|\binject:\s*[[{][^\]}]*)\broute\b|(?<=\btemplate:\s*(?:`[^`]*|['"].*))\broute\(/g;
const IN_VIEW = /(?<=(?:\s(?:v-bind)?:[\w-]+="(?!\{\{)|\sv-[\w:.-]+="|@\{\{)[^"{}]*)\broute\(/g;

/** Where a component's template reads `route` in a way that `globals` does not compile. */
function uncompiledInTemplate(file: string, code: string): number[] {
  try {
    const document = readDocument(code, file);
    const compiled = findUses(code, document, [], ['route']).map(({ path }) => path.node.start);
    if (!document.isolated && document.scripts.some((script) => declarationAtTop(script, 'route'))) return [];
    return document.template
      .filter(({ locals }) => !locals.includes('route'))
      .flatMap(({ start, end }) =>
        [...code.slice(start, end).matchAll(/(?<![\w$.'"`/-])route(?![\w$'"`:-])/g)].map(({ index }) => start + index),
      )
      .filter((offset) => !compiled.includes(offset));
  } catch (error) {
    if (!(error instanceof RoutesError)) throw error;
    return [error instanceof SourceError ? error.node.start : code.search(/\broute\b/)];
  }
}

/** The offsets of what would break in a file without the plugin ZiggyVue. */
export function needsOfZiggyVue(file: string, text: string): number[] {
  if (!/\broute\b/.test(text)) return [];
  // A Blade component's `:href` is PHP.
  if (file.endsWith('.blade.php'))
    return offsetsOf(
      text.replace(/<(x-|flux:|livewire:)[^]*?(?<![-=])>/g, (tag) => ' '.repeat(tag.length)),
      IN_VIEW,
    );
  return [
    ...(SOURCE_FILE.test(file) ? offsetsOf(text, THROUGH_VUE) : []),
    ...(file.endsWith('.vue') ? uncompiledInTemplate(file, text) : []),
  ];
}
