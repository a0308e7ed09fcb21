import type { ErrorCode } from './error-codes';

/** Messages reach logs and the cache, so a URL in one loses its user and password. */
export const withoutSecrets = (text: string): string => text.replace(/(?<=\b[a-z]+:\/\/)[^\s/:@]*:\S*@/gi, '');

/** A failure that the user can mend. Its message names the cause and the way out, so no stack is shown. */
export class RoutesError extends Error {
  override name = 'RoutesError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(withoutSecrets(message));
  }
}

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error);

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) process.stderr.write(`routes.macro: warning: ${withoutSecrets(message)}\n`);
  warned.add(message);
}
