import type { Command } from 'commander';
import { BACKENDS } from '../backends';
import { PLUGINS } from '../project/seen';
import type { BackendCheck } from '../doctor/backend-check';
import { diagnose } from '../doctor/diagnose';
import { showRemark } from '../inspect/remark';
import type { PluginRun } from '../doctor/problems';
import { sourceFor } from './project-flags';
import { count, EXIT, heading, print, printJson, shownPath } from './terminal';

const EFFECTS = { fails: 'Fails the build', stale: 'Goes stale', wrong: 'Wrong URL', warning: 'Warning' };

const LABEL_WIDTH = 12;
const NEXT_LINE = `\n${' '.repeat(LABEL_WIDTH)}`;

const shownTime = (time: string): string => new Date(time).toLocaleString();

function showPluginRun({ file, seen, isProven }: PluginRun): string {
  if (!seen) return `${file}: not seen yet: run your build`;
  return `${file}: last ran ${shownTime(seen)}${isProven ? '' : ', before this config changed: run your build'}`;
}

const NOT_CHECKED = {
  noSample: 'no sample value passes a constraint',
  raised: 'the backend built no URL',
  notAsked: 'the app ended or hung while it built URLs',
};

/** A longer list of routes that were not checked is cut short. `--json` has them all. */
const MOST_NAMES = 8;

function showCheck({ app, routes, checked, inDoubt, notChecked }: BackendCheck): string[] {
  const outcome = inDoubt.length > 0 ? `${inDoubt.length} in doubt:` : 'none in doubt';
  return [
    `${app ? `${app}: ` : ''}${checked} of ${routes} routes checked, ${outcome}`,
    ...inDoubt.map(({ name, message }) => `  ${name}: ${message}`),
    ...Object.entries(NOT_CHECKED).flatMap(([cause, words]) => {
      const names = notChecked.filter(({ reason }) => reason === cause).map(({ name }) => name);
      const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
      return names.length > 0
        ? `${names.length} not checked, since ${words}: ${names.slice(0, MOST_NAMES).join(', ')}${more}`
        : [];
    }),
  ];
}

function doctor({ json }: { json?: boolean }): void {
  const report = diagnose(() => sourceFor({}));
  const { config, app, boot, lastBoot, routes, cache, hosts, seen, builds, bakedHosts, checks, traps } = report;
  if (traps.some(({ effect }) => effect !== 'warning')) process.exitCode = EXIT.no;
  if (json) return printJson(report);

  const facts = {
    Config: config && (config.file ? shownPath(config.file) : 'none'),
    Options: config && JSON.stringify(config.options),
    App: config && (app ? `${BACKENDS[app.backend].runner.label}, in ${shownPath(app.dir) || 'this folder'}` : 'none'),
    Boot:
      boot && `${boot.milliseconds} ms${boot.cause ? `. A build would have booted too, because ${boot.cause}` : ''}`,
    'Last boot': lastBoot && `${shownTime(lastBoot.time)}, because ${lastBoot.cause}`,
    Routes: routes !== undefined && `${routes} named`,
    Backend: checks.flatMap(showCheck).join(NEXT_LINE),
    Cache: config && (cache ? shownPath(cache) : 'off'),
    Tools:
      Object.entries(hosts)
        .map((pair) => pair.join(' '))
        .join(', ') || 'none installed',
    Plugin: builds.map(showPluginRun).join(NEXT_LINE),
    'Last run': Object.entries(PLUGINS)
      .flatMap(([plugin, label]) => (seen[plugin] ? `${label}, ${shownTime(seen[plugin])}` : []))
      .join(NEXT_LINE),
    'Host names': Object.entries(bakedHosts)
      .map(([host, names]) => `${host} (fixed at build time in ${count(names.length, 'route')})`)
      .join(', '),
  };
  for (const [label, fact] of Object.entries(facts)) if (fact) print(`${heading(label.padEnd(LABEL_WIDTH))}${fact}`);
  print('');
  for (const problem of traps) print(`${heading(`${EFFECTS[problem.effect]}:`)} ${showRemark(problem)}`);
  if (traps.length === 0) print('No problems were found.');
  if (builds.some(({ isProven }) => !isProven))
    print(
      cache === null
        ? 'The option cache is false, so doctor cannot tell whether the plugin has run. Plugins log their runs in the cache.'
        : 'Only a build can confirm that the plugin is set up. Run your build, and then run doctor again.',
    );
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('check the config, the app and the bundler; exit 1 if a build would fail, or give old or wrong URLs')
    .option('--json', 'print the report as JSON')
    .action(doctor);
}
