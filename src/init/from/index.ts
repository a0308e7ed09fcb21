import type { FindTool, OldTool } from '../old-tool';
import { findJsFromRoutes } from './js-from-routes';
import { findJsRoutes } from './js-routes';
import { findRailsMacro } from './rails-macro';
import { findTypelizer } from './typelizer';
import { findWayfinder } from './wayfinder';
import { findZiggy } from './ziggy';

const FINDERS: FindTool[] = [findJsRoutes, findRailsMacro, findZiggy, findWayfinder, findTypelizer, findJsFromRoutes];

export const findOldTools = (...project: Parameters<FindTool>): OldTool[] =>
  FINDERS.flatMap((find) => find(...project) ?? []);
