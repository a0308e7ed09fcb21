import { describeTable } from '../support/shared-table';
import { describeWarnings } from '../support/shared-warnings';

for (const host of ['rollup', 'vite', 'webpack', 'loader', 'rspack', 'rspack-wasm']) {
  describeTable(host);
  describeWarnings(host);
}
