import { buildQuery } from '../laravel/query';
import type { Params } from '../spec';

export { getLaravelPath as getPath, getLaravelUrl as getUrl } from '../laravel/calls';
export * from './module';

export const toQuery = (query: Params): string => buildQuery(query).slice(1);
