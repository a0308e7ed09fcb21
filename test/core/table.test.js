import { describeTable } from '../support/shared-table';

// One host for each way of compiling. The others are in test/hosts.
for (const host of ['babel-macro', 'babel-plugin', 'swc-wasm', 'esbuild']) describeTable(host);
