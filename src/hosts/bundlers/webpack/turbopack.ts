import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { RoutesError } from '../../../support/errors';
import { isInside } from '../../../support/files';

/** Turbopack does not tell a loader its root, so this reads it from the runtime script of the loader's process. */
function turbopackRoot(): string | undefined {
  try {
    const chunks = dirname(process.argv[1]);
    const found = /RELATIVE_ROOT_PATH = "(.*?)"/.exec(readFileSync(join(chunks, '[turbopack]_runtime.js'), 'utf8'));
    return found ? resolve(chunks, '..', '..', found[1]) : undefined;
  } catch {
    return undefined;
  }
}

let root: string | undefined | null = null;

/**
 * Turbopack's root, if the project is built by Turbopack. A loader's dependency on any path outside it is an error
 * there.
 */
export function turbopackRootFor(project: string): string | undefined {
  if (root === null) root = process.env.TURBOPACK ? turbopackRoot() : undefined;
  return root && isInside(root, project) ? root : undefined;
}

export function assertInTurbopackRoot(paths: string[], root: string): void {
  let needed = root;
  for (const path of paths) while (!isInside(needed, path) && dirname(needed) !== needed) needed = dirname(needed);
  if (needed !== root)
    throw new RoutesError(
      'outsideRoot',
      `Turbopack cannot watch the route files, which are outside its root ${root}. Set turbopack.root in your Next.js config to ${needed}.`,
    );
}
