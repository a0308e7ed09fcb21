import type { AppCatalog } from '../../catalog/app-catalog';
import { SourceError } from '../../compile/edit';
import { findReferences } from '../../hosts/text/find';
import type { Workspace } from '../workspace';
import { findJsRoutes } from './js-routes';
import { type OldTool, Script } from './move';
import { findRailsMacro } from './rails-macro';
import { findTypelizer } from './typelizer';
import { findWayfinder } from './wayfinder';
import { findZiggy } from './ziggy';

export const findOldTools = (workspace: Workspace, app: AppCatalog): OldTool[] =>
  [findJsRoutes, findRailsMacro, findZiggy, findWayfinder, findTypelizer].flatMap((find) => find(workspace, app) ?? []);

/** Rewrites one file's imports and calls of a tool, and notes the URLs that will differ. */
export function moveFile(workspace: Workspace, tool: OldTool, file: string): void {
  if (!tool.mayUse.test(workspace.read(file))) return;
  try {
    const script = new Script(file, workspace);
    tool.move(script);
    workspace.write(file, script.text.toString());
    const references = tool.compare && findReferences(workspace.read(file), file, () => true)?.references;
    if (references) tool.compare?.(new Script(file, workspace), references);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    workspace.steps.push(workspace.remarkAt(file, error.node.start, error.message));
  }
}
