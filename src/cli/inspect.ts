import type { Command } from 'commander';
import { routeFilter } from '../catalog/action-tree';
import type { App } from '../catalog/app';
import { stemOf } from '../catalog/helper-names';
import type { Route } from '../manifest/format';
import { selector } from '../options/patterns';
import * as runtime from '../runtime';
import { chosenApp, type ProjectFlags, sourceFor, withSourceFlags } from './project-flags';
import { EXIT, heading, note, print, printJson, printTable } from './terminal';

type Listing = {
  name: string | null;
  helper: string | null;
  verb: string;
  pattern: string;
  action: string | null;
};

function listingOf(app: App, route: Route): Listing {
  const [verb, ...pattern] = app.summaryOf(route).split(' ');
  const { name = null } = route;
  return {
    name,
    helper: name && `${stemOf(name)}_path`,
    verb,
    pattern: pattern.join(' '),
    action: app.dialect.endpointOf(route) || null,
  };
}

function list(pattern: string | undefined, flags: ProjectFlags): void {
  const { app } = chosenApp(sourceFor(flags).load(), flags);
  const filteredBy = routeFilter(app);
  const isWildcard = pattern !== undefined && /\*|^!|^\/.+\/$/.test(pattern);
  const selects = isWildcard ? selector(pattern) : (text: string): boolean => text.includes(pattern ?? '');
  const rows = app.manifest.routes
    .filter((route) => !filteredBy(route))
    .map((route) => listingOf(app, route))
    .filter((row) => (isWildcard ? [row.name] : Object.values(row)).some((text) => text !== null && selects(text)));

  if (flags.json) printJson(rows);
  else if (rows.length === 0) note(`No route matches "${pattern ?? '*'}".`);
  else
    printTable(
      ['HELPER', 'VERB', 'PATH', 'ACTION'],
      rows.map((row) => [row.helper ?? '', row.verb, row.pattern, row.action ?? '']),
    );
  if (rows.length === 0) process.exitCode = EXIT.no;
}

function match(url: string, flags: ProjectFlags): void {
  const { app, matches } = chosenApp(sourceFor(flags).load(), flags);
  // Each row is named by its index, so that a route with no name can be reported too.
  const rows = matches.routes.map((_route, place) => ({ ...matches.row(place), name: String(place) }));
  const found = runtime.matchUrl(
    runtime[app.dialect.runtime.read],
    () => ({ ...matches.header(), rows }),
    // Accept `example.com/users` with no scheme, as a browser's address bar does.
    /^(localhost|[\w-]+(\.[\w-]+)+|[\w-]+(?=:\d))(:\d+)?([/?]|$)/.test(url) ? `http://${url}` : url,
  );
  const result = found && {
    ...listingOf(app, matches.routes[Number(found.name)]),
    params: found.params,
    query: found.query,
  };

  if (flags.json) printJson(result);
  else if (!result) note(`A GET of ${url} reaches no route.`);
  else {
    print(
      `${heading(result.helper ?? '(unnamed)')}  ${result.verb} ${result.pattern}  ${result.action ?? ''}`.trimEnd(),
    );
    print(`params  ${JSON.stringify(result.params)}\nquery   ${JSON.stringify(result.query)}`);
  }
  if (!result) process.exitCode = EXIT.no;
}

export function addInspection(program: Command): void {
  withSourceFlags(program.command('list'))
    .description("show each route's helper, HTTP method, path and action")
    .argument('[pattern]', 'text to find in any column, or a route name with * wildcards')
    .option('--app <name>', 'use the routes of another app, from the option "apps" or "pool"')
    .action(list);
  withSourceFlags(program.command('match'))
    .description('show the route that a GET of a URL reaches, with its route parameters and query')
    .argument('<url>', 'a URL or a path')
    .option('--app <name>', 'use the routes of another app, from the option "apps" or "pool"')
    .action(match);
}
