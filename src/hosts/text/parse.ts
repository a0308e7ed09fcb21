import type * as BabelParser from '@babel/parser';
import type * as Oxc from 'oxc-parser' with { 'resolution-mode': 'import' };
import { SourceError } from '../../compile/edit';
import type { Span } from '../../compile/reference';
import { lazy } from '../../support/lazy';
import type { Node } from '../tree/node';
import { boundNames } from '../tree/scope';

const oxc = lazy<typeof Oxc>('oxc-parser');
const babel = lazy<typeof BabelParser>('@babel/parser');

type Language = 'ts' | 'tsx' | 'jsx';

const languageOf = (extension: string): Language =>
  /^[cm]?ts$/.test(extension) ? 'ts' : extension === 'tsx' ? 'tsx' : 'jsx';

/** Oxc's raw transfer is the quickest, but needs a large address space. Oxc itself needs its binary for this system. */
let fastestWay: 'raw' | 'json' | 'none' = 'raw';

function parseWithOxc(text: string, lang: Language): Node | undefined {
  if (fastestWay === 'none') return undefined;
  try {
    const rawTransfer = fastestWay === 'raw' && oxc().rawTransferSupported();
    const { program, errors } = oxc().parseSync(`source.${lang}`, text, {
      rawTransfer,
    });
    return errors.length === 0 ? (program as unknown as Node) : undefined;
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

/** For what Oxc does not take, such as Flow. */
function parseWithBabel(text: string, language: Language): Node {
  let first: (Error & { pos?: number }) | undefined;
  for (const plugins of pluginsFor(language)) {
    try {
      // Only the shape matters here. The real compiler reports what else is wrong.
      const settings = {
        errorRecovery: true,
        attachComment: false,
        createParenthesizedExpressions: true,
        allowReturnOutsideFunction: true,
      };
      return babel().parse(text, { ...settings, plugins, sourceType: 'module' }).program as unknown as Node;
    } catch (error) {
      first ??= error as Error;
    }
  }
  const start = first!.pos ?? 0;
  const cause = first!.message.replace(/ \(\d+:\d+\)$/, '');
  throw new SourceError({ code: 'unparsable', cause }, { start, end: start + 1 });
}

const parse = (text: string, extension: string): Node =>
  parseWithOxc(text, languageOf(extension)) ?? parseWithBabel(text, languageOf(extension));

/** Parses a stretch of a file. Spaces stand for what comes before it, so that offsets count from the start of the file. */
export const parseProgram = (code: string, { start, end }: Span, extension: string): Node =>
  Object.assign(parse(' '.repeat(start) + code.slice(start, end), extension), { start, end });

/** An expression in a template, or the statements of an event handler. */
export function parseTemplateCode(code: string, span: Span, extension: string): Node {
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
    const [statement] = parse(`(${parameters})=>0`, 'ts').body as Node[];
    return statement.expression.params.flatMap(boundNames);
  } catch {
    return [];
  }
}
