// The import is gone after an edit, so a use that the search missed would only fail when it runs.
import { SourceError } from '../../compile/edit';
import { declarationOf } from '../tree/scope';
import { findVariables } from '../tree/variables';
import type { Findings } from './find';
import { parseProgram } from './parse';

/** Fails if the edited text still uses a name of the macro. A component is checked as its own compiler writes it. */
export function assertNoneLeft(edited: string, { document, loads }: Findings): void {
  for (const { path, bindings } of loads) {
    const names = bindings
      .map(({ local }) => local.name)
      .filter((name) => new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(edited));
    // Most edits leave no trace of the name, and then there is nothing to parse.
    if (names.length === 0) continue;
    const script = document.toScript ? document.toScript(edited) : edited;
    if (script === undefined) continue;
    const program = parseProgram(script, { start: 0, end: script.length }, document.language);
    const free = findVariables(program, new Set(names)).find((found) => !declarationOf(found));
    if (free) throw new SourceError({ code: 'leftOver', name: free.node.name }, path.node);
  }
}
