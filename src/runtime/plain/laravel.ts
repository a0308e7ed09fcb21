import { printLaravelPath } from '../describe';
import { laravelPath, laravelUrl } from '../laravel/calls';
import { buildQuery } from '../laravel/query';
import { prepareLaravel } from '../laravel/route';
import type { Entries } from '../spec';
import { helperMaker } from './module';

export const pathHelper = /* @__PURE__ */ helperMaker(laravelPath, prepareLaravel, printLaravelPath);
export const urlHelper = /* @__PURE__ */ helperMaker(laravelUrl, prepareLaravel, printLaravelPath);

export const writeQuery = (query: Entries): string => buildQuery('serialize', query);
