import type { Command } from 'commander';
import { BACKENDS } from '../backends';
import { examine } from '../setup/examine';
import { showRemark } from '../setup/site';
import { sourceFor } from './project-flags';
import { count, EXIT, heading, print, printJson, shownPath } from './terminal';

const EFFECTS = { fails: 'Fails the build', stale: 'Goes stale', warning: 'Warning' };

function doctor({ json }: { json?: boolean }): void {
  const report = examine(() => sourceFor({}));
  const { config, app, boot, lastBoot, routes, cache, hosts, bakedHosts, traps } = report;
  if (traps.some(({ effect }) => effect !== 'warning')) process.exitCode = EXIT.no;
  if (json) return printJson(report);

  const facts = {
    Config: config && (config.file ? shownPath(config.file) : 'none'),
    Options: config && JSON.stringify(config.options),
    App: config && (app ? `${BACKENDS[app.backend].runner.label}, in ${shownPath(app.dir) || 'this folder'}` : 'none'),
    Boot:
      boot && `${boot.milliseconds} ms${boot.cause ? `. A build would have booted too, because ${boot.cause}` : ''}`,
    'Last boot': lastBoot && `${new Date(lastBoot.time).toLocaleString()}, because ${lastBoot.cause}`,
    Routes: routes !== undefined && `${routes} named`,
    Cache: config && (cache ? shownPath(cache) : 'off'),
    Hosts:
      Object.entries(hosts)
        .map((pair) => pair.join(' '))
        .join(', ') || 'none installed',
    'Baked in': Object.entries(bakedHosts)
      .map(([host, names]) => `${host} (${count(names.length, 'route')})`)
      .join(', '),
  };
  for (const [label, fact] of Object.entries(facts)) if (fact) print(`${heading(label.padEnd(10))}${fact}`);
  print('');
  for (const trap of traps) print(`${heading(`${EFFECTS[trap.effect]}:`)} ${showRemark(trap)}`);
  if (traps.length === 0) print('No known trap applies.');
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('show what was found, and what will go wrong; fail if a build would fail or go stale')
    .option('--json', 'print the report as JSON')
    .action(doctor);
}
