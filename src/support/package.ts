import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fieldOf } from './data';

/** This file runs from dist/src/support. */
export const PACKAGE_ROOT = join(__dirname, '..', '..', '..');

export const VERSION = String(fieldOf(JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')), 'version'));

/** A hash of the built code, for cache keys: two installs from git can share a version. */
export const BUILD = readFileSync(join(PACKAGE_ROOT, 'dist', 'build-id'), 'utf8');

export const MACRO = 'routes.macro';
export const RUNTIME = 'routes.macro/runtime';
