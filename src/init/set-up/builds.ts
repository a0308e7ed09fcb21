// Which of a project's files its bundlers will compile, once they have the plugin.
import { dirname, join } from 'node:path';
import { IN_A_MODULE } from '../../hosts/bundlers/uncompiled';
import { SOURCE_FILE } from '../../hosts/text/transform';
import type { ProjectFiles } from '../../inspect/files';
import type { ScannedFile } from '../../inspect/scan';
import { dependsOn, type Toolchain } from '../../inspect/toolchains';
import { findUp, portablePath } from '../../support/files';

export interface Builds {
  /** The toolchains that build what is deployed. */
  bundlers: Toolchain[];
  /** Whether Sprockets, an import map or the web server hands out the file at this absolute path as it is. */
  isServedAsItIs(file: string): boolean;
  /** Why our plugin will not compile the file, and what to do. Undefined if it will. */
  whyNotCompiled(file: string): string | undefined;
  canEdit(file: ScannedFile): boolean;
}

const NOT_BUNDLED =
  'Sprockets or the import map serves this file, so no bundler compiles it. Get its helpers from a global or from a plain module (npx routes-macro generate), as docs/scripts-in-views.md shows.';

export function buildsOf(files: ProjectFiles, toolchains: Toolchain[]): Builds {
  const bundlers = toolchains.filter(({ isForTests }) => !isForTests);
  const isPinning = files.has(files.inApp('config/importmap.rb')) && files.hasGem('importmap-rails');
  const takeOnlyModules = bundlers.some(({ entry }) => ['esbuild', 'bun', 'babel', 'swc-plugin'].includes(entry));
  const hidesTypeScript = bundlers.some(({ slot }) => slot === 'babel') && dependsOn(files, 'ts-loader');

  function isServedAsItIs(file: string): boolean {
    const inApp = portablePath(files.appDir, file);
    const isPinned = isPinning && /^(app|vendor)\/javascript\//.test(inApp);
    return bundlers.length === 0 || isPinned || /^((app|lib|vendor)\/assets|public)\//.test(inApp);
  }

  /** A package.json that has only `type` just tells Node how to read the folder. */
  const isPackage = (file: string): boolean => files.has(file) && Object.keys(files.json(file) ?? {}).join() !== 'type';

  function whyNotCompiled(file: string): string | undefined {
    if (isServedAsItIs(file)) return NOT_BUNDLED;
    const home = findUp(dirname(file), (dir) =>
      dir === files.root || isPackage(join(dir, 'package.json')) ? dir : undefined,
    );
    if (home !== files.root)
      return 'This file belongs to another package, with a build of its own. Run init in that package.';
    if (/(^|\/)(e2e|cypress|playwright)\//.test(portablePath(files.root, file)))
      return 'Browser tests do not go through your bundler. Write the helpers to a plain module for them to import: npx routes-macro generate.';
    if (!SOURCE_FILE.test(file)) return `init cannot edit this kind of file. ${IN_A_MODULE}`;
    if (hidesTypeScript && /\.[cm]?tsx?$/.test(file))
      return `ts-loader compiles this file, so the Babel plugin may never see it. ${IN_A_MODULE}`;
    return takeOnlyModules && /\.(vue|svelte)$/.test(file)
      ? `Your build tool cannot compile route calls in a Vue or Svelte component. ${IN_A_MODULE}`
      : undefined;
  }
  return {
    bundlers,
    isServedAsItIs,
    whyNotCompiled,
    canEdit: ({ file, isParsed }) => isParsed && !whyNotCompiled(file),
  };
}
