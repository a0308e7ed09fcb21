import type { BackendName } from '../options/types';
import type { Backend } from './backend';
import { laravelDialect } from './laravel/dialect';
import { laravelStarter } from './laravel/starter';
import { railsDialect } from './rails/dialect';
import { railsStarter } from './rails/starter';

export const BACKENDS: Record<BackendName, Backend> = {
  rails: { starter: railsStarter, dialect: railsDialect },
  laravel: { starter: laravelStarter, dialect: laravelDialect },
};
