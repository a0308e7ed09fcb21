const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const FRAMEWORKS = [
  { app: 'rails/app', command: ['ruby', 'bin/rails', '--version'], wanted: 'Rails 7.2' },
  { app: 'laravel/app', command: ['php', 'artisan', '--version'], wanted: 'Laravel Framework 10' },
];

/** A boot writes files, which must not end up in the fixture. */
function runInCopyOf(app, [program, ...args]) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-'));
  try {
    fs.cpSync(path.join(__dirname, '..', '..', 'fixtures', app), cwd, { recursive: true });
    return spawnSync(program, args, { cwd, encoding: 'utf8' });
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** Stops the run unless the fixture apps run on the newer frameworks, since the same suites pass on the older ones. */
module.exports = () => {
  for (const { app, command, wanted } of FRAMEWORKS) {
    const { stdout, stderr, error } = runInCopyOf(app, command);
    const version = stdout?.split('\n').find((line) => line.startsWith(`${wanted}.`));
    if (!version)
      throw new Error(
        `These tests are for ${wanted}, but \`${command.join(' ')}\` gave: ${error?.message ?? stdout + stderr}\n` +
          'Run them with `.ci/test-frameworks.sh`.',
      );
    process.stderr.write(`Testing on ${version}\n`);
  }
};
