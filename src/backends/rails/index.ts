import type { Backend } from '../backend';
import { railsDialect } from './dialect';
import { fromRailsMacro } from './rails-macro';
import { railsRunner } from './runner';

export const rails: Backend = { runner: railsRunner, dialect: railsDialect, convert: fromRailsMacro };
