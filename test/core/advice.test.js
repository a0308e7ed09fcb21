// Advice names the file that holds the options, and gives a line in that file's syntax.
import { createProject, RAILS } from '../support/project';
import { SWC_CACHE } from '../support/shared-table';

const SETTINGS = JSON.stringify(RAILS).slice(1, -1);

const HOSTS = {
  Babel: (options) =>
    `require('@babel/core').transformFileSync(file, { configFile: false, highlightCode: false, plugins: [['routes.macro/babel', ${options}]] })`,
  SWC: (options) =>
    `require('@swc/core').transformFileSync(file, { jsc: { experimental: { plugins: [require('routes.macro/swc').swcPlugin(${options})], cacheRoot: ${JSON.stringify(SWC_CACHE)} } } })`,
};

const SOURCES = {
  'absent.js': 'Routes.billing_invoices_path()',
  'chosen.js': "(name) => route(name ?? 'user', 1)",
  'typo.js': 'Routes.usr_path(1)',
};

describe.each(Object.keys(HOSTS))('%s', (host) => {
  function appWith(files, pluginOptions = {}) {
    const project = createProject(files);
    for (const [file, code] of Object.entries(SOURCES))
      project.write({ [file]: `import { Routes, route } from 'routes.macro';\nexport default ${code};` });
    const script = `JSON.stringify(${JSON.stringify(Object.keys(SOURCES))}.map((file) => {
      try { ${HOSTS[host](JSON.stringify(pluginOptions))}; return 'compiles'; } catch (error) { return error.message; }
    }))`;
    const errors = () => JSON.parse(project.output(['-p', script])).map((text) => text.replace(/\s*\n[\s│|]*/g, ' '));
    return { ...project, errors };
  }

  test.each([
    ['routes.macro.config.json', `{ LINES ${SETTINGS} }`, '"optional": ["billing_invoices"]', '"dynamic": ["user"]'],
    [
      'routes.macro.config.ts',
      `export default { LINES ${SETTINGS} };`,
      "optional: ['billing_invoices']",
      "dynamic: ['user']",
    ],
    [
      'package.json',
      `{ "routesMacro": { LINES ${SETTINGS} } }`,
      '"optional": ["billing_invoices"]',
      '"dynamic": ["user"]',
    ],
  ])('the lines that it gives for %s make the code compile', (file, text, optional, dynamic) => {
    const project = appWith({ [file]: text.replace('LINES', '') });
    const place = file === 'package.json' ? '"routesMacro" in package.json' : file;
    const [absent, chosen] = project.errors();
    expect(absent).toContain(`add this line to ${place}: ${optional}`);
    expect(chosen).toContain(`add this line to ${place}, listing only the routes that this code may need: ${dynamic}`);

    project.write({ [file]: text.replace('LINES', `${optional}, ${dynamic},`) });
    expect(project.errors().slice(0, 2)).toEqual(['compiles', 'compiles']);
  });

  test('with no config file it says to create one, unless the plugin sets that option', () => {
    const [absent, chosen] = appWith({}, { ...RAILS, optional: ['other'] }).errors();
    expect(absent).toContain("merge this into the options of the plugin: optional: ['billing_invoices']");
    expect(chosen).toMatch(/create routes\.macro\.config\.json with this, .*: \{ "dynamic": \["user"] }/);
  });

  test('a typo with a good guess gets only the guess', () => {
    const [, , typo] = appWith({ 'routes.macro.config.json': RAILS }).errors();
    expect(typo).toContain('No route named "usr_path". Did you mean user_path (GET /users/:id)?');
    expect(typo).not.toContain('optional');
  });
});
