import { describeTable } from '../support/shared-table';
import { describeWarnings } from '../support/shared-warnings';

// One host for each way of compiling. The others are in test/hosts.
for (const host of ['babel-macro', 'babel-plugin', 'swc-wasm', 'esbuild']) {
  describeTable(host);
  describeWarnings(host);
}

describeTable('esbuild-minified');
