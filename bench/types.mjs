// What the generated types cost the type checker and an editor, against those of the last release.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, load, node, project, ROOT, WORK, write } from './apps.mjs';
import { median, row, times } from './measure.mjs';
import { routeList } from './routes.mjs';

const RELEASE = 'c48ce3e';
const TSCONFIG = {
  compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: 'node16', lib: ['es2022'], types: [] },
};

/** Builds that release from git's history, and gives its command. */
function releasedCli() {
  const dir = path.join(WORK, 'released');
  fs.mkdirSync(dir);
  execSync(`git archive ${RELEASE} | tar -x -C "${dir}"`, { cwd: ROOT, stdio: 'ignore' });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(dir, 'node_modules'));
  execFileSync('npm', ['run', 'build'], { cwd: dir, stdio: 'ignore' });
  return path.join(dir, 'dist/src/cli/main.js');
}

/** 200 calls of a hundred routes: as helpers, as actions, and by name. */
function usesOf(size) {
  const calls = routeList(size)
    .filter((_, index) => index % (size / 100) === 0)
    .flatMap(({ rails, path: pattern, controller, action }, index) => {
      const parts = (pattern.match(/:\w+/g) ?? []).map(() => 1);
      const other =
        index % 2 ? `Actions.${controller.replaceAll('/', '.')}.${action}(${parts})` : `route('${rails}', [${parts}])`;
      return [`Routes.${rails}_path(${[...parts, '{ page: 2 }']})`, other];
    });
  return `import { Actions, Routes, route } from 'routes.macro';\n${calls.join(';\n')};\n`;
}

/** In a new process with TypeScript loaded: the time from nothing to the completions after the last `Routes.`. */
const COMPLETE = `const ts = require(${JSON.stringify(load.resolve('typescript'))});
  const start = performance.now();
  const { fileNames, options } = ts.parseJsonConfigFileContent(require('./tsconfig.json'), ts.sys, process.cwd());
  const service = ts.createLanguageService({ ...ts.sys, useCaseSensitiveFileNames: () => true, getScriptFileNames: () => fileNames,
    getScriptVersion: () => '1', getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
    getCompilationSettings: () => options, getDefaultLibFileName: ts.getDefaultLibFilePath });
  const file = fileNames.find((name) => name.endsWith('use.ts'));
  const { entries } = service.getCompletionsAtPosition(file, ts.sys.readFile(file).lastIndexOf('Routes.') + 7);
  console.log(entries.length > 100 ? performance.now() - start : NaN);`;

function measure(dir) {
  const start = performance.now();
  const report = node(dir, load.resolve('typescript/bin/tsc'), '--diagnostics');
  const time = performance.now() - start;
  return [time, /Memory used:\s*(\d+)/.exec(report)[1] / 1024, Number(node(dir, '-e', COMPLETE))];
}

export function* types() {
  const commands = [CLI, releasedCli()];
  const results = [500, 5000].map((size) => {
    const dirs = commands.map((cli, index) => {
      const files = { 'package.json': '{}', 'tsconfig.json': JSON.stringify(TSCONFIG), 'use.ts': usesOf(size) };
      const dir = write(path.join(WORK, `types-${size}-${index}`), files);
      node(dir, cli, 'types', '--manifest', path.join(project('rails', size), 'routes.json'));
      return dir;
    });
    const runs = Array.from({ length: 5 }, () => dirs.map(measure));
    return dirs.map((_, side) => [0, 1, 2].map((figure) => median(runs.map((run) => run[side][figure]))));
  });
  const shown = ([time, memory, completion]) =>
    `${Math.round(time)} ms, ${Math.round(memory)} MB, ${Math.round(completion)} ms`;
  const ratios = (over, under) => over.map((value, figure) => value / under[figure]);
  const what = '`tsc`’s time and memory, and the first completion';
  const [[small, smallBefore], [large, largeBefore]] = results;
  const [at500, growth] = [ratios(small, smallBefore), ratios(large, small)];
  yield row(
    `The types of 500 routes against release ${RELEASE}’s: ${what}`,
    at500.map(times).join(', '),
    '1.5× at most',
    Math.max(...at500) <= 1.5,
    shown(small),
  );
  yield row('The same at 5,000 routes', ratios(large, largeBefore).map(times).join(', '), '', undefined, shown(large));
  yield row(
    'The types of 5,000 routes against those of 500',
    growth.map(times).join(', '),
    '10× at most',
    Math.max(...growth) <= 10,
  );
}
