// For tests that start from nothing, as a user does.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createProject } from './project';

/** These flags of `rails new` leave out the gems that Debian's Rails does not bring, so that Bundler needs no network. */
export const WITHOUT_MISSING_GEMS = [
  '--skip-bundle',
  '--skip-asset-pipeline',
  '--skip-jbuilder',
  '--skip-dev-gems',
  '--skip-system-test',
  '--skip-brakeman',
  '--skip-rubocop',
];

const parents = [];
afterAll(() => parents.forEach((parent) => fs.rmSync(parent, { recursive: true, force: true, maxRetries: 5 })));

/**
 * An empty project whose real folder is outside the repository, so that it has only what npm installs in it.
 * That folder is named `blog`, and is alone in the folder `parent`.
 */
export function emptyProject() {
  const parent = fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-'));
  parents.push(parent);
  const project = createProject();
  fs.rmSync(project.dir, { recursive: true });
  fs.mkdirSync(path.join(parent, 'blog'));
  fs.symlinkSync(path.join(parent, 'blog'), project.dir);
  return { ...project, parent };
}
