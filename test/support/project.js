import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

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

/** A folder with the built package installed. It lies inside the repository, so the tools resolve from there. */
function installed() {
  if (!base) {
    fs.mkdirSync(path.join(ROOT, '.tmp'), { recursive: true });
    base = fs.mkdtempSync(path.join(ROOT, '.tmp', 'test-'));
    for (const name of ['package.json', 'dist', 'swc-plugin/package.json', 'swc-plugin/plugin.wasm'])
      fs.cpSync(path.join(ROOT, name), path.join(base, 'node_modules', 'routes.macro', name), { recursive: true });
  }
  return base;
}

export function cleanUp() {
  for (const child of children) child.stop();
  if (base && !process.env.KEEP_PROJECTS) fs.rmSync(base, { recursive: true, force: true, maxRetries: 5 });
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
    write(contents) {
      for (const [file, content] of Object.entries(contents)) {
        fs.mkdirSync(path.dirname(project.path(file)), { recursive: true });
        fs.writeFileSync(
          project.path(file),
          typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
      }
    },
    node: (args, env) =>
      spawnSync(process.execPath, args, {
        cwd: dir,
        encoding: 'utf8',
        env: environment(env),
        maxBuffer: 2 ** 28,
        timeout: 200_000,
        killSignal: 'SIGKILL',
      }),
    cli: (args, env) => project.node([bin, ...args], env),
    /** What Node printed, which must be a success. */
    output(args, env) {
      const { status, stdout, stderr } = project.node(args, env);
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
