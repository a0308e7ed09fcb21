import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../../../support/data';
import { findUp, textIfAny } from '../../../support/files';
import { MACRO } from '../../../support/package';

type PackageJson = Record<string, unknown>;

function packageIn(dir: string): PackageJson {
  try {
    const manifest: unknown = JSON.parse(textIfAny(join(dir, 'package.json')).replace(/^\ufeff/, ''));
    return isRecord(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

const namesIn = (...lists: unknown[]): string[] => lists.filter(isRecord).flatMap(Object.keys);

const pathsIn = (target: unknown): string[] =>
  typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(pathsIn);

function usesMacro(
  dir: string,
  { dependencies, peerDependencies, main = 'index.js', module, exports }: PackageJson,
): boolean {
  if (namesIn(dependencies, peerDependencies).includes(MACRO)) return true;
  const [entry] = pathsIn((isRecord(exports) ? exports['.'] : undefined) ?? exports ?? module ?? main).filter((path) =>
    /\.[cm]?js$/.test(path),
  );
  return !!entry && /["']routes\.macro["']/.test(textIfAny(join(dir, entry)));
}

/** The installed packages that depend on routes.macro or import it in their entry file, searched recursively. */
export function packagesUsingMacro(start: string, found = new Set<string>()): string[] {
  const root = findUp(start, (dir) => (existsSync(join(dir, 'package.json')) ? dir : undefined)) ?? start;
  const { dependencies, devDependencies } = packageIn(root);
  for (const name of namesIn(dependencies, found.size === 0 && devDependencies)) {
    const dir = findUp(root, (folder) => [join(folder, 'node_modules', name)].find(existsSync));
    if (!dir || name === MACRO || found.has(name) || !usesMacro(dir, packageIn(dir))) continue;
    packagesUsingMacro(realpathSync(dir), found.add(name));
  }
  return [...found];
}
