// npm run bench [SECTION…] prints the figures of docs/performance.md and docs/comparison.md, and redraws the chart.
import os from 'node:os';
import { start } from './builds.mjs';
import { bundlers } from './bundlers.mjs';
import { calls } from './calls.mjs';
import { check } from './check.mjs';
import { compile } from './compile.mjs';
import { freshness } from './freshness.mjs';
import { init } from './init.mjs';
import { peers } from './peers.mjs';
import { size } from './size.mjs';
import { types } from './types.mjs';

const SECTIONS = { calls, size, peers, compile, bundlers, start, check, freshness, types, init };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section "${unknown}". The sections are ${Object.keys(SECTIONS).join(', ')}.`);

const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`);
print(['What', 'Result', 'Target', '', 'For scale']);
print(Array(5).fill('---'));
for (const name of chosen) for await (const cells of SECTIONS[name]()) print(cells);
