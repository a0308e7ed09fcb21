import { extname } from 'node:path';
import { SourceError } from '../../compile/edit';
import { GLOBALS, isUsedLikeOurs, MAY_USE_GLOBALS, type Reference, type Span } from '../../compile/reference';
import { describeExpression } from '../tree/describe';
import { findLoads, type Load } from '../tree/loads';
import type { Ancestry, Node } from '../tree/node';
import { declarationOf, declarationsOf } from '../tree/scope';
import { findVariables } from '../tree/variables';
import type { Document, TemplateCode } from './document';
import { parseProgram, parseTemplateCode } from './parse';
import { readSvelte } from './svelte';
import { readVue } from './vue';

export interface Found extends Reference {
  ancestry: Ancestry;
  /** Set where it stands in a template. */
  template?: TemplateCode;
}

export interface Findings {
  document: Document;
  loads: Load[];
  references: Found[];
}

export function readDocument(code: string, file: string): Document {
  const language = extname(file).slice(1);
  if (language === 'vue') return readVue(code, file);
  if (language === 'svelte') return readSvelte(code, file);
  return {
    language,
    scripts: [parseProgram(code, { start: 0, end: code.length }, language)],
    template: [],
    opaque: [],
  };
}

const textOf = (code: string, { start, end }: Span): string => code.slice(start, end);

/** Refuses a use of a name in a stretch that is known only as text. */
function assertNoneOpaque(name: string, code: string, { opaque }: Document): void {
  for (const [span, place] of opaque) {
    const found = new RegExp(`(?<![\\w$.])${name.replaceAll('$', '\\$')}(?=\\(|\\[|\\??\\.\\w)`).exec(
      textOf(code, span),
    );
    if (!found) continue;
    const start = span.start + found.index;
    throw new SourceError({ code: 'opaque', place }, { start, end: start + name.length });
  }
}

/** The uses, in scripts and template, of the names that `loads` declare, and of the free names among `globals`. */
export function findUses(code: string, document: Document, loads: Load[], globals: string[] = []): Found[] {
  const { scripts } = document;
  const loadAt = new Map(loads.map((load) => [load.ancestry.at(-1), load]));
  const names = new Set([...loads.flatMap(({ bindings }) => [...bindings.keys()]), ...globals]);

  const inScripts = (name: string): Node | undefined =>
    scripts.map((script) => declarationsOf(script)!.get(name)).find(Boolean);
  /** A template that cannot see the scripts' names is given those of the macro all the same. */
  const seenByTemplate = (name: string): Node | undefined =>
    document.isolated && !loadAt.has(inScripts(name)) ? undefined : inScripts(name);

  function referenceAt(ancestry: Ancestry, template?: TemplateCode): Found[] {
    const { name } = ancestry.at(-1)!;
    if (template?.locals.includes(name) || ancestry.some((node) => loadAt.has(node))) return [];
    const declaration = declarationOf(ancestry) ?? (template ? seenByTemplate(name) : inScripts(name));
    const isGlobal = !declaration && globals.includes(name);
    const imported = isGlobal ? name : loadAt.get(declaration)?.bindings.get(name);
    if (!imported) return [];
    const found = { imported, expression: describeExpression(ancestry), ancestry, template };
    return !isGlobal || isUsedLikeOurs(found) ? [found] : [];
  }

  const mentionsName = (span: Span): boolean => [...names, '\\u'].some((name) => textOf(code, span).includes(name));
  const references = [
    ...scripts.flatMap((script) => findVariables(script, names, code).flatMap((ancestry) => referenceAt(ancestry))),
    ...document.template
      .filter(mentionsName)
      .flatMap((template) =>
        findVariables(parseTemplateCode(code, template, document.language), names).flatMap((ancestry) =>
          referenceAt(ancestry, template),
        ),
      ),
  ];
  for (const name of names)
    if (!seenByTemplate(name) || loadAt.has(seenByTemplate(name))) assertNoneOpaque(name, code, document);
  return references.sort((a, b) => a.expression.node.start - b.expression.node.start);
}

/** Finds a file's uses of the macro. A file that does not mention it is not parsed. */
export function findReferences(code: string, file: string, wantsGlobals: () => boolean): Findings | undefined {
  const withGlobals = MAY_USE_GLOBALS.test(code) && !/[\\/]node_modules[\\/]/.test(file) && wantsGlobals();
  if (!withGlobals && !/routes\.macro['"`]/.test(code)) return undefined;

  const document = readDocument(code, file);
  const loads = document.scripts.flatMap((script) => findLoads(script, textOf(code, script)));
  const references = findUses(code, document, loads, withGlobals ? GLOBALS : []);
  return loads.length + references.length > 0 ? { document, loads, references } : undefined;
}
