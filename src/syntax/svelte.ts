import { SourceError } from '../compile/edit';
import type { Span } from '../compile/reference';
import { isRecord } from '../support/data';
import { messageOf } from '../support/errors';
import { compilerOf, type Document, type TemplateCode } from './document';
import { readOlderComponent } from './older-components';
import { codeInParameters, namesIn, parseProgram } from './parse';

/** The fields of Svelte's nodes that hold code or declare names. The scripts and expressions inside are ESTree. */
interface SvelteNode extends Span {
  type: string;
  name?: string;
  index?: string;
  expression?: SvelteNode;
  declaration?: { declarations: { id: SvelteNode }[] };
  attributes?: SvelteNode[];
  nodes?: SvelteNode[];
  [key: string]: unknown;
}

interface Root {
  fragment: SvelteNode;
  module?: { content: Span };
  instance?: { content: Span };
}

const IS_CODE = /Expression$|^(Identifier|TemplateLiteral|TSTypeAssertion)$/;
/** The keys of a block that hold its parameters. */
const PARAMETERS: Record<string, string[]> = {
  EachBlock: ['context'],
  AwaitBlock: ['value', 'error'],
  SnippetBlock: ['parameters'],
};

/** The nodes in one field of a node, which are the objects with a `type`. */
const nodesIn = (field: unknown): SvelteNode[] =>
  [field].flat().filter((item): item is SvelteNode => isRecord(item) && typeof item.type === 'string');

function codeIn(code: string, node: SvelteNode, outer: string[], shorthand = false): TemplateCode[] {
  if (IS_CODE.test(node.type)) return [{ start: node.start, end: node.end, locals: outer, shorthand }];
  const declared = (value: unknown): string[] =>
    nodesIn(value).flatMap(({ name, start, end }) => name ?? namesIn(code.slice(start, end)));

  const parameterKeys = PARAMETERS[node.type] ?? [];
  const inner = [
    ...outer,
    ...parameterKeys.flatMap((key) => declared(node[key])),
    ...(node.index ? [node.index] : []),
    ...(node.attributes ?? []).flatMap((item) =>
      item.type === 'LetDirective' ? declared(item.expression ?? item) : [],
    ),
    ...(node.nodes ?? []).flatMap((child) =>
      declared(child.type === 'SnippetBlock' ? child.expression : child.declaration?.declarations.map(({ id }) => id)),
    ),
  ];
  const isShorthand = shorthand || (node.type === 'Attribute' && code[node.start] === '{');
  return Object.entries(node).flatMap(([key, value]) => {
    if (parameterKeys.includes(key) || key === 'id' || node.type === 'LetDirective')
      return nodesIn(value)
        .flatMap(({ start, end }) => codeInParameters(code.slice(start, end), start))
        .map((span) => ({ ...span, locals: inner }));
    return nodesIn(value).flatMap((child) =>
      codeIn(code, child, key === 'expression' || key === 'fallback' ? outer : inner, isShorthand),
    );
  });
}

interface Compiler {
  VERSION: string;
  parse(source: string, options: object): Root;
  compile(source: string, options: object): { js: { code: string } };
}

/** Blanks out `<style>` contents, which Svelte may be unable to parse until a preprocessor such as Sass has run. */
const withoutStyles = (code: string): string =>
  code
    .replace(/(?<=^\s*<style\b[^>]*>)[^]*?(?=<\/style>)/gm, (style) => ' '.repeat(style.length))
    .replace(/^\ufeff/, ' ');

function toScript(compiler: Compiler, code: string): string | undefined {
  try {
    return compiler.compile(withoutStyles(code), { generate: 'client' }).js.code;
  } catch {
    // Either it needs a preprocessor first, or it has an error that the project's own build will report.
    return undefined;
  }
}

export function readSvelte(code: string, file: string): Document {
  const compiler = compilerOf<Compiler>('svelte/compiler', file);
  if (parseInt(compiler.VERSION) < 5) return readOlderComponent(code, /\{([^}]*)/dg, 'markup before Svelte 5');
  let root: Root;
  try {
    root = compiler.parse(withoutStyles(code), { modern: true });
  } catch (error) {
    const [start = 0, end = 1] = isRecord(error) && Array.isArray(error.position) ? error.position.map(Number) : [];
    throw new SourceError({ code: 'unparsable', cause: messageOf(error) }, { start, end });
  }

  const blocks = [root.module, root.instance].filter((block) => !!block);
  const language = blocks.length > 0 ? 'ts' : 'js';
  return {
    language,
    scripts: blocks.map(({ content }) => parseProgram(code, content, language)),
    template: codeIn(code, root.fragment, []),
    opaque: [],
    newScript: blocks.length === 0 ? '<script>' : undefined,
    toScript: (edited) => toScript(compiler, edited),
  };
}
