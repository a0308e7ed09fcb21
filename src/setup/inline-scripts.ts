// No bundler compiles a view, so its scripts can only call a global. This tells them from the server's code around them.

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/.source;
const HEREDOC = /<<[<~-]['"]?(?<end>[A-Za-z_]+)\b[^]*?\n\s*\k<end>\b/.source;
const RUBY_TOKEN = new RegExp(`(${STRING}|${HEREDOC}|%[qQ]?\\{.*\\})|#.*|\\w+|[^]`, 'g');
const PHP_TOKEN = new RegExp(`(${STRING}|${HEREDOC})|(?:#|//).*|/\\*[^]*?\\*/|\\w+|[^]`, 'g');
const INTERPOLATION = /#\{[^}]*\}/g;

/** Server code may hand a script to the page, as in `onclick: "…"`. So the text of its strings stays. */
const stringsOfRuby = (code: string): string =>
  code.replace(RUBY_TOKEN, (token, text?: string) => text?.replace(INTERPOLATION, blank) ?? blank(token));

/** For a language whose strings and comments are much like Ruby's, such as CoffeeScript. */
export const isInString = (code: string, offset: number): boolean => stringsOfRuby(code)[offset] !== ' ';

const stringsOfPhp = (code: string): string =>
  code.replace(PHP_TOKEN, (token, text?: string) => (text ? withoutBlade(text) : blank(token)));

/** Echoes, blocks of PHP, and the start of a directive's arguments. An `@` before an echo leaves it to the browser. */
const BLADE = /(?<!@)\{\{[^]*?\}\}|\{!![^]*?!!\}|@php\b(?!\s*\()[^]*?@endphp|<\?(?:php|=)[^]*?(?:\?>|$)/g;
const DIRECTIVE = /(?<![\w@])@\w+[ \t]*(?=\()/g;
/** In a Blade component's tag, `:href="…"` is PHP. Anywhere else, and with two colons, it is Alpine's or Vue's. */
const COMPONENT_TAG = new RegExp(`<(?:x[-:]|livewire:|flux:)(?:${STRING}|[^>"'])*>`, 'g');
const BOUND_ATTRIBUTE = /(?<=\s:[\w.:-]+=)(?<!\s::[\w.:-]+=)(?:"[^"]*"|'[^']*')/g;

/** The length of the parentheses that a text starts with. */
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

/** What a browser may run of a file, at the same offsets. Server code and HTML's comments are blanked. */
export function browserText(file: string, text: string): string {
  const sent = withoutServerCode(file, text);
  if (!/\.(php|erb|html?|vue|svelte)$/.test(file)) return sent;
  return sent.replace(
    /(<script\b[^]*?<\/script>)|<!--[^]*?-->/g,
    (comment, script?: string) => script ?? blank(comment),
  );
}

export interface GlobalUse {
  /** The offsets of its start, which may be that of `window`, and of the global's name. */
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

/** Each `Routes` and `route` in a text, bare or on `window`, but for those on a line of comment. */
export const findGlobalUses = (text: string): GlobalUse[] =>
  [...text.matchAll(GLOBAL_USE)]
    .filter(({ index }) => !isInComment(text, index))
    .map(({ index, groups: { owner = '', member, key, route } = {} }) => ({
      start: index,
      nameStart: index + owner.length,
      global: text[index + owner.length] === 'R' ? 'Routes' : 'route',
      name: member ?? key ?? route,
    }));

/** Only a whole line of comment is sure to be one. Sprockets reads those that start with `=`. */
export const isInComment = (text: string, offset: number): boolean =>
  /^\s*(\/\/(?![=/])|\/?\*+ (?!.*(\*\/|import\())|# )/.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
