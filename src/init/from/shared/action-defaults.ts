import type { App } from '../../../catalog/app';
import { SOURCE_FILE } from '../../../hosts/text/transform';
import { isInside } from '../../../support/files';
import type { ProjectFiles } from '../../../inspect/files';
import type { Part } from './action-arguments';

/** The app's own scripts that call one of these functions of the old tool's runtime. */
export const scriptsCalling = (files: ProjectFiles, outputs: string[], functions: RegExp): string[] =>
  files
    .all()
    .filter((file) => SOURCE_FILE.test(file) && functions.test(files.read(file)))
    .filter((file) => !outputs.some((output) => isInside(output, file)));

/** Returns a test for whether the old tool has a default for a route parameter, which our options do not have. */
export function oldDefaults(files: ProjectFiles, app: App, outputs: string[]): (part: string) => Part['oldDefault'] {
  const scripts = scriptsCalling(files, outputs, /\b(setUrlDefaults|addUrlDefault)\b/);
  // Wayfinder copies a middleware's `URL::defaults` into its generated functions. It copies only literals correctly, so
  // no working call can rely on any other default.
  const copied = files
    .all()
    .flatMap((file) => (file.endsWith('.php') ? files.read(file) : []))
    .flatMap((php) => /URL::defaults([^;]*)/.exec(php.split('function handle')[1] ?? '')?.[1] ?? [])
    .flatMap((list) => [...list.matchAll(/['"](\w+)['"]\s*=>\s*(?:['"\d]|true|false)/g)].map(([, part]) => part));
  return (part) => {
    if (app.runtimeDefaults.includes(part) || app.options.defaults?.[part] != null) return undefined;
    if (copied.includes(part)) return 'known';
    return scripts.length > 0 ? 'possible' : undefined;
  };
}
