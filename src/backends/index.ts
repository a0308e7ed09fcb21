import type { BackendName } from '../options/types';
import type { Backend } from './backend';
import { laravelDialect } from './laravel/dialect';
import { laravelRunner } from './laravel/runner';
import { railsDialect } from './rails/dialect';
import { railsRunner } from './rails/runner';

export const BACKENDS: Record<BackendName, Backend> = {
  rails: { runner: railsRunner, dialect: railsDialect },
  laravel: { runner: laravelRunner, dialect: laravelDialect },
};
