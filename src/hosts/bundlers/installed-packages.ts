import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { findUp, textIfAny } from '../../support/files';
import { MACRO } from '../../support/package';

interface PackageJson {
  main?: string;
  module?: string;
  exports?: unknown;
  dependencies?: object;
  devDependencies?: object;
  peerDependencies?: object;
}

function packageIn(dir: string): PackageJson {
  try {
    return JSON.parse(textIfAny(join(dir, 'package.json')).replace(/^\ufeff/, ''));
  } catch {
    return {};
  }
}

const pathsIn = (target: unknown): string[] =>
  typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(pathsIn);

function usesMacro(
  dir: string,
  { dependencies, peerDependencies, main = 'index.js', module, exports }: PackageJson,
): boolean {
  if (MACRO in { ...dependencies, ...peerDependencies }) return true;
  const [entry] = pathsIn((exports as Record<string, unknown>)?.['.'] ?? exports ?? module ?? main).filter((path) =>
    /\.[cm]?js$/.test(path),
  );
  return !!entry && /["']routes\.macro["']/.test(textIfAny(join(dir, entry)));
}

/** The project's installed packages that declare the macro or import it in their entry, and theirs in turn. */
export function packagesUsingMacro(start: string, found = new Set<string>()): string[] {
  const root = findUp(start, (dir) => (existsSync(join(dir, 'package.json')) ? dir : undefined)) ?? start;
  const { dependencies, devDependencies } = packageIn(root);
  for (const name of Object.keys({ ...dependencies, ...(found.size === 0 && devDependencies) })) {
    const dir = findUp(root, (folder) => [join(folder, 'node_modules', name)].find(existsSync));
    if (!dir || name === MACRO || found.has(name) || !usesMacro(dir, packageIn(dir))) continue;
    packagesUsingMacro(realpathSync(dir), found.add(name));
  }
  return [...found];
}
