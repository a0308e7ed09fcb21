import type { Command } from 'commander';
import { showWarning, summarize } from '../compile/warnings';
import { showRemark } from '../inspect/remark';
import { doubtsAmong, findRouteUses } from '../inspect/route-uses';
import { RoutesError, warnOnce } from '../support/errors';
import { type ProjectFlags, sourceFor, withSourceFlags } from './project-flags';
import { complain, count, EXIT, heading, print, printJson } from './terminal';

function usage(globs: string[], flags: ProjectFlags): void {
  const project = sourceFor(flags).load();
  const found = findRouteUses(project, process.cwd(), globs);
  if (found.files.length === 0)
    throw new RoutesError('noSources', `No source file matches ${globs.join(' ') || 'in this folder'}.`);

  const { uses, errors, warnings, callWarnings } = found;
  const { main, apps, optionsPlace } = project.catalog;
  const used = apps.flatMap(({ app }) =>
    app.manifest.routes.flatMap((route) => {
      const positions = uses.get(route);
      return positions
        ? [{ name: (app.name ? `${app.name}:` : '') + (route.name ?? app.summaryOf(route)), uses: positions }]
        : [];
    }),
  );
  const unused = main.app
    .allowed()
    .filter((route) => !uses.has(route))
    .map(({ name }) => name);

  if (errors.length > 0) process.exitCode = EXIT.no;
  warnings.map(showRemark).forEach(warnOnce);
  const doubts = apps.flatMap(({ check }) => doubtsAmong(found, check, optionsPlace));
  summarize([...doubts, ...callWarnings])
    .map(showWarning)
    .forEach(warnOnce);
  if (flags.json)
    return printJson({
      used,
      unused,
      errors: errors.map(({ withCode: _withCode, ...error }) => error),
    });
  for (const { name, uses: positions } of used)
    print([heading(name), ...positions.map(({ file, line, column }) => `  ${file}:${line}:${column}`)].join('\n'));
  print(
    [heading(`${count(unused.length, 'route')} that no JavaScript uses`), ...unused.map((name) => `  ${name}`)].join(
      '\n',
    ),
  );
  for (const error of errors) complain(error.withCode());
}

export function addUsage(program: Command): void {
  withSourceFlags(program.command('usage'))
    .description('show where each route is used, and which are unused; exit 1 if a use would fail the build')
    .argument('[globs...]', 'the files to read (default: all source files outside build and vendor folders)')
    .action(usage);
}
