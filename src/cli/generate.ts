import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { describeAllDoubts } from '../compile/doubts';
import { declarationFiles, withoutLinks } from '../generate/declaration-files';
import { type Files, moduleFiles, printModuleFiles } from '../generate/module-files';
import type { Layout } from '../generate/plain-module';
import type { Naming } from '../generate/plain-names';
import { printZiggyJson } from '../generate/ziggy-json';
import { DEFAULT_TYPES_FILE, moduleOf } from '../options/resolve';
import type { Project } from '../project/source';
import { RoutesError, warnOnce } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { deliver, watchingInputs, type Output, type OutputFlags, produce, withOutputFlags } from './outputs';
import { chosenApp, type ProjectFlags, sourceFor, withSourceFlags } from './project-flags';

type Flags = OutputFlags & ProjectFlags;

interface GenerateFlags extends Flags, Naming {
  format: Layout['format'] | 'ziggy';
  namespace: string;
  types: boolean;
  actions: boolean;
}

const writeFrom = (flags: Flags, write: (project: Project, inputs: Inputs) => Output[]): Promise<void> =>
  produce(flags, (inputs) => {
    const source = sourceFor(flags);
    return write(
      watchingInputs(inputs, source, () => source.load()),
      inputs,
    );
  });

function writeTypes(project: Project, inputs: Inputs, flags: Flags): Output[] {
  const { types } = project.options;
  const target = flags.out ?? ((typeof types === 'string' && types) || join(project.root, DEFAULT_TYPES_FILE));
  const { files, controllers } = declarationFiles(project, resolve(target));
  for (const file of controllers) inputs.addFile(file);
  // `--check` skips the source map and ignores the links, so that moving a line in a controller does not fail CI.
  return files.slice(0, flags.check ? 1 : undefined).map(([file, text]) => deliver(file, text, flags, withoutLinks));
}

function filesToGenerate(project: Project, { out, format, ...flags }: GenerateFlags): Files {
  const catalog = chosenApp(project, flags);
  describeAllDoubts(catalog.check, project.catalog.optionsPlace).forEach(warnOnce);
  if (out !== undefined)
    return format === 'ziggy'
      ? [[resolve(out), printZiggyJson(catalog.app)]]
      : printModuleFiles(catalog, { ...flags, out: resolve(out), format });
  const module = moduleOf(project.options);
  if (!module)
    throw new RoutesError('missingOption', 'generate needs a file. Pass --out FILE, or set the option "module".');
  return moduleFiles(project, module);
}

export function addTypes(program: Command): void {
  withSourceFlags(withOutputFlags(program.command('types')))
    .description('write TypeScript declarations for your routes')
    .option('--out <file>', `where to write them (default: the option "types", or ${DEFAULT_TYPES_FILE})`)
    .action((flags: Flags) => writeFrom(flags, (project, inputs) => writeTypes(project, inputs, flags)));
}

export function addGenerate(program: Command): void {
  withSourceFlags(withOutputFlags(program.command('generate')))
    .description('write the route helpers to a plain module, which needs no bundler plugin')
    .option('--out <file>', 'where to write it (default: the option "module", with its own settings)')
    .addOption(
      new Option('--format <format>', "the kind of module, or Ziggy's JSON")
        .choices(['esm', 'cjs', 'global', 'ziggy'])
        .default('esm'),
    )
    .option('--namespace <name>', 'the global variable that --format global defines', 'Routes')
    .option('--camel-case', 'name helpers in camel case: userPath for user_path')
    .option('--compact', 'drop _path from the names of helpers: user for user_path')
    .option('--no-url', 'leave out the _url helpers')
    .option('--no-actions', 'leave out Actions')
    .option('--no-types', 'write no TypeScript declarations')
    .option('--host <origin>', 'the origin of absolute URLs, such as https://example.com')
    .option('--app <name>', 'use the routes of another app, from the option "apps" or "pool"')
    .action((flags: GenerateFlags) =>
      writeFrom(flags, (project) => filesToGenerate(project, flags).map(([file, text]) => deliver(file, text, flags))),
    );
}
