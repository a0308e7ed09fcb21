// Records what a release writes and prints in each of its projects in fixtures/upgrades. See the README there.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  copyReplacing,
  filesIn,
  foldersIn,
  replay,
  TRANSCRIPT,
  UPGRADES,
  Workbench,
} from '../test/support/frozen-projects.cjs';

const [release, tarball, ...chosen] = process.argv.slice(2);
if (!tarball) throw new Error('Usage: node scripts/freeze-release.mjs RELEASE TARBALL [PROJECT...]');
const releaseDir = path.join(UPGRADES, release);

/** Installed packages, other tools' caches, and what a backend leaves behind when it boots. */
const NOT_OURS =
  /(^|\/)(node_modules\/(?!\.cache($|\/routes\.macro($|\/)))|(tmp|log|storage|\.git)$|bootstrap\/cache\/.*\.php$)/;

function freeze(frozen, bench) {
  const dir = bench.thaw(frozen);
  const commands = fs.readFileSync(path.join(frozen, TRANSCRIPT), 'utf8');
  // Run twice and record the second run, since the test also replays in a project that already has the generated files.
  replay(commands, dir);
  const { transcript, complaints } = replay(commands, dir);
  if (complaints) console.log(`In ${path.basename(frozen)}, check that these are meant to fail:\n${complaints}`);

  fs.rmSync(frozen, { recursive: true });
  const replacements = bench.placeholdersFor(dir).map(([placeholder, real]) => [real, placeholder]);
  for (const file of filesIn(dir, (file) => NOT_OURS.test(file)))
    copyReplacing(
      path.join(dir, file),
      path.join(frozen, file.replace('node_modules/', '_node_modules/')),
      replacements,
    );
  fs.writeFileSync(path.join(frozen, TRANSCRIPT), transcript);
}

/** The flags, options and entry points that the release documents, and that none of its projects uses. */
function leftOut() {
  const packed = (file) => execFileSync('tar', ['-xzOf', tarball, `package/${file}`], { encoding: 'utf8' });
  const optionCells = packed('docs/options.md')
    .match(/^\| `[^|]*/gm)
    .join('');
  const entries = Object.keys(JSON.parse(packed('package.json')).exports).filter((entry) => entry !== './package.json');
  const documented = new Set([
    ...['command', 'apps'].flatMap((page) => packed(`docs/${page}.md`).match(/--[a-z][a-z-]+/g)),
    ...optionCells.match(/\w+/g),
    ...entries.map((entry) => `routes.macro${entry.slice(1)}`),
  ]);
  const used = filesIn(releaseDir, (file) => /(_node_modules|built|generated|\.d\.ts)$/.test(file))
    .map((file) => fs.readFileSync(path.join(releaseDir, file), 'utf8'))
    .join('\n');
  return [...documented].filter(
    (name) => !new RegExp(/^\w+$/.test(name) ? `\\b${name}"?:` : `${name}(?![\\w-])`).test(used),
  );
}

const bench = new Workbench(path.resolve(tarball));
try {
  for (const name of chosen.length > 0 ? chosen : foldersIn(releaseDir)) freeze(path.join(releaseDir, name), bench);
} finally {
  bench.remove();
}
console.log(`Documented, and in no project: ${leftOut().join(', ') || 'nothing'}`);
