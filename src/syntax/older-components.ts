import type { Span } from '../compile/reference';
import type { Document } from './document';
import { parseProgram } from './parse';

const spansOf = (code: string, pattern: RegExp): Span[] =>
  [...code.matchAll(pattern)].flatMap(({ indices }) => (indices ? { start: indices[1][0], end: indices[1][1] } : []));

/**
 * Reads a component whose compiler is too old to give us a syntax tree. Its scripts are compiled, but a route in its
 * template is an error. `templateCode` captures each piece of code in the template.
 */
export function readOlderComponent(code: string, templateCode: RegExp, place: string): Document {
  const blank = (text: string): string => ' '.repeat(text.length);
  const uncommented = code.replace(/^\s*<!--[^]*?-->/gm, blank);
  const scripts = spansOf(uncommented, /<script\b[^>]*>([^]*?)<\/script>/dg);
  const markup = code.replace(/<(script|style)\b[^]*?<\/\1>|<!--[^]*?-->/g, blank);
  const language = /<script\b[^>]*\blang=["']?(\w+)/.exec(code)?.[1] ?? 'js';
  return {
    language,
    scripts: scripts.map((span) => parseProgram(code, span, language)),
    template: [],
    opaque: spansOf(markup, templateCode).map((span) => [span, place]),
    toScript: () => undefined,
  };
}
