import fs from 'node:fs';
import { laravelRoutes, railsRoutes } from './live';
import { createProject } from './project';

/** Stands in for Composer's loading of the classes under app/. */
const LARAVEL_CLASSES = {
  'config/classes.php': String.raw`<?php
    spl_autoload_register(fn ($name) => is_file($file = dirname(__DIR__).'/app/'.strtr(substr($name, 4), '\\', '/').'.php') && require $file);
    return [];`,
};

/** A live app with these routes, which counts its boots in a file outside its folder. */
export function countedApp(backend, routes, files = {}) {
  const counter = createProject({ boots: '' }).path('boots');
  const project = createProject(
    backend === 'Rails'
      ? { ...railsRoutes(`File.write(${JSON.stringify(counter)}, "+", mode: "a")\n${routes}`), ...files }
      : {
          ...laravelRoutes(`file_put_contents(${JSON.stringify(counter)}, '+', FILE_APPEND);\n${routes}`),
          ...LARAVEL_CLASSES,
          ...files,
        },
    { app: `${backend.toLowerCase()}/app` },
  );
  const boots = () => fs.readFileSync(counter, 'utf8').length;
  /** The manifest, as a new process gives it. */
  const manifest = (env, ...flags) => project.output([project.bin, 'preparse', '--stdout', ...flags], env);
  return {
    ...project,
    boots,
    manifest,
    /** How many boots a new process makes after `change`. */
    bootsAfter(change, env) {
      change();
      const before = boots();
      manifest(env);
      return boots() - before;
    },
  };
}

export const git = (project, ...args) =>
  project.output(['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {}, 'git');
