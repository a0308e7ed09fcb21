import { basename } from 'node:path';
import { optionsFileIn } from '../options/config-file';
import type { Options } from '../options/types';
import { ConfigEdit, valueAt } from './config-edit';
import type { Workspace } from './workspace';

/** Adds options that the project does not have yet, where its others are. */
export function writeOptions(workspace: Workspace, options: Options): void {
  const entries = Object.entries(options);
  if (entries.length === 0) return;
  const found = optionsFileIn(workspace.root);
  if (!found) return workspace.write('routes.macro.config.json', `${JSON.stringify(options, null, 2)}\n`);

  const file = basename(found);
  const edit = ConfigEdit.open(file, workspace.read(file));
  const whole = edit?.exportedObject();
  const object =
    whole && file === 'package.json' ? (valueAt(whole, 'routesMacro') ?? valueAt(whole, 'railsMacro')) : whole;
  const isPlain = edit && object?.type === 'ObjectExpression';
  if (isPlain)
    edit.addKeys(
      object,
      entries.map(([key, value]) => [key, edit.print(value)]),
    );
  const edited = isPlain && edit.result();
  if (edited) workspace.write(file, edited);
  else workspace.steps.push({ message: `In ${file}, add these options: ${JSON.stringify(options)}` });
}
