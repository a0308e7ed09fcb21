// A controller or a model is loaded only for its signatures and its route key, so most edits to one change no route.

/** Comments, heredocs, strings, and the marks that end a member. An attribute's `#[` starts no comment. */
const TOKENS =
  /\/\*[^]*?\*\/|(?:\/\/|#(?!\[)).*|<<<["']?(\w+)[^]*?\n\s*\1\b|'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|[{};]|[^{};'"/#<]+|[^]/g;

/** The members that decide a model's route key. */
const KEY_MEMBERS = /^(getRouteKeyName|getKeyName|primaryKey|__construct|initialize\w+)$/;

interface Piece {
  /** Up to its body. */
  head: string;
  whole: string;
}

/** Splits a file into statements and members. A namespace or a class is opened, and a function is not. */
function piecesOf(php: string): Piece[] {
  const pieces: Piece[] = [];
  let [head, whole, depth] = ['', '', 0];
  for (const [token] of php.matchAll(TOKENS)) {
    if (/^(\/[*/]|#(?!\[))/.test(token)) continue;
    whole += token;
    if (token === '{' && (depth > 0 || /\bfunction\b/.test(head))) depth++;
    else if (token === '}' && depth > 0) depth--;
    else if (depth === 0) head += token;
    if (depth > 0 || !/^[{};]$/.test(token)) continue;
    pieces.push({ head, whole });
    head = whole = '';
  }
  return [...pieces, { head, whole }];
}

/** The name of a method, a property or an import. Any other piece always counts. */
const nameOf = ({ head }: Piece): string | undefined =>
  /\bfunction\s+&?(\w+)/.exec(head)?.[1] ??
  /^\s*(?:public|protected|private)\b[^=(]*?\$(\w+)/.exec(head)?.[1] ??
  /^\s*use\s+\w+\\[\w\\\s]*?(\w+)\s*;/.exec(head)?.[1];

/** A parameter of a class type may be a bound model. */
const mayBindModel = ({ head }: Piece): boolean => /\bfunction\s+&?\w+\s*\([^]*\b[A-Z]\w*(\|null)?\s+\$/.test(head);

/** As much of a class file as can change a route: signatures, the route key, and whatever those name in turn. */
export function outlineOf(php: string): string {
  const pieces = piecesOf(php).map((piece) => ({ ...piece, name: nameOf(piece) }));
  let words = new Set<string>();
  for (;;) {
    const kept = pieces.map((piece) => {
      const isNeeded = !piece.name || KEY_MEMBERS.test(piece.name) || words.has(piece.name);
      // Without its name, so that the name does not count as used.
      return isNeeded ? piece.whole : mayBindModel(piece) ? piece.head.replace(/\bfunction\s+/, 'function_') : '';
    });
    const outline = kept.join(' ').replace(/\s+/g, ' ');
    const found = new Set(outline.match(/\w+/g));
    if ([...found].every((word) => words.has(word))) return outline;
    words = new Set([...words, ...found]);
  }
}
