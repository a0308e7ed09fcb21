import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { compile } from '../support/compile';
import { blocksIn, PAGES, readPage } from '../support/docs';
import { createProject, fixture, LARAVEL, RAILS, ROOT } from '../support/project';

const RESULT = /^(\S.*); \/\/ => (.*)$/gm;

// `<!-- example: KIND OPTIONS -->` goes before a block in which each `code; // => value` must hold.
const examples = PAGES.flatMap((page) =>
  [...readPage(page).matchAll(/<!-- example: (\w+)(.*) -->/g)].map(({ 1: kind, 2: options, index }, number) => {
    const [first, second] = blocksIn(readPage(page).slice(index));
    return {
      page,
      number,
      kind,
      options: JSON.parse(options || '{}'),
      config: first.file && first.code,
      code: (first.file ? second : first).code,
    };
  }),
);

test.each(examples)('$page: example $number', ({ kind, options, config, code }) => {
  const project = createProject({
    'package.json': { type: 'module' },
    'rails.json': require(RAILS.preparsedRoutes),
    'laravel.json': require(LARAVEL.preparsedRoutes),
    'polymorphic.json': require(fixture('polymorphic', 'manifest.json')),
    'translated.json': require(fixture('translated', 'manifest.json')),
    'routes.macro.config.cjs':
      config ??
      `module.exports = ${JSON.stringify({ preparsedRoutes: `${kind === 'plain' ? 'rails' : kind}.json`, host: 'https://example.com', ...options })};`,
  });
  if (kind === 'plain') project.output([project.bin, 'generate', '--out', 'routes.js']);
  const source = `globalThis.user = { id: 7, name: 'Ann', slug: 'ann' };
    const seen = [];
    ${code.replace(RESULT, 'seen.push([$1, $2]);')}
    console.log(JSON.stringify(seen));`;
  project.write({ 'example.js': compile(source, {}, [], project.dir) });
  const seen = JSON.parse(project.output(['example.js']));
  expect(seen.map(([got]) => got)).toEqual(seen.map(([, want]) => want));
});

test('every result that the docs show is in an example that runs', () => {
  const count = (texts) => texts.join('\n').match(/\/\/ => /g).length;
  expect(
    examples
      .map(({ code }) => code)
      .join('\n')
      .match(RESULT),
  ).toHaveLength(count(PAGES.map(readPage)));
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsIn = (text) =>
    text.match(/^#+ .*/gm).map((heading) =>
      heading
        .replace(/^#+ /, '')
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [
    ...readPage(page)
      .replace(/^```[^]*?^```/gm, '')
      .matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g),
  ].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsIn(readPage(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('each page that the source names exists', () => {
  const sources = globSync('src/**/*.ts', { cwd: ROOT }).map(readPage);
  const named = [...new Set(sources.join('\n').match(/\bdocs\/[\w-]+\.md/g))];
  expect(PAGES).toEqual(expect.arrayContaining(named));
  expect(named).toContain('docs/toolchains.md');
});

test('the demo runs', () =>
  expect(createProject().output([path.join(ROOT, 'scripts/demo.mjs')])).toContain('/users/7?tab=red+shoes'));
