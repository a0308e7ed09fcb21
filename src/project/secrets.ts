// Messages reach logs and the cache, so a password in the option `command` or in the environment is kept out of them.
import { RUNNERS } from '../backends';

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

/** Hides, in what a backend printed, the values of its command and its environment that may be secrets. */
export function hideSecrets(text: string, command: string | string[], env: NodeJS.ProcessEnv): string {
  const secrets = [...valuesIn(command), ...Object.entries(env)].flatMap(([name, value = '']) => {
    const isSecret = (SECRET_NAME.test(name) && !/^(OLD)?PWD$/.test(name)) || name === '-p' || KEY_LIKE.test(value);
    const passwordInUrl = /:\/\/[^\s/:@]*:(\S+)@/.exec(value)?.[1];
    return [...(isSecret ? [value, ...value.split('\n')] : []), ...(passwordInUrl ? [passwordInUrl] : [])];
  });
  return secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET && !/^(true|false|null)$/i.test(secret))
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
}
