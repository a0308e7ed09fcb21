// esbuild and Bun let only one plugin load each file. With the option `globals`, a file that another plugin loaded can
// use routes without an import that would fail the build, so the finished build is searched for such uses.
import { resolve } from 'node:path';
import type { Reference } from '../../../compile/reference';
import { warnOnce } from '../../../support/errors';
import { isInstalled, textIfAny } from '../../../support/files';
import { SOURCE_FILE } from '../../text/transform';
import { globalNotCompiled, globalsLeftIn, IN_A_MODULE, ONE_PLUGIN } from '../uncompiled';

const LIST_FIRST = 'List routes.macro before the other plugins, or call the helper in a module and import that.';

/** These never become code, and may be large. */
const ASSET = /\.(json|css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|wasm)$/;

export interface FinishedBuild {
  /** The files that went into it, from the working folder. */
  inputs: string[];
  readScripts(): Promise<string[]>;
}

/** Whether a text in any language has the words of a use: its global, and the helper or route that it names. */
function hasWordsOf({ imported, expression }: Reference, text: string): boolean {
  const named =
    expression.use === 'member' ? expression.key : expression.use === 'call' ? expression.args[0] : undefined;
  return text.includes(imported) && (named?.kind !== 'literal' || text.includes(String(named.value)));
}

/**
 * Gives an error for each file in another language that still uses a global. A JavaScript or TypeScript file gets only
 * a warning, since reordering the plugins fixes it.
 */
export async function checkUnseenFiles(build: FinishedBuild, cwd: string, seen: Set<string>): Promise<string[]> {
  const unseen = build.inputs.map((path) => resolve(cwd, path)).filter((file) => !seen.has(file) && !isInstalled(file));
  const errors: string[] = [];
  let left: Reference[] | undefined;
  for (const file of unseen.filter((path) => !ASSET.test(path))) {
    const text = textIfAny(file);
    if (SOURCE_FILE.test(file)) {
      const [use] = globalsLeftIn(text, file);
      // esbuild does not print the warnings that a plugin gives at the end of a build.
      if (use) warnOnce(globalNotCompiled(file, use, LIST_FIRST));
    } else if (/\b(route|Routes)\b/.test(text)) {
      // We cannot parse that language, so we search the built JavaScript for uses that this file could have made.
      left ??= (await build.readScripts()).flatMap((script) => globalsLeftIn(script));
      const use = left.find((reference) => hasWordsOf(reference, text));
      if (use) errors.push(globalNotCompiled(file, use, `${ONE_PLUGIN}. ${IN_A_MODULE}`));
    }
  }
  return errors;
}
