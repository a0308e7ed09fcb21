// Reads how an app's Ruby sets a gem up.
import type { ProjectFiles } from '../../../inspect/files';
import { type Literal, readItems, readLiteral, split, type Token, tokensOf } from './literals';

export interface Setting {
  file: string;
  text: string;
  value: Literal;
}

/** By name. A setting that is absent has no entry. */
export type Settings = Map<string, Setting>;

const CONDITIONS = ['if', 'unless', 'case', 'while', 'until'];
const BLOCKS = ['begin', 'def', 'class', 'module', 'for'];

export const rubyFilesWith = (files: ProjectFiles, ...words: string[]): string[] =>
  files
    .all()
    .filter(
      (file) =>
        /\.(rb|rake|erb)$|Rakefile$|[\\/]bin[\\/]\w+$/.test(file) &&
        words.some((word) => files.read(file).includes(word)),
    );

const joined = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');

/** A file's statements, each with whether it runs only under a condition. A test that the gem is loaded is none. */
function statementsIn(code: string): { tokens: Token[]; isConditional: boolean }[] {
  const open: boolean[] = [];
  const lines = tokensOf('ruby', code).map((token) => (token.text === ';' ? { ...token, text: '\n' } : token));
  return split(lines, '\n').map((tokens) => {
    const isConditional = open.includes(true);
    const isGuard = tokens.some(({ text }) => text === 'defined?');
    for (const [index, { text }] of tokens.entries()) {
      const previous = tokens[index - 1]?.text;
      const startsValue = previous === undefined || previous === '=';
      if (previous === '.') continue;
      if (text === 'end') open.pop();
      else if (text === 'do' || (startsValue && BLOCKS.includes(text))) open.push(false);
      else if (startsValue && CONDITIONS.includes(text)) open.push(!isGuard);
    }
    return { tokens, isConditional };
  });
}

/** The `config.name = value` lines in each block of a call such as `JsRoutes.setup`. */
export function blockSettings(files: ProjectFiles, setUp: string): Settings {
  const settings: Settings = new Map();
  for (const file of rubyFilesWith(files, setUp)) {
    const text = files.read(file);
    let receiver: string | undefined;
    const read = ({ tokens, isConditional }: { tokens: Token[]; isConditional: boolean }): void => {
      const bar = joined(tokens).includes(setUp) ? tokens.findIndex((token) => token.text === '|') : -1;
      if (bar >= 0) receiver = tokens[bar + 1]?.text;
      if (bar >= 0 && tokens[bar - 1].text === '{')
        return split(tokens.slice(bar + 3), '\n').forEach((inner) => read({ tokens: inner, isConditional }));
      const at = tokens.findIndex((token, index) => token.text === receiver && tokens[index + 1]?.text === '.');
      if (at < 0) return;
      const end = tokens.findIndex((token, index) => index > at && !/^(\.|\w+)$/.test(token.text));
      const name = joined(tokens.slice(at + 2, end)).replace(/\.(merge|push|concat|update)$/, '');
      const isPlain = at === 0 && tokens[end]?.text === '=' && !isConditional && !settings.has(name);
      const { start } = tokens[at];
      const value: Literal = isPlain ? { ...readLiteral(tokens.slice(end + 1)), start } : { kind: 'unreadable', start };
      settings.set(end < 0 || !isPlain ? name.replace(/\.\w+!$/, '') : name, { file, text, value });
    };
    statementsIn(text).forEach(read);
    // A block with no parameter, or one past Ruby that we misread, may set anything.
    const start = text.indexOf(setUp);
    if (receiver === undefined && joined(tokensOf('ruby', text)).includes(setUp))
      settings.set('setup', { file, text, value: { kind: 'unreadable', start } });
  }
  return settings;
}

/** The arguments of each call of a method such as `JsRoutes.generate!`. The first that has no key is named `first`. */
export function callSettings(files: ProjectFiles, owner: string, method: string, first: string): Settings[] {
  return rubyFilesWith(files, `${owner}.${method}`).flatMap((file) => {
    const text = files.read(file);
    const tokens = tokensOf('ruby', text);
    return tokens.flatMap((_token, index) => {
      if (joined(tokens.slice(index, index + 3)) !== `${owner}.${method}`) return [];
      const rest = tokens.slice(index + 3);
      const [given] = rest[0]?.text === '(' ? split(rest.slice(1), '') : split(rest, '\n');
      // A condition may follow the call, and so may the end of an ERB tag.
      const end = given.findIndex((token) => [...CONDITIONS, '%'].includes(token.text));
      const items = readItems(end < 0 ? given : given.slice(0, end));
      return new Map(items.map(([key, value], at) => [key ?? (at === 0 ? first : 'arguments'), { file, text, value }]));
    });
  });
}
