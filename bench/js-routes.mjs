import { spawnSync } from 'node:child_process';
import { railsApp } from './apps.mjs';

const RUBY = `require "js-routes"; require "js_routes/version"
  print JSON.generate(version: JsRoutes::VERSION, code: JsRoutes.generate(module_type: "ESM", url_links: ENV["URLS"] == "true"))`;

const modules = new Map();

/** The ES module that js-routes 2 writes for an app of this size, with the gem's version. Nothing, where Ruby lacks it. */
export function jsRoutes(size, withUrls = false) {
  const key = `${size} ${withUrls}`;
  if (!modules.has(key)) {
    const { status, stdout } = spawnSync('ruby', ['bin/rails', 'runner', RUBY], {
      cwd: railsApp(size),
      env: { ...process.env, URLS: withUrls },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const found = status === 0 ? JSON.parse(stdout) : undefined;
    modules.set(key, parseInt(found?.version) >= 2 ? found : undefined);
  }
  return modules.get(key);
}
