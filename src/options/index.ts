// The entry point `routes.macro/config`, which types a config file.
export type { Options } from './types';
