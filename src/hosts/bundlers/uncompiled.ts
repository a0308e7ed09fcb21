// The messages for a use of the macro that reached a bundler's output without being compiled.
import type { Reference } from '../../compile/reference';
import { RoutesError } from '../../support/errors';
import { findReferences } from '../../syntax/find';

export const IN_A_MODULE = 'Call the helpers in a JavaScript or TypeScript module, and import that.';

export const ONE_PLUGIN = 'esbuild and Bun let only one plugin load each file';

export const notCompiled = (importer?: string): string =>
  `${importer} imports routes.macro, which cannot compile this kind of file. ${IN_A_MODULE}`;

export const globalNotCompiled = (file: string, { imported }: Reference, remedy: string): string =>
  `${file} uses ${imported}, which was not compiled: the bundler did not pass that file to routes.macro. ${remedy}`;

/** The uses of our globals that are left in some code. `readAs` is a file name that gives its language. */
export function globalsLeftIn(code: string, readAs = 'built.js'): Reference[] {
  try {
    return findReferences(code, readAs, () => true)?.references ?? [];
  } catch (error) {
    // The code is not JavaScript, or is a component whose compiler cannot be loaded. If it still imports the macro,
    // that import is reported elsewhere.
    if (error instanceof RoutesError) return [];
    throw error;
  }
}
