// node run-host.mjs HOST [FAILING_FILE…] builds src/entry.js, and prints its export and each failing file's error.
import { createRequire } from 'node:module';
import path from 'node:path';
import { HOSTS } from './hosts.mjs';

const [host, ...failing] = process.argv.slice(2);
const errors = {};
for (const file of failing)
  errors[file] = await HOSTS[host](`src/${file}`, 'out/failed.cjs').then(
    () => 'It compiled.',
    (error) => error.message,
  );
await HOSTS[host]('src/entry.js', 'out/entry.cjs');
const results = createRequire(import.meta.url)(path.resolve('out/entry.cjs')).default;
process.stdout.write(JSON.stringify({ results, errors }), () => process.exit());
