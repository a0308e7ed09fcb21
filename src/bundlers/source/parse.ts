import { parse, parseExpression, type ParserOptions, type ParserPlugin } from '@babel/parser';
import { getBindingIdentifiers } from '@babel/types';
import type * as t from '@babel/types';
import { SourceError } from '../../compile/context';

export interface Span {
  start: number;
  end: number;
}

/** The syntaxes to try, most likely first. */
function pluginsFor(language: string): ParserPlugin[][] {
  const base: ParserPlugin[][] = /^[cm]?ts$/.test(language)
    ? [['typescript']]
    : language === 'tsx'
      ? [['typescript', 'jsx']]
      : [['jsx'], ['jsx', 'flow']];
  const proposals: ParserPlugin[] = ['decoratorAutoAccessors', 'exportDefaultFrom', 'deprecatedImportAssert'];
  return [...base, [...base[0], 'decorators-legacy', ...proposals], [...base[0], 'decorators', ...proposals]];
}

function attempt<Result>(language: string, { start }: Span, run: (options: ParserOptions) => Result): Result {
  let first: (Error & { pos?: number }) | undefined;
  for (const plugins of pluginsFor(language)) {
    try {
      // Only the shape matters here. The real compiler reports what else is wrong.
      return run({
        plugins,
        startIndex: start,
        sourceType: 'module',
        errorRecovery: true,
        attachComment: false,
        createParenthesizedExpressions: true,
        allowReturnOutsideFunction: true,
      });
    } catch (error) {
      first ??= error as Error;
    }
  }
  const at = first!.pos ?? start;
  throw new SourceError(`routes.macro cannot parse this: ${first!.message.replace(/ \(\d+:\d+\)$/, '')}`, {
    start: at,
    end: at + 1,
  });
}

/** Parses a stretch of a file. Its nodes' offsets count from the start of the file. */
export const parseProgram = (code: string, span: Span, language: string): t.Program =>
  attempt(language, span, (options) => parse(code.slice(span.start, span.end), options).program);

/** An expression in a template, or the statements of an event handler. */
export const parseTemplateCode = (code: string, span: Span, language: string): t.Node =>
  attempt(language, span, (options) => {
    const text = code.slice(span.start, span.end);
    try {
      return parseExpression(text, options);
    } catch {
      return parse(text, options).program;
    }
  });

/** The names that a template's parameter list declares. */
export function namesIn(parameters: string): string[] {
  try {
    const { params } = parseExpression(`(${parameters})=>0`, { plugins: ['typescript'] }) as t.ArrowFunctionExpression;
    return params.flatMap((param) => Object.keys(getBindingIdentifiers(param)));
  } catch {
    return [];
  }
}
