// Tells the text that a browser may run from the Ruby, PHP or prose around it. Each pattern that opens something also
// accepts the end of the text as its close, so that no search is ever repeated and the time stays linear.

export const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

export const STRING = /"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?/.source;
const HEREDOC = /<<[<~-]['"]?(?<end>[A-Za-z_]+)\b[^]*?(?:\n[ \t]*\k<end>\b|$)/.source;
const RUBY_TOKEN = new RegExp(`(${STRING}|${HEREDOC}|%[qQ]?\\{.*)|#.*|[^"'<%#]+|[^]`, 'g');
const PHP_TOKEN = new RegExp(`(${STRING}|${HEREDOC})|(?:#|//).*|/\\*[^]*?(?:\\*/|$)|[^"'<#/]+|[^]`, 'g');
const INTERPOLATION = /#\{[^}\n]*\}?/g;

/** Blanks Ruby code but keeps its strings, because a string may hold a script for the page, as in `onclick: "…"`. */
const stringsOfRuby = (code: string): string =>
  code.replace(RUBY_TOKEN, (token, text?: string) => text?.replace(INTERPOLATION, blank) ?? blank(token));

const stringsOfPhp = (code: string): string =>
  code.replace(PHP_TOKEN, (token, text?: string) => text?.replace(/\{\{[^}\n]*/g, blank) ?? blank(token));

/** Blade's echoes and blocks of PHP. `@{{ … }}` is not one: Blade leaves it for the browser. */
const BLADE =
  /(@verbatim[^]*?(?:@endverbatim|$))|(?<!@)\{\{[^]*?(?:\}\}|$)|\{!![^]*?(?:!!\}|$)|@php\b(?![ \t]*\()[^]*?(?:@endphp|$)|<\?(?:php|=)[^]*?(?:\?>|$)/g;
/** In a Blade component's tag, `:href="…"` is PHP. Anywhere else, and with two colons, it is Alpine's or Vue's. */
const COMPONENT_TAG = new RegExp(`<(?:x[-:]|livewire:|flux:)(?:${STRING}|[^>"'])*`, 'g');
const BOUND_ATTRIBUTE = /(\s:\w[\w.:-]*=)("[^"]*"?|'[^']*'?)/g;

/** The offset after the parenthesis that closes the one at `start`, or else the length of the text. */
export function endOfArguments(text: string, start: number): number {
  const tokens = new RegExp(`${STRING}|[()]`, 'g');
  tokens.lastIndex = start;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    depth += Number(token === '(') - Number(token === ')');
    if (depth === 0) return index + 1;
  }
  return text.length;
}

function withoutDirectives(text: string): string {
  let result = '';
  for (const { 0: name, index } of text.matchAll(/(?<![\w@])@\w+[ \t]*(?=\()/g)) {
    const start = index + name.length;
    if (index >= result.length)
      result += text.slice(result.length, start) + stringsOfPhp(text.slice(start, endOfArguments(text, start)));
  }
  return result + text.slice(result.length);
}

function withoutBlade(view: string): string {
  const inner = (code: string): string => stringsOfPhp(` ${code.slice(1, -1)} `).slice(0, code.length);
  const text = view
    .replace(/\{\{--[^]*?(?:--\}\}|$)/g, blank)
    .replace(BLADE, (code, kept?: string) => kept ?? inner(code));
  return withoutDirectives(text).replace(COMPONENT_TAG, (tag) =>
    tag.replace(BOUND_ATTRIBUTE, (_whole, name: string, value: string) => name + inner(value)),
  );
}

/** MDX runs only its imports and what stands in braces. The rest is prose and samples of code. */
const withoutProse = (text: string): string =>
  text
    .replace(/```[^]*?(?:```|$)|`[^`\n]*`?/g, blank)
    .replace(/((?<![^\n])(?:import|export) .*|\{[^}]*)|[^{\n]+/g, (prose, code?: string) => code ?? blank(prose));

function withoutServerCode(file: string, text: string): string {
  if (/\.(rb|rake|ru|jbuilder)$/.test(file)) return stringsOfRuby(text);
  if (file.endsWith('.php')) return withoutBlade(text);
  if (file.endsWith('.mdx')) return withoutProse(text);
  if (file.endsWith('.erb')) return text.replace(/<%[^]*?(?:%>|$)/g, stringsOfRuby);
  if (!/\.(haml|slim)$/.test(file)) return text;
  return text.replace(/^[ \t]*[-=].*/gm, stringsOfRuby).replace(/^[ \t]*\/ .*|#\{[^}\n]*\}?/gm, blank);
}

/** Without a parser, only a comment that starts its line can be told for sure. Sprockets acts on `//= require`. */
const COMMENT_LINE = /^[ \t]*(?:\/\/(?![=/])|\/?\*+ (?!.*\*\/)|# ).*/gm;

/** The file's text with server code and comments blanked. Offsets are kept. */
export function browserText(file: string, text: string): string {
  const sent = withoutServerCode(file, text).replace(COMMENT_LINE, blank);
  if (!/\.(php|erb|html?|vue|svelte)$/.test(file)) return sent;
  return sent.replace(
    /(<script\b[^]*?(?:<\/script>|$))|<!--[^]*?(?:-->|$)/g,
    (comment, script?: string) => script ?? blank(comment),
  );
}
