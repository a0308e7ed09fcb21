import { helperMaker } from '../plain-module';
import type { Entries } from '../spec';
import { laravelPath, laravelUrl } from './calls';
import { buildQuery } from './query';
import { prepareLaravel, printLaravelPath } from './route';

export const pathHelper = /* @__PURE__ */ helperMaker(laravelPath, prepareLaravel, printLaravelPath);
export const urlHelper = /* @__PURE__ */ helperMaker(laravelUrl, prepareLaravel, printLaravelPath);

export const writeQuery = (query: Entries): string => buildQuery('serialize', query);
