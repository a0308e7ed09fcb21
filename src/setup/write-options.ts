import { basename } from 'node:path';
import { optionsFileIn } from '../options/config-file';
import type { Options } from '../options/types';
import { ConfigEdit, valueAt } from './config-edit';
import type { Workspace } from './workspace';

/** Returns the project's config file, and its text with `options` added. There is no text if it cannot be edited. */
export function withOptions(workspace: Workspace, options: Options): [file: string, text?: string] {
  const entries = Object.entries(options);
  const found = optionsFileIn(workspace.root);
  if (!found) return ['routes.macro.config.json', `${JSON.stringify(options, null, 2)}\n`];

  const file = basename(found);
  if (entries.length === 0) return [file, workspace.read(file)];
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
  return [file, isPlain ? edit.result() : undefined];
}

/** Adds options to the project's config, or else tells the user to add them. Returns whether they are in place. */
export function writeOptions(workspace: Workspace, options: Options): boolean {
  if (Object.keys(options).length === 0) return true;
  const [file, text] = withOptions(workspace, options);
  if (text) workspace.write(file, text);
  else workspace.steps.push({ message: `In ${file}, add these options: ${JSON.stringify(options)}` });
  return !!text;
}
