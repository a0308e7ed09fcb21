import type * as t from '@babel/types';
import type * as Sfc from 'vue/compiler-sfc' with { 'resolution-mode': 'require' };
import { SourceError } from '../../compile/context';
import { compilerOf, type Document, type TemplateCode } from './document';
import { namesIn, parseProgram, type Span } from './parse';
import { componentNames, defaultExportOf } from './vue-names';

interface Located {
  loc: { start: { offset: number }; end: { offset: number }; source: string };
}

/** As much of Vue's template tree as holds code. */
interface TemplateNode {
  content?: string | Located;
  children?: TemplateNode[];
  props?: {
    name: string;
    exp?: Located;
    forParseResult?: Record<'source' | 'value' | 'key' | 'index', Located | undefined>;
  }[];
}

const spanOf = ({ loc }: Located): Span => ({ start: loc.start.offset, end: loc.end.offset });

function codeIn(node: TemplateNode, outer: string[]): TemplateCode[] {
  if (typeof node.content === 'object') return [{ ...spanOf(node.content), locals: outer }];
  const props = node.props ?? [];
  const loop = props.find(({ forParseResult }) => forParseResult)?.forParseResult;
  const slot = props.find(({ name }) => name === 'slot')?.exp;
  const declared = (parts: (Located | undefined)[]): string[] =>
    parts.flatMap((part) => (part ? namesIn(part.loc.source) : []));
  const inLoop = [...outer, ...declared([loop?.value, loop?.key, loop?.index])];

  const own = props.flatMap(({ name, exp, forParseResult }): TemplateCode[] => {
    const code = forParseResult?.source ?? exp;
    // `v-if` runs before `v-for`, so it cannot see the loop's names.
    const locals = ['for', 'if', 'else-if'].includes(name) ? outer : inLoop;
    return code && name !== 'slot' ? [{ ...spanOf(code), locals }] : [];
  });
  const inner = [...inLoop, ...declared([slot])];
  return [...own, ...(node.children ?? []).flatMap((child) => codeIn(child, inner))];
}

export function readVue(code: string, file: string): Document {
  const compiler = compilerOf<typeof Sfc>('vue/compiler-sfc', file);
  const [major, minor] = (compiler.version ?? '2').split('.').map(Number);
  if (major < 3 || (major === 3 && minor < 4))
    throw new SourceError(
      'routes.macro needs Vue 3.4 or later in components. Call the helpers in a module, and import that.',
      { start: 0, end: 1 },
    );

  const { script, scriptSetup, template, styles } = compiler.parse(code, {
    filename: file,
    sourceMap: false,
  }).descriptor;
  const blocks = [script, scriptSetup].filter((block) => block !== null).filter(({ src }) => !src);
  const language = blocks[0]?.lang ?? 'js';
  const scripts = blocks.map((block) => parseProgram(code, spanOf(block), block.lang ?? 'js'));
  const isHtml = (template?.lang ?? 'html') === 'html';

  const opaque: Document['opaque'] = styles.flatMap((style) =>
    [...style.content.matchAll(/v-bind\(.*\)/g)].map(({ index, 0: text }): Document['opaque'][number] => {
      const start = style.loc.start.offset + index;
      return [{ start, end: start + text.length }, 'v-bind() in a style'];
    }),
  );
  if (template && !isHtml) opaque.push([spanOf(template), `a ${template.lang} template`]);

  const expose: Document['expose'] = (text, names, runtime) => {
    const component: t.Node | undefined = scripts[0] && defaultExportOf(scripts[0]);
    if (!component || !/Expression$|^Identifier$/.test(component.type))
      throw new SourceError(
        'This template uses routes, so its script must be <script setup> or have a default export in this file.',
        spanOf(template!),
      );
    text
      .appendLeft(component.start!, `${runtime('exposeToTemplate')}(`)
      .appendLeft(component.end!, `, { ${names.join(', ')} })`);
  };
  const isolated = !!script && !scriptSetup;
  return {
    language,
    scripts,
    template: template?.ast && isHtml ? codeIn(template.ast as TemplateNode, scripts.flatMap(componentNames)) : [],
    opaque,
    isolated,
    expose: isolated ? expose : undefined,
  };
}
