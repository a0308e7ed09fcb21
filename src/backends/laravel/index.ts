import type { Backend } from '../backend';
import { laravelDialect } from './dialect';
import { laravelRunner } from './runner';
import { fromZiggy } from './ziggy';

export const laravel: Backend = { runner: laravelRunner, dialect: laravelDialect, convert: fromZiggy };
