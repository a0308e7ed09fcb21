import { CONFIG_NAMES } from '../options/config-file';
import type { Options } from '../options/types';
import { ConfigEdit } from './config-edit';
import type { Workspace } from './workspace';

/** Adds options that the project does not have yet, where its others are. */
export function writeOptions(workspace: Workspace, options: Options): void {
  const entries = Object.entries(options);
  if (entries.length === 0) return;
  const file = CONFIG_NAMES.find((name) => workspace.has(name));
  const areInPackageJson = !file && /"(routes|rails)Macro"/.test(workspace.read('package.json'));
  if (!file && !areInPackageJson)
    return workspace.write('routes.macro.config.json', `${JSON.stringify(options, null, 2)}\n`);

  const edit = file
    ? ConfigEdit.open(file, workspace.read(file))
    : ConfigEdit.open('package.json', workspace.read('package.json'))?.within(/^(routes|rails)Macro$/);
  if (!edit) return void workspace.steps.push({ message: `In ${file}, add these options: ${JSON.stringify(options)}` });
  edit.addKeys(entries.map(([key, value]) => [key, edit.print(value)]));
  workspace.write(file ?? 'package.json', edit.toString());
}
