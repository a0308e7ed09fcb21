// The evidence for cached routes: the state of an app's files and environment variables when it booted. Comparing it
// with the present state tells whether the app must boot again.
import { BACKENDS } from '../backends';
import type { Sources } from '../backends/backend';
import { hash } from '../support/data';
import { portablePath, statOf, textIfAny } from '../support/files';
import { ABSENT, isOfFile } from '../support/inputs';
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
  /** The few files that the routes are known to come from, which a watcher follows. */
  watched: Snapshot;
  /** All of the backend's files, which are checked only when a build or a dev server starts. */
  backend: Snapshot;
  /** The files that changed during this boot. */
  unsettled: string[];
  variables: VariableDigests;
}

/** The state of an app just before it boots, kept to detect files that change during the boot. */
export interface Beginning {
  time: number;
  watched: Map<string, string>;
  backend: Snapshot;
  unsettled: string[];
}

/**
 * A watched file's digest ends in its modification time, so that `touch` forces a boot. An outlined file has only its
 * outline digested, and one that every boot writes only its contents.
 */
function watchedDigest({ backend }: AppSetting, { outlined, written }: Sources): Digest {
  const { outlineOf } = BACKENDS[backend].runner;
  return (file, stamp) => {
    if (!isOfFile(stamp)) return stamp;
    const text = textIfAny(file, 'latin1');
    if (outlineOf && outlined.includes(file)) return hash(outlineOf(text));
    return written.includes(file) ? hash(text) : `${hash(text)} ${stamp.split(' ')[0]}`;
  };
}

const withoutTime = (digest: string): string => digest.split(' ')[0];

/** The digest of a file that we wrote, such as a manifest. Adding or removing one is no change to the backend. */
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

/** One text that changes whenever the contents of any of the backend's files do. */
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

/**
 * Records the app's state after a boot. A file that changed during the boot may have been read before or after the
 * change, so it is recorded as `UNKNOWN`, which forces another boot.
 */
export function gatherEvidence(app: AppSetting, sources: Sources, beginning: Beginning): Evidence {
  const changedSinceBeginning = (file: string): boolean => {
    const time = statOf(file)?.ctimeMs ?? 0;
    return time > beginning.time && time <= Date.now();
  };

  const watchedStamps = stampWatched(app, sources).stamps;
  const watched = takeSnapshot(watchedStamps, watchedDigest(app, sources));
  const unsettledWatched = [...new Set([...beginning.watched.keys(), ...watchedStamps.keys()])].filter((file) => {
    const stamp = watchedStamps.get(file);
    if (beginning.watched.has(file)) return stamp !== beginning.watched.get(file);
    return stamp !== undefined && isOfFile(stamp) && changedSinceBeginning(file);
  });

  const { stamps } = stampBackend(app, sources);
  const backend = takeSnapshot(stamps, (file, stamp) =>
    beginning.backend[file]?.[0] === stamp ? beginning.backend[file][1] : backendDigest(file, stamp),
  );
  // A file can also enter or leave the list just because this boot reported different sources. That is not a change.
  const unsettled = [...backendChanges(beginning.backend, stamps)]
    .filter(({ file, how }) => (how === 'removed' ? !statOf(file) : how === 'edited' || changedSinceBeginning(file)))
    .map(({ file }) => file);
  // A data file that also changed during the previous boot is taken to be written by the boot itself, as is one that
  // the trace saw written. Marking those unknown would make every build boot.
  const mayBeEdited = (file: string): boolean =>
    !sources.written.includes(file) && (isCode(file) || !beginning.unsettled.includes(file));
  for (const file of unsettledWatched.filter(mayBeEdited)) watched[file] = UNKNOWN;
  for (const file of unsettled.filter(mayBeEdited)) backend[file] = UNKNOWN;

  const variables = digestVariables(valuesOf(variablesOf(app, sources)));
  return { sources, watched, backend, unsettled: [...unsettledWatched, ...unsettled], variables };
}

function describe({ dir }: AppSetting, [change]: Iterable<FileChange>, variable?: string): string | undefined {
  if (!change) return variable && `the variable ${variable} changed`;
  // A path can leave the list and still exist, as an empty folder does when it gets its first file.
  const how = change.how === 'removed' && statOf(change.file) ? 'changed' : `was ${change.how}`;
  return `${portablePath(dir, change.file)} ${how}`;
}

/** Describes the first change to a watched file or variable, such as "config/routes.rb was edited", if there is one. */
export function watchedChange(
  app: AppSetting,
  { sources, watched, variables }: Evidence,
  { inputs, stamps }: Stamped = stampWatched(app, sources),
): string | undefined {
  const changes = changesSince(watched, stamps, watchedDigest(app, sources));
  return describe(app, changes, changedVariable(variables, [...inputs.variables]));
}

/** The same for all of the backend's other files and variables. */
export function backendChange(app: AppSetting, { sources, backend, variables }: Evidence): string | undefined {
  const names = [...variablesOf(app, sources), ...Object.keys(variables.digests)];
  const changes = backendChanges(backend, stampBackend(app, sources).stamps);
  return describe(app, changes, changedVariable(variables, valuesOf(names)));
}

/**
 * The evidence with today's times, if those are all that has changed in the watched files, as after a checkout or a
 * copy. Otherwise nothing.
 */
export function redated<Kind extends Evidence>(app: AppSetting, evidence: Kind): Kind | undefined {
  const watched = takeSnapshot(stampWatched(app, evidence.sources).stamps, watchedDigest(app, evidence.sources));
  const contentsOf = (snapshot: Snapshot, file: string): string => withoutTime(snapshot[file]?.[1] ?? ABSENT);
  const files = Object.keys({ ...watched, ...evidence.watched });
  const today = { ...evidence, watched };
  const isSame = files.every((file) => contentsOf(watched, file) === contentsOf(evidence.watched, file));
  return isSame && !watchedChange(app, today) ? today : undefined;
}
