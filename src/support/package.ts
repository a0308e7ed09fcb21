import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** This file runs from dist/src/support. */
export const PACKAGE_ROOT = join(__dirname, '..', '..', '..');

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;

export const MACRO = 'routes.macro';
export const RUNTIME = 'routes.macro/runtime';
