export { getPath, getUrl } from '../rails/calls';
export { toQuery } from '../rails/query';
export * from './module';
