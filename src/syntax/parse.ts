import { dirname, join } from 'node:path';
import type * as BabelParser from '@babel/parser';
import type * as Oxc from 'oxc-parser' with { 'resolution-mode': 'import' };
import { SourceError } from '../compile/edit';
import type { Span } from '../compile/reference';
import { isRecord } from '../support/data';
import { messageOf } from '../support/errors';
import { findUp, textIfAny } from '../support/files';
import { lazy } from '../support/lazy';
import { programOf } from './dialects';
import type { Node, Program } from './node';
import { forEachChild } from './path';
import { boundBy } from './scope';

const oxc = lazy<typeof Oxc>('oxc-parser');
const babel = lazy<typeof BabelParser>('@babel/parser');

type Language = 'ts' | 'tsx' | 'jsx';

const languageOf = (extension: string): Language =>
  /^[cm]?ts$/.test(extension) ? 'ts' : extension === 'tsx' ? 'tsx' : 'jsx';

/**
 * The fastest way of parsing that works on this machine. Oxc's raw transfer needs a large address space, and Oxc itself
 * needs a native binary. After a failure this steps down, and `none` means that Babel parses everything.
 */
let fastestWay: 'raw' | 'json' | 'none' = 'raw';

let optionName: string | undefined;

/** Oxc renamed this option in 0.163, and warns of the old name from then on. */
function rawTransferOption(): string {
  // Not every version lets its package.json be required.
  const minorIn = (dir: string): string | undefined =>
    /"version": *"0\.(\d+)/.exec(textIfAny(join(dir, 'package.json')))?.[1];
  return (optionName ??=
    Number(findUp(dirname(require.resolve('oxc-parser')), minorIn)) < 163 ? 'experimentalRawTransfer' : 'rawTransfer');
}

function parseWithOxc(text: string, lang: Language): Program | undefined {
  if (fastestWay === 'none') return undefined;
  try {
    const settings = { [rawTransferOption()]: fastestWay === 'raw' && oxc().rawTransferSupported() };
    const { program, errors } = oxc().parseSync(`source.${lang}`, text, settings);
    return errors.length === 0 ? programOf(program) : undefined;
  } catch {
    fastestWay = fastestWay === 'raw' ? 'json' : 'none';
    return parseWithOxc(text, lang);
  }
}

/** The syntaxes to try, most likely first. */
function pluginsFor(language: Language): BabelParser.ParserPlugin[][] {
  const dialects: Record<Language, BabelParser.ParserPlugin[][]> = {
    ts: [['typescript']],
    tsx: [['typescript', 'jsx']],
    jsx: [['jsx'], ['jsx', 'flow']],
  };
  const proposals: BabelParser.ParserPlugin[] = ['decoratorAutoAccessors', 'exportDefaultFrom'];
  return (['decorators-legacy', 'decorators'] as const).flatMap((decorators) =>
    dialects[language].map((dialect): BabelParser.ParserPlugin[] => ['estree', ...dialect, decorators, ...proposals]),
  );
}

/** The fallback for code that Oxc cannot parse, such as Flow. */
function parseWithBabel(text: string, language: Language): Program {
  let first: unknown;
  for (const plugins of pluginsFor(language)) {
    try {
      // Be lenient: we need only the tree, and the project's own compiler will report any other errors.
      const settings = {
        errorRecovery: true,
        attachComment: false,
        createParenthesizedExpressions: true,
        allowReturnOutsideFunction: true,
      };
      return programOf(babel().parse(text, { ...settings, plugins, sourceType: 'module' }).program);
    } catch (error) {
      first ??= error;
    }
  }
  const start = isRecord(first) && typeof first.pos === 'number' ? first.pos : 0;
  const cause = messageOf(first).replace(/ \(\d+:\d+\)$/, '');
  throw new SourceError({ code: 'unparsable', cause }, { start, end: start + 1 });
}

const parse = (text: string, extension: string): Program =>
  parseWithOxc(text, languageOf(extension)) ?? parseWithBabel(text, languageOf(extension));

/** Whether a text is valid JavaScript. `parse` cannot tell, as it is lenient enough to accept some other languages. */
export function isJavaScript(text: string): boolean {
  if (parseWithOxc(text, 'tsx')) return true;
  try {
    return fastestWay === 'none' && !!babel().parse(text, { sourceType: 'module', plugins: ['jsx'] });
  } catch {
    return false;
  }
}

/**
 * Parses one span of a file. The text before it is replaced by spaces, so that offsets still count from the file's
 * start.
 */
export const parseProgram = (code: string, { start, end }: Span, extension: string): Program =>
  Object.assign(parse(' '.repeat(start) + code.slice(start, end), extension), { start, end });

/** An expression in a template, or the statements of an event handler. */
export function parseTemplateCode(code: string, span: Span, extension: string): Program {
  try {
    return parse(`${' '.repeat(span.start - 1)}(${code.slice(span.start, span.end)}\n)`, extension);
  } catch {
    return parseProgram(code, span, extension);
  }
}

/** Parses a template's list of parameters. Their offsets count from one character before the list. */
function parseParameters(parameters: string): Node[] {
  try {
    const [statement] = parse(`(${parameters})=>0`, 'ts').body;
    const arrow = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    return arrow?.type === 'ArrowFunctionExpression' ? arrow.params : [];
  } catch {
    return [];
  }
}

/** The names that a template's parameter list declares. */
export function namesIn(parameters: string): string[] {
  if (/^[\w$]+$/.test(parameters)) return [parameters];
  return parseParameters(parameters)
    .flatMap(boundBy)
    .map(({ name }) => name);
}

/** The code inside a template's parameter list, which starts at `offset`: its default values and its computed keys. */
export function codeInParameters(parameters: string, offset: number): Span[] {
  const found: Span[] = [];
  const search = (parent: Node): void =>
    forEachChild(parent, (child, key) => {
      const isCode = key === 'right' || (key === 'key' && 'computed' in parent && parent.computed);
      if (isCode) found.push({ start: offset + child.start - 1, end: offset + child.end - 1 });
      else search(child);
    });
  if (/[=[]/.test(parameters)) parseParameters(parameters).forEach(search);
  return found;
}
