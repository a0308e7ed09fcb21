import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { ANY_BACKEND } from '../backends';
import { parseManifest } from '../backends/read-manifest';
import { App } from '../catalog/app';
import { UrlCheck } from '../catalog/url-check';
import { describeAllDoubts } from '../compile/doubts';
import { isZiggyText } from '../manifest/ziggy';
import { howToSet, type OptionsPlace } from '../options/place';
import { findApp, liveDump, noApp, noAppAround } from '../project/live-app';
import type { RouteSource } from '../project/source';
import { messageOf, RoutesError, warnOnce } from '../support/errors';
import { readText } from '../support/files';
import type { Inputs } from '../support/inputs';
import { hasTable, writeTable } from '../hosts/swc/table';
import { deliver, watchingInputs, type Output, type OutputFlags, produce, withOutputFlags } from './outputs';
import { sourceFor } from './project-flags';
import { count, note, printRaw } from './terminal';

interface Flags extends OutputFlags {
  stdout?: boolean;
  force?: boolean;
  boot?: boolean;
  swc?: boolean;
}

/** Ziggy writes that file, so it is read and never replaced. */
const isZiggys = (file: string): boolean => existsSync(file) && isZiggyText(readText(file));

/**
 * Every project gets the table, since SWC may be installed and configured anywhere, even outside the repository.
 * A failure to write it is an error only where the table was asked for, or where an older one would go on being read.
 */
function prepareSwc(root: string, source: RouteSource, flags: Flags): void {
  try {
    writeTable(root, source);
  } catch (error) {
    if (flags.swc || flags.boot === false || hasTable(root)) throw error;
    warnOnce(
      `The SWC plugin's copy of the routes was not written, which matters only if you build with that plugin. ${messageOf(error)}`,
    );
  }
}

const warnOfDoubts = (check: UrlCheck, place: OptionsPlace): void => describeAllDoubts(check, place).forEach(warnOnce);

function preparse(dir: string | undefined, flags: Flags, inputs: Inputs): Output[] {
  const source = sourceFor({ appDir: dir });
  const configuration = watchingInputs(inputs, source, () => source.configuration());
  const { cwd, root, options, place } = configuration;
  const target = flags.out ? resolve(flags.out) : options.preparsedRoutes;
  const wantsManifest = flags.out || flags.stdout || flags.check;
  const keepsFile = flags.boot === false || (!wantsManifest && !!target && isZiggys(target));
  if (flags.check && !target)
    throw new RoutesError(
      'missingOption',
      `--check needs a file. Pass --out FILE, or ${howToSet(place, ['preparsedRoutes'], 'routes.json').join(': ')}`,
    );

  const location = keepsFile ? undefined : findApp(options, cwd);
  if (!location && !keepsFile && (wantsManifest || options.appDir))
    throw options.appDir ? noApp(options.appDir) : noAppAround(configuration);
  const dump =
    location &&
    liveDump(configuration, location, options, inputs, { progress: true, force: flags.force || flags.check });
  const text = dump?.manifest;
  // A build from a manifest has no samples to compare with, so its only warning of a route in doubt is this one.
  if (dump) warnOfDoubts(new UrlCheck(new App(parseManifest(dump.manifest, cwd), options), dump.samples), place);
  if (text && flags.stdout) printRaw(text);
  const outputs = text && target && (flags.out || !flags.stdout) ? [deliver(target, text, flags)] : [];
  if (flags.check || flags.stdout || (flags.out && options.preparsedRoutes && options.preparsedRoutes !== target))
    return outputs;

  const { catalog } = watchingInputs(inputs, source, () => source.load());
  for (const { check } of catalog.others.values()) warnOfDoubts(check, place);
  prepareSwc(root, source, flags);
  if (!flags.json && !flags.watch) note(`${count(catalog.main.app.byName.size, 'named route')} ready`);
  return outputs;
}

export function addPreparse(program: Command): void {
  const run = (dir: string | undefined, flags: Flags): Promise<void> =>
    produce(flags, (inputs) => preparse(dir, flags, inputs));
  withOutputFlags(program.command('preparse'))
    .summary('read the routes from the app, and save them for later builds')
    .description(
      "Boots the app if its routes may have changed, and saves them in the cache and in the SWC plugin's copy. " +
        'If the option "preparsedRoutes" is set, it also writes that manifest (a JSON file of the routes).',
    )
    .argument('[dir]', `the ${ANY_BACKEND} app's folder`)
    .option('--out <file>', 'write the manifest to this file')
    .addOption(new Option('--stdout', 'print the manifest').conflicts(['json', 'check']))
    .option('--force', 'boot the app even if the cache is up to date')
    .addOption(
      new Option('--no-boot', `only write the SWC plugin's copy of the routes, from "preparsedRoutes"`).conflicts([
        'out',
        'stdout',
        'check',
        'force',
      ]),
    )
    .option('--swc', "fail if the SWC plugin's copy of the routes cannot be written")
    .option('--json', 'print the report as JSON')
    .action(run);
  program
    .command('preparse_routes')
    .description('the same as preparse --stdout, for scripts written for rails.macro')
    .argument('[dir]', "the Rails app's folder")
    .action((dir?: string) => run(dir, { stdout: true }));
}
