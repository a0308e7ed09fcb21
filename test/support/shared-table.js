import path from 'node:path';
import { filesOf, SUITES } from '../cases';
import { createProject, ROOT } from './project';

/** SWC compiles a Wasm plugin to machine code once, and keeps it here. */
export const SWC_CACHE = path.join(ROOT, '.tmp', 'swc');

export const buildWith = (host, project, failing = []) =>
  JSON.parse(project.output([path.join(__dirname, 'run-host.mjs'), host, ...failing], { SWC_CACHE }));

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
