// Finds the Docker stages and CI jobs that build or test the JavaScript where the backend cannot be booted.
import { basename } from 'node:path';
import type * as Yaml from 'yaml';
import { fieldOf, isRecord } from '../support/data';
import { lazy } from '../support/lazy';
import type { ProjectFiles } from './files';
import { type Remark, remarkAt } from './remark';

const yaml = lazy<typeof Yaml>('yaml');

const BUILDS = /\b(?:npm|yarn|pnpm|bun)(?: run)? (?:build|prod|test)|\b(?:vite build|vitest|jest|webpack)(?![\w./-])/;
/** Signs of a backend with its packages, or of routes that come from a file. */
const HAS_ROUTES = /\b(?:ruby|bundle|rails|rake|php|composer|artisan|sail|preparse|ROUTES_FILE|docker)\b/i;

const remedyFor = (place: string): string =>
  `This ${place} runs your JavaScript build or tests with no Ruby or PHP, and routes.macro needs the routes there. Write them to a file with npx routes-macro preparse, and name it in the option preparsedRoutes, as docs/deploying.md shows.`;

/** The offsets of a Dockerfile's stages that have no backend. A stage has whatever the stage that it starts from has. */
function stagesIn(dockerfile: string): number[] {
  const text = dockerfile.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length));
  const starts = [...text.matchAll(/^FROM +(?:--\S+ +)?(\S+)(?: +AS +(\S+))?/gim)];
  const withRoutes = new Set<string>();
  return starts.flatMap(({ 1: image, 2: name, index }, at) => {
    // Copying the backend's files from another stage does not bring the program that runs them.
    const steps = text.slice(index, starts[at + 1]?.index).replace(/^(?:COPY|ADD|WORKDIR) .*| AS +\S+/gim, '');
    const hasRoutes =
      withRoutes.has(image) || HAS_ROUTES.test(steps.replaceAll('docker.io', '')) || /php|ruby/i.test(image);
    if (hasRoutes) withRoutes.add(name);
    return !hasRoutes && BUILDS.test(steps) ? index : [];
  });
}

function parseYaml(text: string): unknown {
  try {
    return yaml().parse(text, { merge: true });
  } catch {
    // The CI service cannot run such a file either.
    return undefined;
  }
}

const commandsOf = (job: unknown): string =>
  [fieldOf(job, 'script'), [fieldOf(job, 'steps')].flat().map((step) => fieldOf(step, 'run'))].flat().join('\n');

/** The offsets of the jobs that have no backend. GitLab lists its jobs at the top, and the others under `jobs`. */
function jobsIn(text: string): number[] {
  const config = parseYaml(text);
  const jobs = fieldOf(config, 'jobs') ?? config;
  const inherited = (job: unknown): unknown[] =>
    ['image', 'before_script'].map(
      (key) => fieldOf(job, key) ?? fieldOf(fieldOf(config, 'default'), key) ?? fieldOf(config, key),
    );
  return Object.entries(isRecord(jobs) ? jobs : {}).flatMap(([name, job]) => {
    const steps = JSON.stringify([job, inherited(job)], (key, value: unknown) =>
      key === 'name' || key === 'needs' ? undefined : value,
    );
    return BUILDS.test(commandsOf(job)) && !HAS_ROUTES.test(steps) ? Math.max(0, text.indexOf(`${name}:\n`)) : [];
  });
}

export const buildsWithoutBackend = (files: ProjectFiles): Remark[] =>
  files.all().flatMap((file) => {
    const isDockerfile = /^(Docker|Container)file|\.dockerfile$/i.test(basename(file));
    if (!isDockerfile && !/(\.github[\\/]workflows[\\/][^\\/]+|\.gitlab-ci)\.ya?ml$/.test(file)) return [];
    const text = files.read(file);
    const message = remedyFor(isDockerfile ? 'Docker stage' : 'CI job');
    return (isDockerfile ? stagesIn(text) : jobsIn(text)).map((offset) => remarkAt({ file, text }, offset, message));
  });
