import { basename } from 'node:path';
import { optionsFileIn } from '../options/config-file';
import type { Options } from '../options/types';
import { ConfigEdit } from './config-edit';
import type { Workspace } from './workspace';

/** Adds options that the project does not have yet, where its others are. */
export function writeOptions(workspace: Workspace, options: Options): void {
  const entries = Object.entries(options);
  if (entries.length === 0) return;
  const found = optionsFileIn(workspace.root);
  if (!found) return workspace.write('routes.macro.config.json', `${JSON.stringify(options, null, 2)}\n`);

  const file = basename(found);
  const whole = ConfigEdit.open(file, workspace.read(file));
  const edit = file === 'package.json' ? whole?.within(/^(routes|rails)Macro$/) : whole;
  if (!edit) return void workspace.steps.push({ message: `In ${file}, add these options: ${JSON.stringify(options)}` });
  edit.addKeys(entries.map(([key, value]) => [key, edit.print(value)]));
  workspace.write(file, edit.toString());
}
