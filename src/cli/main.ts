#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { ANY_BACKEND } from '../backends';
import { RoutesError, stackOf, systemCodeOf } from '../support/errors';
import { VERSION } from '../support/package';
import { addDoctor } from './doctor';
import { addEsbuild } from './esbuild';
import { addGenerate, addTypes } from './generate';
import { addInit } from './init';
import { addInspection } from './inspect';
import { addPool } from './pool';
import { addPreparse } from './preparse';
import { complain, EXIT } from './terminal';
import { addUsage } from './usage';

const program = new Command('routes-macro')
  .description(
    `The named routes of a ${ANY_BACKEND} app, for JavaScript. Options come from your project's config: \`routes-macro doctor\` shows them.`,
  )
  .version(VERSION)
  .showHelpAfterError('Run with --help to see the commands and flags.')
  .addHelpText('after', '\nThe exit code is 0 on success, 1 if a check failed or nothing matched, and 2 on an error.')
  .exitOverride();
for (const add of [
  addInit,
  addDoctor,
  addPreparse,
  addTypes,
  addGenerate,
  addInspection,
  addUsage,
  addPool,
  addEsbuild,
])
  add(program);

// A reader such as `head` may stop early.
process.stdout.on('error', (error) => process.exit(systemCodeOf(error) === 'EPIPE' ? EXIT.ok : EXIT.error));

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) complain(error instanceof RoutesError ? error.message : stackOf(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.error;
});
