import type { AppCatalog } from '../../catalog/app-catalog';
import { SourceError } from '../../compile/edit';
import { findReferences } from '../../syntax/find';
import type { Workspace } from '../workspace';
import { findJsRoutes } from './js-routes';
import { CannotMove, type OldTool, Script } from './move';
import { findRailsMacro } from './rails-macro';
import { findTypelizer } from './typelizer';
import { findWayfinder } from './wayfinder';
import { findZiggy } from './ziggy';

export const findOldTools = (workspace: Workspace, app: AppCatalog): OldTool[] =>
  [findJsRoutes, findRailsMacro, findZiggy, findWayfinder, findTypelizer].flatMap((find) => find(workspace, app) ?? []);

/** Rewrites one file's imports and calls of a tool, and notes the URLs that will differ. An edit that fails its check is not made. */
export function moveFile(workspace: Workspace, tool: OldTool, file: string): void {
  if (tool.mentionsIn(file, workspace.read(file)).length === 0) return;
  const noted = workspace.differences.length;
  try {
    const script = new Script(file, workspace);
    tool.move(script);
    const code = script.finish();
    for (const [companion, text] of script.companions) workspace.write(companion, text);
    workspace.write(file, code);
    const references = tool.compare && findReferences(code, file, () => true)?.references;
    if (references) tool.compare?.(new Script(file, workspace), references);
  } catch (error) {
    if (!(error instanceof SourceError || error instanceof CannotMove)) throw error;
    workspace.differences.length = noted;
    workspace.steps.push(workspace.remarkAt(file, error.node.start, error.message));
  }
}
