import path from 'node:path';
import { filesOf, SUITES } from '../cases';
import { createProject, ROOT, tool } from './project';

/** SWC compiles a Wasm plugin to machine code once, and keeps it here. */
export const SWC_CACHE = path.join(ROOT, '.tmp', 'swc');

export const BUN = tool(`@oven/bun-${process.platform}-${process.arch}/bin/bun`);
export const NODE_22 = tool(`node-${process.platform}-${process.arch}/bin/node`);

/** Other versions of the hosts: which set-up each takes, the packages that stand in, and what runs it. */
const VERSIONS = {
  bun: { command: BUN },
  'vite-5': { host: 'vite', aliases: { vite: 'vite-5' } },
  'rollup-5': { host: 'rollup', aliases: { rollup: 'rollup-5' } },
  'rspack-1': { host: 'rspack', aliases: { '@rspack/core': 'rspack-1' } },
  'rspack-1-wasm': { host: 'rspack-wasm', aliases: { '@rspack/core': 'rspack-1' } },
  'swc-1.15-wasm': { host: 'swc-wasm', aliases: { '@swc/core': 'swc-1.15' } },
  'babel-8-plugin': { host: 'babel-plugin', aliases: { '@babel/core': 'babel-8' }, command: NODE_22 },
  'babel-8-macro': { host: 'babel-macro', aliases: { '@babel/core': 'babel-8' }, command: NODE_22 },
};

/**
 * Node keeps quiet about some deprecations in node_modules, which is where we are, and about those still to come. A
 * long stack reaches our code when it is one of our dependencies that earns the warning.
 */
const EVERY_DEPRECATION = { NODE_OPTIONS: '--pending-deprecation --stack-trace-limit=50' };

/** Builds a project with a host, which must succeed, and gives what that printed. */
export function runHost(name, project, failing = [], env = {}) {
  const { host = name, aliases = {}, command = process.execPath } = VERSIONS[name] ?? {};
  const args = [path.join(__dirname, 'run-host.mjs'), host, ...failing];
  const variables = { SWC_CACHE, ...EVERY_DEPRECATION, ...env };
  const { status, stdout, stderr } = project.alias(aliases).run(command, args, variables);
  if (status !== 0) throw new Error(`${name} failed:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

export const buildWith = (...given) => JSON.parse(runHost(...given).stdout);

/** Runs the whole table through a host. `build` gives each file's result or error. */
export function describeTable(host, build = buildWith, applies = () => true) {
  describe.each(SUITES)(`${host}: $name`, ({ options, cases: all }) => {
    const cases = all.filter((item) => !item.except?.test(host) && applies(item));
    let outcome;
    beforeAll(() => {
      const project = createProject({ 'routes.macro.config.json': options, ...filesOf(cases) });
      outcome = build(
        host,
        project,
        cases.filter(({ error }) => error).map(({ file }) => file),
      );
    });

    test.each(cases)('$name', ({ file, want, error }) => {
      if (!error) return expect(outcome.results[file]).toEqual(want);
      // Hosts wrap long messages, each in its own way.
      const message = outcome.errors[file].replace(/\s*\n[\s│|]*/g, ' ');
      expect(message).toContain(error);
      expect(message).toContain(file);
      expect(outcome.errors[file]).toMatch(/\^|───/);
    });
  });
}
