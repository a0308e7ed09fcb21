import { SourceError } from '../../compile/context';
import { isRecord } from '../../support/data';
import { messageOf } from '../../support/errors';
import { compilerOf, type Document, type TemplateCode } from './document';
import { namesIn, parseProgram, type Span } from './parse';

/** As much of Svelte's tree as holds code or declares names. Scripts and expressions in it are ESTree. */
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
  fragment?: SvelteNode;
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

function codeIn(code: string, node: SvelteNode, outer: string[], shorthand = false): TemplateCode[] {
  if (IS_CODE.test(node.type)) return [{ start: node.start, end: node.end, locals: outer, shorthand }];
  const declared = (value: unknown): string[] =>
    [value]
      .flat()
      .flatMap((item) =>
        isRecord(item) ? ((item.name as string) ?? namesIn(code.slice(item.start as number, item.end as number))) : [],
      );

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
    if (parameterKeys.includes(key) || key === 'id' || node.type === 'LetDirective') return [];
    const children = [value]
      .flat()
      .filter((child) => isRecord(child) && typeof child.type === 'string') as SvelteNode[];
    return children.flatMap((child) =>
      codeIn(code, child, key === 'expression' || key === 'fallback' ? outer : inner, isShorthand),
    );
  });
}

export function readSvelte(code: string, file: string): Document {
  const { parse } = compilerOf<{ parse(source: string, options: object): Root }>('svelte/compiler', file);
  // Styles may still await their preprocessor.
  const plain = code.replace(/(?<=^\s*<style\b[^>]*>)[^]*?(?=<\/style>)/gm, (style) => ' '.repeat(style.length));
  let root: Root;
  try {
    root = parse(plain.replace(/^\ufeff/, ' '), { modern: true });
  } catch (error) {
    const [start = 0, end = 1] = (error as { position?: number[] }).position ?? [];
    throw new SourceError(`routes.macro cannot parse this: ${messageOf(error)}`, { start, end });
  }
  if (!root.fragment)
    throw new SourceError('routes.macro needs Svelte 5 in components. Call the helpers in a module, and import that.', {
      start: 0,
      end: 1,
    });

  const blocks = [root.module, root.instance].filter((block) => !!block);
  const language = blocks.length > 0 ? 'ts' : 'js';
  return {
    language,
    scripts: blocks.map(({ content }) => parseProgram(code, content, language)),
    template: codeIn(code, root.fragment, []),
    opaque: [],
  };
}
