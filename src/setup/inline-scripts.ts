// No bundler compiles a view, so its scripts can only call a global. This module finds those calls, and tells them
// apart from the Ruby or PHP around them.

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/.source;
const HEREDOC = /<<[<~-]['"]?(?<end>[A-Za-z_]+)\b[^]*?\n\s*\k<end>\b/.source;
const RUBY_TOKEN = new RegExp(`(${STRING}|${HEREDOC}|%[qQ]?\\{.*\\})|#.*|\\w+|[^]`, 'g');
const PHP_TOKEN = new RegExp(`(${STRING}|${HEREDOC})|(?:#|//).*|/\\*[^]*?\\*/|\\w+|[^]`, 'g');
const INTERPOLATION = /#\{[^}]*\}/g;

/** Blanks Ruby code but keeps its strings, because a string may hold a script for the page, as in `onclick: "…"`. */
const stringsOfRuby = (code: string): string =>
  code.replace(RUBY_TOKEN, (token, text?: string) => text?.replace(INTERPOLATION, blank) ?? blank(token));

/** Whether an offset is inside a string. It reads the code as Ruby, which is close enough for CoffeeScript. */
export const isInString = (code: string, offset: number): boolean => stringsOfRuby(code)[offset] !== ' ';

const stringsOfPhp = (code: string): string =>
  code.replace(PHP_TOKEN, (token, text?: string) => (text ? withoutBlade(text) : blank(token)));

/** Blade's echoes and blocks of PHP. `@{{ … }}` is not one: Blade leaves it for the browser. */
const BLADE = /(?<!@)\{\{[^]*?\}\}|\{!![^]*?!!\}|@php\b(?!\s*\()[^]*?@endphp|<\?(?:php|=)[^]*?(?:\?>|$)/g;
const DIRECTIVE = /(?<![\w@])@\w+[ \t]*(?=\()/g;
/** In a Blade component's tag, `:href="…"` is PHP. Anywhere else, and with two colons, it is Alpine's or Vue's. */
const COMPONENT_TAG = new RegExp(`<(?:x[-:]|livewire:|flux:)(?:${STRING}|[^>"'])*>`, 'g');
const BOUND_ATTRIBUTE = /(?<=\s:[\w.:-]+=)(?<!\s::[\w.:-]+=)(?:"[^"]*"|'[^']*')/g;

/** The length of the parenthesised arguments at the start of a text, or 0 if they are never closed. */
function lengthOfArguments(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(new RegExp(`${STRING}|[()]`, 'g'))) {
    depth += Number(token === '(') - Number(token === ')');
    if (depth === 0) return index + 1;
  }
  return 0;
}

function withoutBlade(view: string): string {
  const inner = (code: string): string => stringsOfPhp(` ${code.slice(1, -1)} `);
  let text = view
    .replace(/\{\{--[^]*?--\}\}/g, blank)
    .replace(
      new RegExp(`(@verbatim[^]*?@endverbatim)|${BLADE.source}`, 'g'),
      (code, kept?: string) => kept ?? inner(code),
    );
  for (const { 0: name, index } of text.matchAll(DIRECTIVE)) {
    const start = index + name.length;
    const end = start + lengthOfArguments(text.slice(start));
    text = text.slice(0, start) + stringsOfPhp(text.slice(start, end)) + text.slice(end);
  }
  return text.replace(COMPONENT_TAG, (tag) => tag.replace(BOUND_ATTRIBUTE, inner));
}

function withoutServerCode(file: string, text: string): string {
  if (/\.(rb|rake|ru|jbuilder)$/.test(file)) return stringsOfRuby(text);
  if (file.endsWith('.php')) return withoutBlade(text);
  if (file.endsWith('.erb')) return text.replace(/<%[^]*?%>/g, stringsOfRuby);
  if (!/\.(haml|slim)$/.test(file)) return text;
  return text
    .replace(/^[ \t]*[-=].*/gm, stringsOfRuby)
    .replace(new RegExp(`^[ \\t]*/ .*|${INTERPOLATION.source}`, 'gm'), blank);
}

/**
 * The file's text with server code and HTML comments blanked, which leaves what a browser may run. Offsets are kept.
 */
export function browserText(file: string, text: string): string {
  const sent = withoutServerCode(file, text);
  if (!/\.(php|erb|html?|vue|svelte)$/.test(file)) return sent;
  return sent.replace(
    /(<script\b[^]*?<\/script>)|<!--[^]*?-->/g,
    (comment, script?: string) => script ?? blank(comment),
  );
}

export interface GlobalUse {
  /**
   * In `window.Routes`, `start` is the offset of `window` and `nameStart` that of `Routes`. Otherwise they are equal.
   */
  start: number;
  nameStart: number;
  global: string;
  /** The helper or the route, where a literal names it. */
  name?: string;
}

export const WINDOW = /(?:window|globalThis|global|self)\??\./.source;

const HELPER_USE = /Routes\b(?:\s*\??\.\s*(?<member>\w+)|\[['"](?<key>\w+)['"]\])?/.source;
const ROUTE_USE = /route\b(?:\((?:\)\s*\.(?:current|has)\()?\s*\\?['"`](?<route>[\w.:-]+)\\?['"`]\s*[,)])?/.source;
const GLOBAL_USE = new RegExp(`(?<![\\w$.]|::|->)(?<owner>${WINDOW})?(?:${HELPER_USE}|${ROUTE_USE})`, 'g');

/** Finds each `Routes` and `route` in a text, bare or on `window`. Lines that are comments are skipped. */
export const findGlobalUses = (text: string): GlobalUse[] =>
  [...text.matchAll(GLOBAL_USE)]
    .filter(({ index }) => !isInComment(text, index))
    .map(({ index, groups: { owner = '', member, key, route } = {} }) => ({
      start: index,
      nameStart: index + owner.length,
      global: text[index + owner.length] === 'R' ? 'Routes' : 'route',
      name: member ?? key ?? route,
    }));

/**
 * Whether an offset is on a line that starts as a comment. Without a parser, no other comment can be told for sure. A
 * line such as `//= require` does not count, since Sprockets acts on it.
 */
export const isInComment = (text: string, offset: number): boolean =>
  /^\s*(\/\/(?![=/])|\/?\*+ (?!.*(\*\/|import\())|# )/.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
