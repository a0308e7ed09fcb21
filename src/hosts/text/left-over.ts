// A safety check. Compiling removes the macro's import, so a use that we missed would otherwise fail only at run time.
import { SourceError } from '../../compile/edit';
import { declarationOf } from '../../syntax/scope';
import { findVariables } from '../../syntax/variables';
import type { Findings } from '../../syntax/find';
import { parseProgram } from '../../syntax/parse';

/**
 * Throws if the edited text still uses a name that was imported from the macro. A component is first turned into a
 * script by its own compiler, so that its template is checked too.
 */
export function assertNoneLeft(edited: string, { document, loads }: Findings): void {
  for (const { path, bindings } of loads) {
    const names = bindings
      .map(({ local }) => local.name)
      .filter((name) => new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(edited));
    // Usually the name no longer appears anywhere in the text, so there is no need to parse it.
    if (names.length === 0) continue;
    const script = document.toScript ? document.toScript(edited) : edited;
    if (script === undefined) continue;
    const program = parseProgram(script, { start: 0, end: script.length }, document.language);
    const free = findVariables(program, new Set(names)).find((found) => !declarationOf(found));
    if (free) throw new SourceError({ code: 'leftOver', name: free.node.name }, path.node);
  }
}
