// Installs a package over a project of fixtures/upgrades, and replays its transcript. The README there has the format.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.join(__dirname, '..', '..');
const UPGRADES = path.join(ROOT, 'fixtures', 'upgrades');
const TRANSCRIPT = 'transcript.txt';
const TOOL_FOLDERS = ['test/tools/node_modules', 'node_modules'].map((folder) => path.join(ROOT, folder));

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

const foldersIn = (dir) =>
  fs.readdirSync(dir, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));

/** The files below a folder, as paths from it. No link is followed, and nothing is entered that `skips` refuses. */
function filesIn(dir, skips = () => false, below = '') {
  return fs.readdirSync(path.join(dir, below), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(below, entry.name);
    if (skips(file) || entry.isSymbolicLink()) return [];
    return entry.isDirectory() ? filesIn(dir, skips, file) : [file];
  });
}

/** Copies a text file, and makes each `[old, new]` replacement in it. */
function copyReplacing(from, to, replacements) {
  const text = replacements.reduce((sum, [old, next]) => sum.replaceAll(old, next), fs.readFileSync(from, 'utf8'));
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.writeFileSync(to, text, { mode: fs.statSync(from).mode });
}

/** The tools are this repository's own copies, since installing them for each project would take minutes. */
function linkTool(name, dir) {
  const source = TOOL_FOLDERS.map((folder) => path.join(folder, name)).find(fs.existsSync);
  if (!source) throw new Error(`${name} is not installed. Run \`npm run tools\`.`);
  const { bin = {} } = readJson(path.join(source, 'package.json'));
  const commands = Object.entries(typeof bin === 'string' ? { [name]: bin } : bin);
  for (const [link, target] of [[name, ''], ...commands.map(([command, file]) => [`.bin/${command}`, file])]) {
    const place = path.join(dir, 'node_modules', link);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.rmSync(place, { recursive: true, force: true });
    fs.symlinkSync(path.join(source, target), place);
  }
}

/** A temporary folder, in which projects get one tarball. It is outside the repository, so nothing resolves from that. */
class Workbench {
  constructor(tarball) {
    this.tarball = tarball;
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-upgrade-')));
  }

  /** What stands in a frozen file for each path of this machine. */
  placeholdersFor(dir) {
    return [
      ['<PROJECT>', dir],
      ['<TARBALL>', this.tarball],
      ['<REPOSITORY>', ROOT],
    ];
  }

  /** npm installs the tarball once, and each project gets hard links to that tree. */
  installWithNpm(dir) {
    const shared = path.join(this.dir, 'npm');
    if (!fs.existsSync(path.join(shared, 'package-lock.json'))) {
      fs.mkdirSync(shared, { recursive: true });
      const flags = ['--prefix', shared, '--prefer-offline', '--no-audit', '--no-fund'];
      execFileSync('npm', ['install', this.tarball, ...flags], { cwd: shared, stdio: 'pipe' });
    }
    execFileSync('cp', ['-al', path.join(shared, 'node_modules'), dir]);
  }

  installWithPnpm(dir) {
    const flags = ['--store-dir', path.join(this.dir, 'pnpm'), '--prefer-offline', '--no-lockfile'];
    execFileSync(path.join(TOOL_FOLDERS[0], 'pnpm/bin/pnpm.cjs'), ['install', ...flags], { cwd: dir, stdio: 'pipe' });
  }

  /** Gives a working copy of a frozen project, with the tarball installed. */
  thaw(frozen) {
    const dir = fs.mkdtempSync(path.join(this.dir, 'project-'));
    const files = filesIn(frozen, (file) => file === TRANSCRIPT);
    const copy = (file) =>
      copyReplacing(
        path.join(frozen, file),
        path.join(dir, file.replace('_node_modules/', 'node_modules/')),
        this.placeholdersFor(dir),
      );
    // The caches go in last, since pnpm would clear a node_modules that it did not make.
    const isCache = (file) => file.includes('_node_modules/');
    files.filter((file) => !isCache(file)).forEach(copy);
    if (files.includes('pnpm-workspace.yaml')) this.installWithPnpm(dir);
    else this.installWithNpm(dir);
    for (const file of files.filter((file) => path.basename(file) === 'package.json'))
      for (const tool of readJson(path.join(dir, file)).linkedTools ?? []) linkTool(tool, path.join(dir, file, '..'));
    files.filter(isCache).forEach(copy);
    return dir;
  }

  remove() {
    fs.rmSync(this.dir, { recursive: true, force: true });
  }
}

/** As a package manager does for a script, this puts the commands of the folder and of those above it on the path. */
const BIN_PATH = ['.', '..', '../..'].map((folder) => `${folder}/node_modules/.bin`);

function run(command, dir) {
  const env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(NODE_(ENV|PATH)|JEST_|FORCE_COLOR)/.test(name)),
    ),
    PATH: [...BIN_PATH, process.env.PATH].join(path.delimiter),
    NO_COLOR: '1',
  };
  return spawnSync('sh', ['-c', command], { cwd: dir, env, encoding: 'utf8', timeout: 120_000 });
}

/** Runs a transcript's commands. Gives the transcript with what they print now, and what the failing ones complained of. */
function replay(transcript, dir) {
  let complaints = '';
  const lines = transcript.split('\n').filter((line) => /^[#$] /.test(line));
  const parts = lines.map((line, index) => {
    if (line.startsWith('#')) return `${lines[index - 1]?.startsWith('$') ? '\n' : ''}${line}\n`;
    const { status, stdout, stderr } = run(line.slice(2), dir);
    if (status !== 0) complaints += `${line}\n${stderr}`;
    const printed = stdout.replaceAll(dir, '<PROJECT>').replace(/[^\n]$/, '$&\n');
    return `${line}\n${printed}${status === 0 ? '' : `[exit ${status}]\n`}`;
  });
  return { transcript: parts.join(''), complaints };
}

module.exports = { copyReplacing, filesIn, foldersIn, replay, TRANSCRIPT, UPGRADES, Workbench };
