// Where the declarations go, and how an editor comes to read them.
import { DEFAULT_TYPES_FILE } from '../options/resolve';
import { SOURCE_ROOTS } from './sources';
import type { Workspace } from './workspace';

/** The value for the option `types`. */
export function typesFileFor(workspace: Workspace): string {
  const root = SOURCE_ROOTS.find((folder) => workspace.has(folder));
  return root ? `${root}/${DEFAULT_TYPES_FILE}` : DEFAULT_TYPES_FILE;
}

export function setUpEditor(workspace: Workspace, typesFile: string): void {
  if (!workspace.has('tsconfig.json') && !workspace.has('jsconfig.json') && !workspace.has(typesFile)) return;
}
