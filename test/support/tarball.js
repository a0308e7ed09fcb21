import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './project';

let folder;

/**
 * The path of the tarball that `npm pack` makes of the package as it is built now. It lasts until the test file ends.
 * Scripts are skipped, since a rebuild would replace `dist` under the tests that are reading it.
 */
export function packedTarball() {
  if (!fs.existsSync(path.join(ROOT, 'dist'))) throw new Error('There is nothing to pack. Run `npm run build` first.');
  folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-tarball-'));
  if (fs.readdirSync(folder).length === 0)
    execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: ROOT, stdio: 'pipe' });
  return path.join(folder, fs.readdirSync(folder)[0]);
}

afterAll(() => folder && fs.rmSync(folder, { recursive: true, force: true }));
