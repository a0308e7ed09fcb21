import type * as BabelParser from '@babel/parser';
import type * as Oxc from 'oxc-parser' with { 'resolution-mode': 'import' };
import { SourceError } from '../../compile/edit';
import type { Span } from '../../compile/reference';
import { isRecord } from '../../support/data';
import { messageOf } from '../../support/errors';
import { lazy } from '../../support/lazy';
import { programOf } from '../tree/dialects';
import type { Program } from '../tree/node';
import { boundBy } from '../tree/scope';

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

function parseWithOxc(text: string, lang: Language): Program | undefined {
  if (fastestWay === 'none') return undefined;
  try {
    const rawTransfer = fastestWay === 'raw' && oxc().rawTransferSupported();
    const { program, errors } = oxc().parseSync(`source.${lang}`, text, {
      rawTransfer,
    });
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
  const proposals: BabelParser.ParserPlugin[] = [
    'decoratorAutoAccessors',
    'exportDefaultFrom',
    'deprecatedImportAssert',
  ];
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

/** The names that a template's parameter list declares. */
export function namesIn(parameters: string): string[] {
  if (/^[\w$]+$/.test(parameters)) return [parameters];
  try {
    const [statement] = parse(`(${parameters})=>0`, 'ts').body;
    const arrow = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    return arrow?.type === 'ArrowFunctionExpression' ? arrow.params.flatMap(boundBy).map(({ name }) => name) : [];
  } catch {
    return [];
  }
}
