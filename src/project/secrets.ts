// Messages reach logs and the cache, so a password in the option `command`, the environment or a dotenv file is kept out
// of them.
import { join } from 'node:path';
import { RUNNERS } from '../backends';
import { mapValues } from '../support/data';
import { textIfAny } from '../support/files';
import { entriesOf } from './backend-files';

const HIDDEN = '***';

const SHELL_WORD = /(?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*'|["'\\])+/g;

const ASSIGNMENT = /^["']?(-{0,2}[\w.-]+)=([^]*)$/;

const PLAIN_WORD = /^(-[a-zA-Z]?|--[a-z-]*|&&|\||compose|exec|run|runner)$/;

const PROGRAMS = [/^(docker(-compose)?|podman|kubectl|ssh|env)$/, ...RUNNERS.map(({ programs }) => programs)];

/** A password can look like any word, so a command is shown with all but flag names and known words hidden. */
const isHarmless = (word: string): boolean =>
  PLAIN_WORD.test(word) || PROGRAMS.some((program) => program.test(word.replace(/^\S*[\\/]|\.(exe|bat)$/g, '')));

const SECRET_NAME = /pass|pwd$|secret|key|token|credential|auth|dsn|salt|private|signature/i;

/** A long run of letters and digits is treated as a secret, whatever its variable is called. */
const KEY_LIKE = /^(?=.*\d)(?=.*[a-z])[\w+=:-]{16,}$/i;

/** Shorter values are not hidden, since they would also match line numbers and ordinary words in the output. */
const SHORTEST_SECRET = 4;

const wordsOf = (command: string | string[]): string[] =>
  typeof command === 'string' ? (command.match(SHELL_WORD) ?? []) : command;

const unquoted = (text: string): string => text.replace(/["']/g, '');

export function shownCommand(command: string | string[]): string {
  const words = wordsOf(command);
  // The program is the first word after any `NAME=value` words. If a value holds `$(…)`, the next word may belong to
  // that inner command, so the search stops there.
  const program = words.findIndex((word) => !ASSIGNMENT.test(word) || /\$\(|`/.test(word));
  return words
    .map((word, index) => {
      const name = ASSIGNMENT.exec(word)?.[1];
      return name ? `${name}=${HIDDEN}` : index === program || isHarmless(word) ? word : HIDDEN;
    })
    .join(' ');
}

/** The values in a command that a program may print back: those of its variables and flags. */
function valuesIn(command: string | string[]): [name: string, value: string][] {
  return wordsOf(command).flatMap((word, index, words): [string, string][] => {
    const [, name, value] = ASSIGNMENT.exec(word) ?? /^(-p)(.+)/.exec(word) ?? [];
    if (name) return [[name, unquoted(value)], ...(/\s/.test(value) ? valuesIn(unquoted(word)) : [])];
    if (/^["'].*\s/.test(word) || (Array.isArray(command) && /\s/.test(word))) return valuesIn(unquoted(word));
    return isHarmless(word) ? [] : [[words[index - 1] ?? '', unquoted(word)]];
  });
}

const DOTENV_LINE = /^[ \t]*(?:export[ \t]+)?([\w.]+)[ \t]*[=:][ \t]*("(?:[^"\\]|\\[^])*"|'[^']*'|.*)/gm;

/**
 * The values in an app's dotenv files. Each is given as it is written and as it may be read, since parsers differ over
 * comments and escapes, and one that fails prints the line.
 */
const writtenValuesIn = (dir: string): [name: string, value: string][] =>
  entriesOf(dir)
    .filter(({ name }) => /^\.env(?!\.(example|sample))/.test(name))
    .flatMap(({ name }) => [
      ...textIfAny(join(dir, name))
        .replace(/^\ufeff|\r/g, '')
        .matchAll(DOTENV_LINE),
    ])
    .flatMap(([, name, written]) => {
      const inner = /^(["'])([^]*)\1$/.exec(written)?.[2];
      const readings =
        inner === undefined
          ? [written, written.split(/\s#/)[0], written.split('#')[0]]
          : [inner, inner.replace(/\\(.)/g, (_, char: string) => (char === 'n' ? '\n' : char))];
      return readings.map((value): [string, string] => [name, value.trim()]);
    });

/** The same, and with each `${NAME}` filled in. */
function dotenvValuesIn(dir: string, env: NodeJS.ProcessEnv): [name: string, value: string][] {
  const known = new Map(Object.entries(env));
  return writtenValuesIn(dir).flatMap(([name, written]): [string, string][] => {
    const value = written.replace(/\$\{?(\w+)\}?/g, (whole, other: string) => known.get(other) ?? whole);
    known.set(name, value);
    return [
      [name, written],
      [name, value],
    ];
  });
}

/** A secret as it is, and as JSON, PHP's JSON and a URL would spell it. */
function spellingsOf(secret: string): string[] {
  const json = JSON.stringify(secret).slice(1, -1);
  return [secret, json, json.replaceAll('/', '\\/'), `${new URLSearchParams([['', secret]])}`.slice(1)];
}

/** Default parameters as they may be shown. */
export const shownDefaults = (defaults: Record<string, unknown>): Record<string, unknown> =>
  mapValues(defaults, (value, key) => (SECRET_NAME.test(key) || KEY_LIKE.test(`${value}`) ? HIDDEN : value));

/** Hides, in what the backend in `dir` printed, the values of its command, its environment and its dotenv files that may be secrets. */
export function hideSecrets(text: string, command: string | string[], env: NodeJS.ProcessEnv, dir: string): string {
  const secrets = [...valuesIn(command), ...Object.entries(env), ...dotenvValuesIn(dir, env)].flatMap(
    ([name, value = '']) => {
      const isSecret = (SECRET_NAME.test(name) && !/^(OLD)?PWD$/.test(name)) || name === '-p' || KEY_LIKE.test(value);
      const keysInUrl = value.includes('://') ? value.split(/[/?&=]/).filter((piece) => KEY_LIKE.test(piece)) : [];
      const passwordInUrl = /:\/\/[^\s/:@]*:(\S+)@/.exec(value)?.[1];
      return [
        ...(isSecret ? [value, ...value.split('\n')] : []),
        ...(passwordInUrl ? [passwordInUrl] : []),
        ...keysInUrl,
      ];
    },
  );
  return secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET && !/^(true|false|null)$/i.test(secret))
    .flatMap(spellingsOf)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
}
