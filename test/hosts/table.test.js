import { describeTable } from '../support/shared-table';

for (const host of ['rollup', 'vite', 'webpack', 'loader', 'rspack', 'rspack-wasm']) describeTable(host);
