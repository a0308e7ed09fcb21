/** A failure that the user can mend. Its message names the cause and the way out, so no stack is shown. */
export class RoutesError extends Error {
  override name = 'RoutesError';
}

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error);

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) process.stderr.write(`routes.macro: warning: ${message}\n`);
  warned.add(message);
}
