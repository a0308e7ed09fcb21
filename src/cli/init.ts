import type { Command } from 'commander';
import { writePlan } from '../init/write';
import { planInit } from '../init/plan';
import { printReport } from './init-report';
import { type ProjectFlags, sourceFor } from './project-flags';
import { printJson, shownPath } from './terminal';

interface Flags extends ProjectFlags {
  write?: boolean;
  force?: boolean;
  full?: boolean;
}

function init(flags: Flags): void {
  const plan = planInit(sourceFor(flags), !!flags.write);
  if (flags.write) writePlan(plan, flags.force);
  if (!flags.json) return printReport(plan, flags);
  const { backend, toolchains, tools, changes, types, blockers, differences, errors, steps, notes, keep, verdicts } =
    plan;
  printJson({
    backend,
    toolchains,
    tools,
    blockers,
    differences,
    errors,
    steps: [...blockers, ...steps, ...notes, ...verdicts.map((message) => ({ message }))],
    keep,
    files: [...changes, ...types].map(({ file }) => shownPath(file)),
    written: !!flags.write,
  });
}

export function addInit(program: Command): void {
  program
    .command('init')
    .summary('add routes.macro to a project, and move its code from another tool')
    .description(
      'Adds the plugin to your bundler, turns on route types, and moves your code from js-routes, rails.macro, Ziggy, Wayfinder or Typelizer. Without --write, it only shows the changes.',
    )
    .option('--write', 'make the changes')
    .option('--force', 'also change files that are untracked or have unstaged edits')
    .option('--full', 'show the whole diff and every listed line, however long')
    .option('--manifest <file>', 'read the routes from this JSON file, and do not boot the app')
    .option('--json', 'print the report as JSON')
    .action(init);
}
