// The environment variables that an app's routes may have come from.
import { randomBytes } from 'node:crypto';
import type { Sources } from '../backends/backend';
import { hash, isString, objectOf, recordOf } from '../support/data';

/** Variables that a shell or a package manager changes from one command to the next. A change never causes a boot. */
const OF_THE_SHELL =
  /^(_|PATH|MANPATH|PWD|OLDPWD|SHLVL|COLUMNS|LINES|INIT_CWD|PROJECT_CWD|NODE|NODE_PATH|RUBYOPT|RUBYLIB|RUBYGEMS_GEMDEPS|GEM_HOME|GEM_PATH|BUNDLE_(BIN_PATH|LOCKFILE)|(npm|pnpm|yarn|berry|bun|corepack|bundler|rbenv)_.*)$/i;

/** Variables that a terminal, a bundler or a test runner sets. They cause a boot only if the app's code reads them. */
const OF_THE_TOOLS =
  /^(TERM|COLOR|COLORTERM|(NO|FORCE)_COLOR|EDITOR|NODE_(ENV|OPTIONS)|BABEL_ENV|DEV|PROD|SSR|MODE|TEST|BASE_URL|RAILS_GROUPS|TURBOPACK|RUST_MIN_STACK|WATCHPACK_.*|(JEST|VITEST|TINYPOOL|VITE_RUBY|VITE_USER|ROLLUP|WEBPACK|RSPACK|_*NEXT)(_.*)?)$/;

export const isOfTheShell = (name: string): boolean => OF_THE_SHELL.test(name);

/** A value may be a secret, so only a salted digest is kept. A variable that is not set has none. */
export interface VariableDigests {
  salt: string;
  digests: Record<string, string>;
}

export const isVariableDigests = objectOf<VariableDigests>({ salt: isString, digests: recordOf(isString) });

/** The variables to compare at startup. `fixed` names those to leave out because the cache key already covers them. */
export function countedVariables(sources: Sources, fixed: string[]): string[] {
  const others = [...sources.libraryVariables, ...(sources.readsAnyVariable ? Object.keys(process.env) : [])];
  return [...new Set([...sources.variables, ...others.filter((name) => !OF_THE_TOOLS.test(name))])].filter(
    (name) => !isOfTheShell(name) && !fixed.includes(name),
  );
}

export function digestVariables(
  values: [name: string, value: string | undefined][],
  salt = randomBytes(16).toString('hex'),
): VariableDigests {
  const digests = values.flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, hash(salt, name, value)]],
  );
  return { salt, digests: Object.fromEntries(digests) };
}

/** The name of the first of these variables whose value has changed. */
export function changedVariable(
  earlier: VariableDigests,
  values: [name: string, value: string | undefined][],
): string | undefined {
  const { digests } = digestVariables(values, earlier.salt);
  return values.map(([name]) => name).find((name) => digests[name] !== earlier.digests[name]);
}

export const valuesOf = (names: string[]): [string, string | undefined][] =>
  names.map((name) => [name, process.env[name]]);
