import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import { chromium } from 'playwright-core';
import { createProject, eventually, fixture, tool } from './project';

/** Gives a function that opens pages, in one Chromium for the enclosing `describe`. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-quic', '--disable-background-networking', '--disable-component-update'],
    });
  });
  afterAll(() => browser?.close());
  return async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  };
}

function freePort() {
  const server = net.createServer();
  return new Promise((resolve) =>
    server.listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    }),
  );
}

/** Starts a server on loopback, and gives its origin once `path` answers. */
export async function listen(project, command, argsFor, path, env) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const server = project.start(command, argsFor(port).map(String), env);
  await eventually(async () => {
    const response = await fetch(origin + path).catch((error) => ({ text: () => error.message }));
    if (!response.ok) throw new Error(`${origin}: ${(await response.text()).slice(0, 2000)}\n${server.output}`);
  });
  return origin;
}

/** The fixture app, with the controller that serves `/users`. */
export function servedApp(backend, files) {
  const project = createProject({}, { app: `${backend}/app` });
  fs.cpSync(fixture(backend, 'server'), project.dir, { recursive: true });
  project.write(files);
  return project;
}

export const startBackend = (backend, project, PAGE_SCRIPT) =>
  backend === 'rails'
    ? listen(
        project,
        'ruby',
        (port) => ['bin/rails', 'server', '-u', 'webrick', '-b', '127.0.0.1', '-p', port],
        '/users',
        { PAGE_SCRIPT },
      )
    : listen(project, 'php', (port) => ['-S', `127.0.0.1:${port}`, '-t', 'public'], '/users', { PAGE_SCRIPT });

export const startVite = (
  project,
  command = 'dev',
  program = tool('vite/bin/vite.js'),
  path = command === 'dev' ? '/@vite/client' : '/',
) => listen(project, process.execPath, (port) => [program, command, '--host', '127.0.0.1', '--port', port], path);
