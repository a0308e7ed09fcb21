// Keeps the plain module of the option `module` written. Projects commit it, so a build can do without a backend.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { Catalog } from '../catalog/catalog';
import { moduleFiles } from '../generate/module-files';
import { moduleOf } from '../options/resolve';
import type { Options } from '../options/types';
import { RoutesError, warnOnce } from '../support/errors';
import { writeIfChanged } from '../support/files';

/** Whether an error says that this machine cannot write the module, and not that the routes are broken. */
export const leavesModule = (error: unknown): error is RoutesError =>
  error instanceof RoutesError && ['cannotStart', 'noApp', 'cannotWrite'].includes(error.code);

export function warnOfOldModule(error: unknown, options: Options = {}): void {
  const file = moduleOf(options)?.out;
  if (file && existsSync(file) && leavesModule(error))
    warnOnce(
      `${relative(process.cwd(), file)} could not be written, so it is used as it is, and may be out of date. ${error.message.split('\n')[0]}`,
    );
}

export function keepModule(project: { options: Options; catalog: Catalog }): void {
  const settings = moduleOf(project.options);
  if (!settings) return;
  try {
    for (const [file, text] of moduleFiles(project, settings)) writeIfChanged(file, text);
  } catch (error) {
    if (!leavesModule(error) || !existsSync(settings.out)) throw error;
    warnOfOldModule(error, project.options);
  }
}
