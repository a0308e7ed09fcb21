// The state of an app when it booted, and what has changed since.
import { BACKENDS } from '../backends';
import type { Sources } from '../backends/backend';
import { hash } from '../support/data';
import { portablePath, statOf, textIfAny } from '../support/files';
import { isOfFile } from '../support/inputs';
import { type AppSetting, stampBackend, type Stamped, stampWatched } from './app-sources';
import { isCode, isOwnOutput } from './file-kinds';
import {
  changesSince,
  contentDigest,
  type Digest,
  type FileChange,
  type Snapshot,
  takeSnapshot,
  UNKNOWN,
} from './snapshot';
import { changedVariable, countedVariables, digestVariables, valuesOf, type VariableDigests } from './variables';

export interface Evidence {
  sources: Sources;
  /** What a watcher follows. */
  watched: Snapshot;
  /** What only a start checks. */
  backend: Snapshot;
  /** The files that changed during this boot. */
  unsettled: string[];
  variables: VariableDigests;
}

/** The state of an app just before it boots, as far as an earlier boot shows what to look at. */
export interface Beginning {
  time: number;
  watched: Map<string, string>;
  backend: Snapshot;
  unsettled: string[];
}

/** A watched file's time counts too, so that `touch` asks for a boot. */
function watchedDigest({ backend }: AppSetting, { outlined }: Sources): Digest {
  const { outlineOf } = BACKENDS[backend].runner;
  return (file, stamp) =>
    outlineOf && outlined.includes(file)
      ? hash(outlineOf(textIfAny(file, 'latin1')))
      : hash(stamp.split(' ')[0], contentDigest(file, stamp));
}

/** The stamp of an output of ours, which may come and go between a boot and a build. */
const OWN_OUTPUT = 'own output';

const backendDigest: Digest = (file, stamp) => (isOwnOutput(file) ? OWN_OUTPUT : contentDigest(file, stamp));

function* backendChanges(earlier: Snapshot, stamps: Map<string, string>): Generator<FileChange> {
  for (const change of changesSince(earlier, stamps, backendDigest)) {
    const isOurs = change.how === 'removed' ? earlier[change.file][1] === OWN_OUTPUT : isOwnOutput(change.file);
    if (!isOurs) yield change;
  }
}

const variablesOf = ({ backend, env }: AppSetting, sources: Sources): string[] =>
  countedVariables(sources, [...BACKENDS[backend].runner.variables, ...Object.keys(env)]);

/** The contents of the files in an app's folder, as one text. */
export const backendState = (app: AppSetting): string =>
  [...stampBackend(app).stamps]
    .filter(([file]) => !isOwnOutput(file))
    .map(([file, stamp]) => `${contentDigest(file, stamp)} ${file}`)
    .join('\n');

export const beginBoot = (app: AppSetting, earlier?: Evidence): Beginning => ({
  time: Date.now(),
  watched: stampWatched(app).stamps,
  backend: takeSnapshot(stampBackend(app, earlier?.sources).stamps, backendDigest),
  unsettled: earlier?.unsettled ?? [],
});

/** The boot may have read a file that changed while it ran either before or after that, so such a file's state is unknown. */
export function gatherEvidence(app: AppSetting, sources: Sources, beginning: Beginning): Evidence {
  const changedSinceBeginning = (file: string): boolean => {
    const time = statOf(file)?.ctimeMs ?? 0;
    return time > beginning.time && time <= Date.now();
  };

  const watchedStamps = stampWatched(app, sources).stamps;
  const watched = takeSnapshot(watchedStamps, watchedDigest(app, sources));
  for (const [file, stamp] of beginning.watched) if (watchedStamps.get(file) !== stamp) watched[file] = UNKNOWN;
  for (const [file, stamp] of watchedStamps)
    if (!beginning.watched.has(file) && isOfFile(stamp) && changedSinceBeginning(file)) watched[file] = UNKNOWN;

  const { stamps } = stampBackend(app, sources);
  const backend = takeSnapshot(stamps, (file, stamp) =>
    beginning.backend[file]?.[0] === stamp ? beginning.backend[file][1] : backendDigest(file, stamp),
  );
  // A file may also be new to the list, or gone from it, because this boot reported other sources than the last.
  const unsettled = [...backendChanges(beginning.backend, stamps)]
    .filter(({ file, how }) => (how === 'removed' ? !statOf(file) : how === 'edited' || changedSinceBeginning(file)))
    .map(({ file }) => file);
  // Data that changes during one boot after another is written by the boot.
  for (const file of unsettled) if (isCode(file) || !beginning.unsettled.includes(file)) backend[file] = UNKNOWN;

  return { sources, watched, backend, unsettled, variables: digestVariables(valuesOf(variablesOf(app, sources))) };
}

function describe({ dir }: AppSetting, [change]: Iterable<FileChange>, variable?: string): string | undefined {
  if (change) return `${portablePath(dir, change.file)} was ${change.how}`;
  return variable && `the variable ${variable} changed`;
}

/** In words, the first change to what the routes are known to come from. */
export function watchedChange(
  app: AppSetting,
  { sources, watched, variables }: Evidence,
  { inputs, stamps }: Stamped = stampWatched(app, sources),
): string | undefined {
  const changes = changesSince(watched, stamps, watchedDigest(app, sources));
  return describe(app, changes, changedVariable(variables, [...inputs.variables]));
}

/** In words, the first change to anything else that they could come from. */
export function backendChange(app: AppSetting, { sources, backend, variables }: Evidence): string | undefined {
  const names = [...variablesOf(app, sources), ...Object.keys(variables.digests)];
  const changes = backendChanges(backend, stampBackend(app, sources).stamps);
  return describe(app, changes, changedVariable(variables, valuesOf(names)));
}
