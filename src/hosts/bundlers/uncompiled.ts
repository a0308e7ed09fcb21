// What a bundler says of a use of the macro that reached its output.
import { findReferences } from '../text/find';

export const notCompiled = (importer?: string): string =>
  `${importer} imports routes.macro, but is not a kind of file that it compiles. Call the helpers in a module, and import that.`;

/** The warning for a module whose code still calls a global of ours. `readAs` is a file name that gives its language. */
export function warningOfGlobals(file: string, read: () => string, readAs = 'built.js'): string | undefined {
  if (/[\\/]node_modules[\\/]/.test(file)) return undefined;
  try {
    const [first] = findReferences(read(), readAs, () => true)?.references ?? [];
    return (
      first &&
      `${file} uses ${first.imported}, which was not compiled: routes.macro did not get that file. List it before the other plugins, or call the helper in a module and import that.`
    );
  } catch {
    // It is no JavaScript, or no file.
    return undefined;
  }
}
