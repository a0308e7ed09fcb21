import { describeTable } from '../support/shared-table';
import { describeWarnings } from '../support/shared-warnings';

for (const host of [
  'vite-5',
  'rollup-5',
  'rspack-1',
  'rspack-1-wasm',
  'swc-1.15-wasm',
  'babel-8-plugin',
  'babel-8-macro',
  'webpack-4-babel',
  'bun',
])
  describeTable(host);

describeWarnings('bun');
