import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { refuseOurDeprecations } from './deprecations';
import { installPackage } from './install.cjs';

export const ROOT = path.join(__dirname, '..', '..');
export const fixture = (...names) => path.join(ROOT, 'fixtures', ...names);
export const readLines = (...names) =>
  fs
    .readFileSync(fixture(...names), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const RAILS = { preparsedRoutes: fixture('rails', 'manifest.json'), host: 'http://www.example.com' };
export const LARAVEL = { preparsedRoutes: fixture('laravel', 'manifest.json'), host: 'https://app.test' };

let base;
const children = [];

export const TOOLS = path.join(ROOT, 'test', 'tools');

/** A file of one of the packages in test/tools. */
export const tool = (file) => path.join(TOOLS, 'node_modules', file);

/** A folder with the built package installed. It lies inside the repository, so that the tools resolve from there. */
function installed() {
  if (!base) {
    const scratch = path.join(globalThis.WITH_TOOLS ? TOOLS : ROOT, '.tmp');
    fs.mkdirSync(scratch, { recursive: true });
    base = fs.mkdtempSync(path.join(scratch, 'test-'));
    installPackage(base);
  }
  return base;
}

export function cleanUp() {
  const started = children.splice(0);
  for (const child of started) child.stop();
  if (base && !process.env.KEEP_PROJECTS) fs.rmSync(base, { recursive: true, force: true, maxRetries: 5 });
  // A server or a watcher can warn at any time, so its output is judged only once it has stopped.
  for (const { output } of started) refuseOurDeprecations(output);
}

/** A user's project. Objects among `files` are written as JSON. */
export function createProject(files = {}, { app, name = 'app-' } = {}) {
  const dir = fs.mkdtempSync(path.join(installed(), name));
  const bin = path.join(base, 'node_modules/routes.macro/dist/src/cli/main.js');
  const project = {
    dir,
    bin,
    path: (file) => path.join(dir, file),
    read: (file) => fs.readFileSync(project.path(file), 'utf8'),
    exists: (file) => fs.existsSync(project.path(file)),
    edit: (file, from, to) => project.write({ [file]: project.read(file).replace(from, () => to) }),
    /** Has a package of test/tools stand in this project under another name, as `vite-5` does for `vite`. */
    alias(names) {
      for (const [name, installedAs] of Object.entries(names)) {
        fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
        fs.symlinkSync(tool(installedAs), project.path(`node_modules/${name}`));
      }
      return project;
    },
    write(contents) {
      for (const [file, content] of Object.entries(contents)) {
        fs.mkdirSync(path.dirname(project.path(file)), { recursive: true });
        fs.writeFileSync(
          project.path(file),
          typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
      }
    },
    run(command, args, env) {
      const result = spawnSync(command, args, {
        cwd: dir,
        encoding: 'utf8',
        env: environment(env),
        maxBuffer: 2 ** 28,
        timeout: 200_000,
        killSignal: 'SIGKILL',
      });
      refuseOurDeprecations(`${result.stdout}\n${result.stderr}`);
      return result;
    },
    node: (args, env) => project.run(process.execPath, args, env),
    cli: (args, env) => project.node([bin, ...args], env),
    /** What Node printed, which must be a success. */
    output(args, env, command = process.execPath) {
      const { status, stdout, stderr } = project.run(command, args, env);
      if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
      return stdout;
    },
    /** Starts a process and everything below it, until the test file ends. */
    start(command, args, env) {
      const child = spawn(command, args, { cwd: dir, env: environment(env), detached: true });
      const running = {
        child,
        output: '',
        done: new Promise((resolve) => child.on('close', resolve)),
        stop() {
          if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
        },
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
      children.push(running);
      return running;
    },
    /** Like `cli`, but servers in this process can answer it. */
    async cliAsync(args, env) {
      const running = project.start(process.execPath, [bin, ...args], env);
      return { status: await running.done, output: running.output };
    },
  };
  if (app) fs.cpSync(fixture(app), dir, { recursive: true });
  project.write({ 'package.json': {}, ...files });
  return project;
}

const environment = (env) => ({
  ...process.env,
  NODE_ENV: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  ...env,
  // Only the stack tells whose code a deprecation warning of Node's is about.
  NODE_OPTIONS: `--trace-deprecation ${env?.NODE_OPTIONS ?? process.env.NODE_OPTIONS ?? ''}`.trim(),
});

/** Waits until `check` stops throwing. */
export async function eventually(check, patience = 45_000) {
  for (const deadline = Date.now() + patience; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
