import type { App } from '../../catalog/app';
import { SOURCE_FILE } from '../../hosts/text/transform';
import { isInside } from '../../support/files';
import type { Workspace } from '../workspace';
import type { Part } from './action-arguments';

/** The app's own scripts that call one of these functions of the old tool's runtime. */
export const scriptsCalling = (workspace: Workspace, outputs: string[], functions: RegExp): string[] =>
  workspace
    .files()
    .filter((file) => SOURCE_FILE.test(file) && !outputs.some((output) => isInside(workspace.path(output), file)))
    .map((file) => workspace.read(file))
    .filter((code) => functions.test(code));

/** Returns a test for whether the old tool has a default for a route parameter, which our options do not have. */
export function oldDefaults(workspace: Workspace, app: App, outputs: string[]): (part: string) => Part['oldDefault'] {
  const scripts = scriptsCalling(workspace, outputs, /\b(setUrlDefaults|addUrlDefault)\b/);
  // Wayfinder copies a middleware's `URL::defaults` into its generated functions. It copies only literals correctly, so
  // no working call can rely on any other default.
  const copied = workspace
    .files()
    .flatMap((file) => (file.endsWith('.php') ? workspace.read(file) : []))
    .flatMap((php) => /function handle\b[^]*?URL::defaults([^;]*)/.exec(php)?.[1] ?? [])
    .flatMap((list) => [...list.matchAll(/['"](\w+)['"]\s*=>\s*(?:['"\d]|true|false)/g)].map(([, part]) => part));
  return (part) => {
    if (app.runtimeDefaults.includes(part) || app.options.defaults?.[part] != null) return undefined;
    if (copied.includes(part)) return 'known';
    return scripts.length > 0 ? 'possible' : undefined;
  };
}
