// What an app's routes were made from, and whether that still holds.
import { readFileSync, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { BACKENDS } from '../backends';
import type { Sources } from '../backends/backend';
import type { BackendName } from '../options/types';
import { hash } from '../support/data';
import { portablePath } from '../support/files';
import { Inputs, stampOf } from '../support/inputs';

/** An app, as it is started. */
export interface AppSetting {
  backend: BackendName;
  dir: string;
  /** The files that every such app's routes may depend on, and those of the option `watchFiles`. */
  globs: string[];
  /** Over the process's own. */
  env: Record<string, string>;
}

export interface Evidence {
  sources: Sources;
  /** By file: its stamp, and a digest that settles it where the stamp has changed. */
  files: Record<string, [stamp: string, digest: string]>;
  /** A hash of the variables' values. The values may be secrets. */
  variables: string;
}

/** What a build or a request writes. The lock file stands for the packages. */
const NEVER_A_SOURCE =
  /^(vendor\/(?!composer\/installed|engines|gems)|storage\/(logs|framework)\/|bootstrap\/cache\/|(tmp|log|public|node_modules|\.git)\/)/;

function textOf(file: string): string {
  try {
    return readFileSync(file, 'latin1');
  } catch {
    return '';
  }
}

/** Makes a dump's paths absolute, and adds what the loaded files mention. */
export function completeSources({ backend, dir }: AppSetting, reported: Partial<Sources>): Sources {
  const { runner } = BACKENDS[backend];
  const absolute = (paths: string[] = []): string[] =>
    [...new Set(paths.map((path) => resolve(dir, path)))].filter(
      (path) => !NEVER_A_SOURCE.test(portablePath(dir, path)),
    );
  const mentions = absolute(reported.files).map((file) => runner.mentionsIn(textOf(file), file, dir));
  const paths = absolute([...(reported.files ?? []), ...mentions.flatMap((found) => found.paths)]);
  const variables = [...(reported.variables ?? []), ...mentions.flatMap((found) => found.variables)];
  const isGlob = (path: string): boolean => relative(dir, path).includes('*');
  const files = paths.filter((path) => !isGlob(path) && !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  return {
    files,
    outlined: absolute(reported.outlined).filter((file) => !files.includes(file)),
    folders: absolute(reported.folders),
    globs: [...absolute(reported.globs), ...paths.filter(isGlob)].map((path) => portablePath(dir, path)),
    // The backend's own variables are part of the cache's key.
    variables: [...new Set(variables)].filter((name) => !runner.variables.includes(name)).sort(),
  };
}

/** Stamps all that an app's routes come from, as far as is known. */
export function stampApp({ dir, globs, env }: AppSetting, sources?: Sources): Inputs {
  const inputs = new Inputs();
  inputs.addGlobs(dir, [...globs, ...(sources?.globs ?? [])]);
  for (const file of [...(sources?.files ?? []), ...(sources?.outlined ?? [])]) inputs.addFile(file);
  for (const folder of sources?.folders ?? []) inputs.addTree(folder, '*.{rb,php}');
  for (const name of sources?.variables ?? []) if (!(name in env)) inputs.addVariable(name);
  return inputs;
}

/** The time counts too, so that `touch` asks for a boot. */
function digestOf(file: string, { backend }: AppSetting, { outlined }: Sources): string {
  const { outlineOf } = BACKENDS[backend].runner;
  if (outlineOf && outlined.includes(file)) return hash(outlineOf(textOf(file)));
  return hash(stampOf(file).split(' ')[0], textOf(file));
}

/** `before` was stamped when the boot began, at the time `started`. A file that changed since makes the evidence stale. */
export function gatherEvidence(app: AppSetting, sources: Sources, before: Inputs, started: number): Evidence {
  const inputs = stampApp(app, sources);
  const wasEdited = (file: string): boolean => {
    if (before.files.has(file)) return before.files.get(file) !== stampOf(file);
    const changed = statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
    return changed > started && changed <= Date.now();
  };
  const files: Evidence['files'] = {};
  for (const [file, stamp] of [...before.files, ...inputs.files]) {
    const digest = digestOf(file, app, sources);
    files[file] = wasEdited(file) ? ['edited', 'edited'] : [stamp, digest];
  }
  return { sources, files, variables: inputs.variablesHash() };
}

/** `now` is what `stampApp` gives for the evidence's sources. */
export const stillHolds = (app: AppSetting, { sources, files, variables }: Evidence, now: Inputs): boolean =>
  variables === now.variablesHash() &&
  now.files.size === Object.keys(files).length &&
  [...now.files].every(
    ([file, stamp]) => file in files && (files[file][0] === stamp || files[file][1] === digestOf(file, app, sources)),
  );
