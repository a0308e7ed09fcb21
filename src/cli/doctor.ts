import type { Command } from 'commander';
import { BACKENDS } from '../backends';
import { PLUGINS } from '../project/seen';
import { examine } from '../setup/examine';
import { showRemark } from '../setup/site';
import type { Sighting } from '../setup/traps';
import { sourceFor } from './project-flags';
import { count, EXIT, heading, print, printJson, shownPath } from './terminal';

const EFFECTS = { fails: 'Fails the build', stale: 'Goes stale', warning: 'Warning' };

const LABEL_WIDTH = 10;
const NEXT_LINE = `\n${' '.repeat(LABEL_WIDTH)}`;

const shownTime = (time: string): string => new Date(time).toLocaleString();

function showSighting({ file, seen, isProven }: Sighting): string {
  if (!seen) return `${file}: not seen yet: run your build`;
  return `${file}: seen ${shownTime(seen)}${isProven ? '' : ', before its last edit: run your build'}`;
}

function doctor({ json }: { json?: boolean }): void {
  const report = examine(() => sourceFor({}));
  const { config, app, boot, lastBoot, routes, cache, hosts, seen, builds, bakedHosts, traps } = report;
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
    Cache: config && (cache ? shownPath(cache) : 'off'),
    Tools:
      Object.entries(hosts)
        .map((pair) => pair.join(' '))
        .join(', ') || 'none installed',
    Builds: builds.map(showSighting).join(NEXT_LINE),
    Seen: Object.entries(PLUGINS)
      .flatMap(([plugin, label]) => (seen[plugin] ? `${label}, ${shownTime(seen[plugin])}` : []))
      .join(NEXT_LINE),
    'Baked in': Object.entries(bakedHosts)
      .map(([host, names]) => `${host} (${count(names.length, 'route')})`)
      .join(', '),
  };
  for (const [label, fact] of Object.entries(facts)) if (fact) print(`${heading(label.padEnd(LABEL_WIDTH))}${fact}`);
  print('');
  for (const trap of traps) print(`${heading(`${EFFECTS[trap.effect]}:`)} ${showRemark(trap)}`);
  if (traps.length === 0) print('No known trap applies.');
  if (builds.some(({ isProven }) => !isProven))
    print(
      cache === null
        ? 'Plugins leave their notes in the cache, so with the cache off none can be seen.'
        : 'Only a run proves that a plugin is in place. Run your build, and then this again.',
    );
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('show what was found, and what will go wrong; fail if a build would fail or go stale')
    .option('--json', 'print the report as JSON')
    .action(doctor);
}
