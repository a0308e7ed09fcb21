import { extname } from 'node:path';
import { isReferenced } from '@babel/types';
import type * as t from '@babel/types';
import { SourceError } from '../../compile/context';
import {
  counts,
  GLOBALS,
  macroBindings,
  MAY_USE_GLOBALS,
  type Reference,
  refuseLoading,
} from '../../compile/reference';
import { Place } from '../../compile/syntax';
import { MACRO } from '../../support/package';
import type { Document, TemplateCode } from './document';
import { parseProgram, parseTemplateCode, type Span } from './parse';
import { childrenOf, declarationOf, declarationsOf } from './scope';
import { readSvelte } from './svelte';
import { readVue } from './vue';

export const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/;

export interface Found extends Reference {
  /** Set where it stands in a template. */
  template?: TemplateCode;
}

export interface Findings {
  document: Document;
  /** The imports and `require`s of the macro, each with its ancestors. */
  loads: t.Node[][];
  references: Found[];
}

function readDocument(code: string, file: string): Document {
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

function offsetsOf(word: string, code: string, { start, end }: Span): number[] {
  const text = code.slice(start, end);
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) offsets.push(start + at);
  return offsets;
}

/** The nodes that hold an offset, outermost first. Going straight down costs far less than walking the tree. */
function lineAt(root: t.Node, offset: number): t.Node[] {
  const line: t.Node[] = [];
  for (let node: t.Node | undefined = root; node;) {
    line.push(node);
    const holders: t.Node[] = childrenOf(node).filter(({ start, end }) => start! <= offset && offset < end!);
    // A shorthand has two names in one place. The use is a property's second, and an export's first.
    node = holders.at(node.type === 'ExportSpecifier' ? 0 : -1);
  }
  return line;
}

function loadsIn(script: t.Program, code: string): t.Node[][] {
  return offsetsOf(MACRO, code, script as Span).flatMap((offset) => {
    const line = lineAt(script, offset);
    // The source string is a child of an import, and a grandchild of a declarator.
    const index = line.findIndex((node, at) => at >= line.length - 3 && macroBindings(node));
    if (index < 0) line.slice(-2).forEach(refuseLoading);
    return index < 0 || !/Literal$|^TemplateElement$/.test(line.at(-1)!.type) ? [] : [line.slice(0, index + 1)];
  });
}

function usesOf(name: string, root: t.Node, code: string): t.Node[][] {
  return offsetsOf(name, code, root as Span).flatMap((offset) => {
    const line = lineAt(root, offset);
    const [node, parent, grandparent] = [line.at(-1)!, line.at(-2), line.at(-3)];
    if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || node.name !== name || node.start !== offset)
      return [];
    // `<route>` is an element's name, not a variable.
    if (node.type === 'JSXIdentifier' && parent?.type !== 'JSXMemberExpression' && /^[a-z]/.test(name)) return [];
    const isAssigned = parent?.type === 'AssignmentExpression' && new Place(line).isWritten;
    return !parent || isAssigned || isReferenced(node, parent, grandparent) ? [line] : [];
  });
}

/** Finds a file's uses of the macro. A file that does not mention it is not parsed. */
export function findReferences(code: string, file: string, wantsGlobals: () => boolean): Findings | undefined {
  const withGlobals = MAY_USE_GLOBALS.test(code) && !/[\\/]node_modules[\\/]/.test(file) && wantsGlobals();
  if (!withGlobals && !/routes\.macro['"`]/.test(code)) return undefined;

  const document = readDocument(code, file);
  const { scripts } = document;
  const loads = scripts.flatMap((script) => loadsIn(script, code));
  const bindings = new Map(loads.map((line) => [line.at(-1)!, new Map(macroBindings(line.at(-1)!))]));
  const names = new Set([
    ...[...bindings.values()].flatMap((bound) => [...bound.keys()]),
    ...(withGlobals ? GLOBALS : []),
  ]);
  const references: Found[] = [];

  for (const name of names) {
    const shared = scripts.map((script) => declarationsOf(script)!.get(name)).find(Boolean);
    const add = (line: t.Node[], outer: t.Node | undefined, template?: TemplateCode): void => {
      const declaration = declarationOf(name, line) ?? outer;
      const isGlobal = !declaration && withGlobals && GLOBALS.includes(name);
      const imported = isGlobal ? name : declaration && bindings.get(declaration)?.get(name);
      if (imported && counts({ line, imported, isGlobal })) references.push({ line, imported, isGlobal, template });
    };
    for (const script of scripts) for (const line of usesOf(name, script, code)) add(line, shared);

    const seen = document.isolated && !bindings.has(shared!) ? undefined : shared;
    for (const template of document.template)
      if (!template.locals.includes(name) && offsetsOf(name, code, template).length > 0)
        for (const line of usesOf(name, parseTemplateCode(code, template, document.language), code))
          add(line, seen, template);

    for (const [span, reason] of seen && !bindings.has(seen) ? [] : document.opaque) {
      const start = offsetsOf(name, code, span).find((at) =>
        /^[^\w$.]\s*[(.[]$/.test(code[at - 1] + code[at + name.length]),
      );
      if (start !== undefined)
        throw new SourceError(
          `Routes cannot be compiled in ${reason}. Call the helper in the script, and use its result here.`,
          {
            start,
            end: start + name.length,
          },
        );
    }
  }
  references.sort((a, b) => a.line.at(-1)!.start! - b.line.at(-1)!.start!);
  return loads.length + references.length > 0 ? { document, loads, references } : undefined;
}
