import { fieldOf, isString, objectOf } from './data';
import type { ErrorCode } from './error-codes';

/** Messages reach logs and the cache, so a URL in one loses its user and password. */
export const withoutSecrets = (text: string): string => text.replace(/(?<=\b[a-z]+:\/\/)[^\s/:@]*:\S*@/gi, '');

/** A failure that the user can fix. Its message gives the cause and what to do, so no stack trace is shown. */
export class RoutesError extends Error {
  override name = 'RoutesError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(withoutSecrets(message));
  }
}

// These read an error's fields without checking its class, since under Jest, Node's own errors fail `instanceof Error`.
export const messageOf = (error: unknown): string => String(fieldOf(error, 'message') ?? error);

export const stackOf = (error: unknown): string => String(fieldOf(error, 'stack') ?? error);

/** The code that Node or a library gave its error, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  const code = fieldOf(error, 'code');
  return isString(code) ? code : undefined;
}

/** An error as plain data, in which form it passes from one process to another. */
export interface Failure {
  code: string;
  message: string;
}

export const isFailure = objectOf<Failure>({ code: isString, message: isString });

export function failureOf(error: unknown): Failure {
  const code: ErrorCode = error instanceof RoutesError ? error.code : 'unexpected';
  return { code, message: messageOf(error) };
}

// Safe: `failureOf` wrote the code, in a process that runs this same build.
export const errorFrom = ({ code, message }: Failure): RoutesError => new RoutesError(code as ErrorCode, message);

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) process.stderr.write(`routes.macro: warning: ${withoutSecrets(message)}\n`);
  warned.add(message);
}
