import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BackendRunner } from '../backend';
import { escapeRegExp } from '../constraint';
import { toManifest } from './facts';

export const railsRunner: BackendRunner = {
  label: 'Rails',
  marker: 'config/routes.rb',
  extension: 'rb',
  commandSign: /\brails\b/,
  programs: /^(rails|ruby|bundle)$/,
  globs: [
    'config/routes.rb',
    'config/routes/**/*.rb',
    'config/application.rb',
    'config/environment.rb',
    'config/environments/*.rb',
    'config/initializers/**/*.rb',
    'config/settings/**/*.yml',
    'Gemfile.lock',
    '.env',
  ],
  leftOut: /^(app\/assets\/builds|storage|vendor\/(bundle|cache)|public\/(assets|packs|vite)[\w-]*)\/$/,
  scratch: /^(log|tmp\/(cache|pids|sockets))(\/|$)/,
  // Without Bundler, any error has a failed `require` of Rails as its cause. So that counts only before a backtrace.
  notInstalled:
    /Bundler::(GemNotFound|GitError|RubyVersionMismatch)|Could not find .* in locally installed gems|Your Ruby version is|cannot load such file -- (bundler|rails)\b(?<!\n\tfrom [^]*)|Could not find 'bundler'|version .* is not installed/,
  variables: ['RAILS_ENV', 'RACK_ENV', 'RAILS_RELATIVE_URL_ROOT', 'BUNDLE_GEMFILE'],
  // A build that Rails starts has these set to their defaults, and must find the cache that `preparse` left.
  normalise: ({ RAILS_ENV, RACK_ENV, RAILS_RELATIVE_URL_ROOT, BUNDLE_GEMFILE = 'Gemfile' }, dir) => ({
    RAILS_ENV: RAILS_ENV || RACK_ENV || 'development',
    RAILS_RELATIVE_URL_ROOT,
    BUNDLE_GEMFILE: resolve(dir, BUNDLE_GEMFILE),
  }),
  script: join(__dirname, 'dump.rb'),
  env: { DISABLE_SPRING: '1' },
  tracer: {
    script: join(__dirname, 'routes_macro_trace.rb'),
    // By its whole path, so that a child Ruby with a load path of its own finds it too.
    variables: (path, { RUBYOPT = '' }) => ({ RUBYOPT: `${RUBYOPT} -r${path}` }),
  },
  // For what the trace cannot reach, such as a container or a Ractor.
  mentionsIn: (ruby) => ({
    variables: [...ruby.matchAll(/\bENV(?:\[|\.\w+\??[( ])\s*['"](\w+)['"]/g)].map(([, name]) => name),
  }),
  toManifest,
  controllerFile: (controller) => `app/controllers/${controller}_controller.rb`,
  definitionsOf: (_controller, action) => [
    /^[ \t]*class\s.*Controller\b/m,
    new RegExp(`^[ \\t]*(?:public\\s+)?def\\s+${escapeRegExp(action)}(?![\\w?!=])`, 'm'),
  ],
  command(dir, custom) {
    // Through the interpreter, since Windows cannot run a binstub.
    const rails = custom ?? (existsSync(join(dir, 'bin', 'rails')) ? ['ruby', 'bin/rails'] : 'bundle exec rails');
    return typeof rails === 'string' ? `${rails} runner -` : [...rails, 'runner', '-'];
  },
};
