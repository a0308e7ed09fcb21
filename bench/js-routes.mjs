import { spawnSync } from 'node:child_process';
import { railsApp } from './apps.mjs';

const modules = new Map();

/** The script that js-routes writes for an app of this size, where the gem is installed. It defines `this.Routes`. */
export function jsRoutes(size) {
  if (!modules.has(size)) {
    const ruby = 'require "js-routes"; print JsRoutes.generate(namespace: "Routes")';
    const { status, stdout } = spawnSync('ruby', ['bin/rails', 'runner', ruby], {
      cwd: railsApp(size),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    modules.set(size, status === 0 ? stdout : undefined);
  }
  return modules.get(size);
}
