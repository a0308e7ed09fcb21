// The registry of backends. No other file may import from `rails/` or `laravel/`.
import { BACKEND_NAMES, type BackendName } from '../options/types';
import type { Backend, BackendRunner } from './backend';
import { laravel } from './laravel';
import { rails } from './rails';

export const BACKENDS: Record<BackendName, Backend> = { rails, laravel };

export const [DEFAULT_BACKEND] = BACKEND_NAMES;

export const RUNNERS: BackendRunner[] = BACKEND_NAMES.map((name) => BACKENDS[name].runner);

/** `Rails or Laravel`, for a message. */
export const ANY_BACKEND = RUNNERS.map(({ label }) => label).join(' or ');
