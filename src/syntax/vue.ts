import { SourceError } from '../compile/edit';
import type { Span } from '../compile/reference';
import { compilerOf, type Document, type TemplateCode } from './document';
import { readOlderComponent } from './older-components';
import { codeInParameters, namesIn, parseProgram } from './parse';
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

interface Block extends Located {
  content: string;
  lang?: string;
  src?: string;
  ast?: TemplateNode;
}

/** As much of `vue/compiler-sfc` as is used here. */
interface Compiler {
  version?: string;
  parse(
    source: string,
    options: object,
  ): { descriptor: Record<'script' | 'scriptSetup' | 'template', Block | null> & { styles: Block[] } };
  compileTemplate(options: object): { code: string };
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
  const inParameters = (parameters: Located | undefined, locals: string[]): TemplateCode[] =>
    parameters
      ? codeInParameters(parameters.loc.source, parameters.loc.start.offset).map((span) => ({ ...span, locals }))
      : [];
  return [
    ...own,
    ...inParameters(loop?.value, inLoop),
    ...inParameters(slot, inner),
    ...(node.children ?? []).flatMap((child) => codeIn(child, inner)),
  ];
}

/**
 * Compiles a component to one script. Vue's render function reads unknown names from `_ctx`, so that prefix is removed
 * to make them free variables.
 */
function toScript(compiler: Compiler, code: string, file: string, ownNames: string[]): string {
  const { descriptor } = compiler.parse(code, { filename: file, sourceMap: false });
  const { script, scriptSetup, template } = descriptor;
  const source = template && !template.lang ? template.content : '';
  const render = compiler.compileTemplate({
    source,
    filename: file,
    id: 'check',
    compilerOptions: { expressionPlugins: ['typescript'] },
  }).code;
  return [
    script?.content,
    scriptSetup?.content,
    render
      .replace(/\b_ctx\.([\w$]+)/g, (whole, name: string) => (ownNames.includes(name) ? whole : name))
      .replace('export function', 'function'),
  ].join(';\n');
}

export function readVue(code: string, file: string): Document {
  const compiler = compilerOf<Compiler>('vue/compiler-sfc', file);
  const [major, minor] = (compiler.version ?? '2').split('.').map(Number);
  if (major < 3 || (major === 3 && minor < 4))
    return readOlderComponent(
      code,
      /((?<=\{\{)[^]*?(?=\}\})|(?<=\s(?:v-|[:@#])[^\s=]*=")[^"]*)/dg,
      'a template before Vue 3.4',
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

  const exposeTo =
    (markup: Block): Document['expose'] =>
    (text, names, runtime) => {
      const component = scripts[0] && defaultExportOf(scripts[0]);
      if (!component || !/Expression$|^Identifier$/.test(component.type))
        throw new SourceError({ code: 'noComponent' }, spanOf(markup));
      text
        .appendLeft(component.start, `${runtime('exposeToTemplate')}(`)
        .appendLeft(component.end, `, { ${names.join(', ')} })`);
    };
  const ownNames = scripts.flatMap(componentNames);
  const isolated = !!script && !scriptSetup;
  return {
    language,
    scripts,
    template: template?.ast && isHtml ? codeIn(template.ast, ownNames) : [],
    opaque,
    isolated,
    // Our functions go into a plain `<script>`, since macros such as `defineProps` cannot use what `<script setup>`
    // declares.
    newScript:
      scripts.length === 0
        ? '<script setup>'
        : script
          ? undefined
          : `<script${scriptSetup?.lang ? ` lang="${language}"` : ''}>`,
    toScript: (edited) => toScript(compiler, edited, file, ownNames),
    expose: isolated && template ? exposeTo(template) : undefined,
  };
}
