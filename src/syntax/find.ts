import { extname } from 'node:path';
import { SourceError } from '../compile/edit';
import { type Argument, GLOBALS, MAY_USE_GLOBALS, type Span } from '../compile/reference';
import { RoutesError } from '../support/errors';
import { isInstalled } from '../support/files';
import { findSettings, mayConfigure } from './configure-calls';
import { findLoads, type Load } from './loads';
import type { Identifier } from './node';
import { declarationAtTop } from './scope';
import { inSourceOrder, type Use, UseFinder } from './uses';
import type { Document, TemplateCode } from './document';
import { parseProgram, parseTemplateCode } from './parse';
import { readSvelte } from './svelte';
import { readVue } from './vue';

export interface Found extends Use {
  /** Set if the use is in a component's template and not in a script. */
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

/** Throws if the name seems to be used in code that we cannot parse, and so cannot compile. */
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

/** Finds the uses, in scripts and template, of the names that `loads` declare and of any undeclared `globals`. */
export function findUses(code: string, document: Document, loads: Load[], globals: string[] = []): Found[] {
  const { scripts } = document;
  const finder = new UseFinder(loads, globals);

  const inScripts = (name: string): Identifier | undefined =>
    scripts.map((script) => declarationAtTop(script, name)).find(Boolean);
  /** An Options API template cannot see its script's names. The macro's imports are the exception: we expose those. */
  const seenByTemplate = (name: string): Identifier | undefined =>
    document.isolated && !finder.isLoaded(inScripts(name)) ? undefined : inScripts(name);

  const mentionsName = (span: Span): boolean =>
    [...finder.names, '\\u'].some((name) => textOf(code, span).includes(name));
  const usesInTemplate = (template: TemplateCode): Found[] =>
    finder
      .usesIn(parseTemplateCode(code, template, document.language), undefined, seenByTemplate)
      .filter(({ path }) => !template.locals.includes(path.node.name))
      .map((use) => ({ ...use, template }));

  const references = [
    ...scripts.flatMap((script) => finder.usesIn(script, code, inScripts)),
    ...document.template.filter(mentionsName).flatMap(usesInTemplate),
  ];
  for (const name of finder.names)
    if (!seenByTemplate(name) || finder.isLoaded(seenByTemplate(name))) assertNoneOpaque(name, code, document);
  return references.sort(inSourceOrder);
}

/** The settings that a file of the project passes to `configure`. A file that cannot be parsed is left to its own build. */
export function findSettingsIn(code: string, file: string): Argument[] {
  if (!mayConfigure(code) || isInstalled(file)) return [];
  try {
    return readDocument(code, file).scripts.flatMap(findSettings);
  } catch (error) {
    if (error instanceof RoutesError) return [];
    throw error;
  }
}

/** Finds a file's uses of the macro. A file that does not mention it is not parsed. */
export function findReferences(code: string, file: string, wantsGlobals: () => boolean): Findings | undefined {
  const withGlobals = MAY_USE_GLOBALS.test(code) && !isInstalled(file) && wantsGlobals();
  if (!withGlobals && !/routes\.macro['"`]/.test(code)) return undefined;

  const document = readDocument(code, file);
  const loads = document.scripts.flatMap((script) => findLoads(script, textOf(code, script)));
  const references = findUses(code, document, loads, withGlobals ? GLOBALS : []);
  return loads.length + references.length > 0 ? { document, loads, references } : undefined;
}
