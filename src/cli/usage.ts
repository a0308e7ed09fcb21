import type { Command } from 'commander';
import { globSync } from 'tinyglobby';
import { positionAt, withCodeFrame } from '../hosts/text/code-frame';
import { findReferences } from '../hosts/text/find';
import { SOURCE_FILE } from '../hosts/text/transform';
import { summaryOf } from '../catalog/app';
import { compileReference } from '../compile';
import { SourceError } from '../compile/edit';
import type { Route } from '../manifest/format';
import type { Project } from '../project/source';
import { remember } from '../support/data';
import { RoutesError } from '../support/errors';
import { readText } from '../support/files';
import { type ProjectFlags, sourceFor, withSourceFlags } from './project-flags';
import { complain, count, EXIT, heading, print, printJson, shownPath } from './terminal';

const OUTPUT_FOLDERS = [
  'vendor',
  'public',
  'dist',
  'build',
  'coverage',
  'tmp',
  'storage',
  'app/assets/builds',
  'bootstrap/ssr',
];

interface Site {
  file: string;
  line: number;
  column: number;
}

interface Survey {
  uses: Map<Route, Site[]>;
  errors: (Site & { message: string; shown: string })[];
}

function survey({ catalog, options }: Project, files: string[]): Survey {
  const result: Survey = { uses: new Map(), errors: [] };
  for (const file of files) {
    const code = readText(file);
    const siteAt = (offset: number): Site => ({ file: shownPath(file), ...positionAt(code, offset) });
    const attempt = (run: () => void): void => {
      try {
        run();
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        result.errors.push({
          ...siteAt(error.node.start),
          message: error.message,
          shown: withCodeFrame(error, code, file).message,
        });
      }
    };
    attempt(() => {
      for (const reference of findReferences(code, file, () => !!options.globals)?.references ?? [])
        attempt(() => {
          const site = siteAt(reference.expression.node.start);
          for (const route of new Set(compileReference(catalog, reference, code).routes))
            remember(result.uses, route, () => []).push(site);
        });
    });
  }
  return result;
}

function usage(globs: string[], flags: ProjectFlags): void {
  const project = sourceFor(flags).load();
  const ignore = [
    '**/node_modules/**',
    '**/*.d.ts',
    ...(globs.length > 0 ? [] : OUTPUT_FOLDERS.map((folder) => `${folder}/**`)),
  ];
  const files = globSync(globs.length > 0 ? globs : '**/*', { absolute: true, ignore }).filter((file) =>
    SOURCE_FILE.test(file),
  );
  if (files.length === 0) throw new RoutesError(`No source file matches ${globs.join(' ') || 'in this folder'}.`);

  const { uses, errors } = survey(project, files.sort());
  const { main, others } = project.catalog;
  const used = [main, ...others.values()].flatMap(({ app }) =>
    app.manifest.routes
      .filter((route) => uses.has(route))
      .map((route) => ({
        name: (app.name ? `${app.name}:` : '') + (route.name ?? summaryOf(route)),
        uses: uses.get(route)!,
      })),
  );
  const unused = main.app
    .allowed()
    .filter((route) => !uses.has(route))
    .map(({ name }) => name);

  if (errors.length > 0) process.exitCode = EXIT.no;
  if (flags.json) return printJson({ used, unused, errors: errors.map(({ shown: _shown, ...error }) => error) });
  for (const { name, uses: sites } of used)
    print([heading(name), ...sites.map(({ file, line, column }) => `  ${file}:${line}:${column}`)].join('\n'));
  print(
    [heading(`${count(unused.length, 'route')} that no JavaScript uses`), ...unused.map((name) => `  ${name}`)].join(
      '\n',
    ),
  );
  for (const { shown } of errors) complain(shown);
}

export function addUsage(program: Command): void {
  withSourceFlags(program.command('usage'))
    .description('show where each route is used and which are not; fail on a wrong reference')
    .argument('[globs...]', 'the files to read (default: all source files outside build and vendor folders)')
    .action(usage);
}
