import { createRequire } from 'node:module';
import { delimiter, resolve } from 'node:path';
import type { Command } from 'commander';
import type * as Esbuild from 'esbuild';
import { readEsbuildFlags } from '../hosts/bundlers/esbuild/flags';
import { setUpEsbuild } from '../hosts/bundlers/esbuild/setup';
import { fieldOf } from '../support/data';
import { RoutesError } from '../support/errors';
import { writeIfChanged } from '../support/files';
import { MACRO } from '../support/package';
import { EXIT } from './terminal';

function projectsEsbuild(): typeof Esbuild {
  try {
    // Safe: these are the package's published types.
    const esbuild = createRequire(resolve('package.json'))('esbuild') as typeof Esbuild;
    if ('context' in esbuild) return esbuild;
  } catch {
    // One message serves for a missing esbuild and for an old one.
  }
  throw new RoutesError('unsupportedTool', 'This needs esbuild 0.17 or later. Install it in this project.');
}

async function build(words: string[]): Promise<void> {
  const { options, watch, metafile } = readEsbuildFlags(words);
  const setup = (given: Esbuild.PluginBuild): void => {
    setUpEsbuild(given, {});
    given.onEnd((result) => {
      if (metafile && result.metafile) writeIfChanged(resolve(metafile), JSON.stringify(result.metafile, null, 2));
    });
  };
  const nodePaths = process.env.NODE_PATH?.split(delimiter).filter(Boolean) ?? [];
  const all = { ...options, nodePaths, plugins: [{ name: MACRO, setup }] };
  try {
    if (!watch) return void (await projectsEsbuild().build(all));
    const context = await projectsEsbuild().context(all);
    await context.watch();
    // As with esbuild's own command, a watch ends with the process that started it.
    if (watch !== 'forever' && !process.stdin.isTTY) process.stdin.on('end', () => void context.dispose()).resume();
  } catch (error) {
    // esbuild has printed its own errors.
    if (!fieldOf(error, 'errors')) throw error;
    process.exitCode = EXIT.no;
  }
}

export function addEsbuild(program: Command): void {
  program
    .command('esbuild')
    .description("run your project's esbuild with the routes.macro plugin added")
    .argument('<words...>', "entry points and flags, as on esbuild's own command line")
    .allowUnknownOption()
    .action(build);
}
