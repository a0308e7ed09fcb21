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
  // Without Bundler, Ruby prints a failed `require` of Rails as the cause below any other error. So that line means
  // "not installed" only if no backtrace comes before it.
  notInstalled:
    /Bundler::(GemNotFound|GitError|RubyVersionMismatch)|Could not find .* in locally installed gems|Your Ruby version is|cannot load such file -- (bundler|rails)\b(?<!\n\tfrom [^]*)|Could not find 'bundler'|version .* is not installed/,
  variables: ['RAILS_ENV', 'RACK_ENV', 'RAILS_RELATIVE_URL_ROOT', 'BUNDLE_GEMFILE'],
  // Rails sets these to their defaults when it starts a build. Unset and default must give the same cache key, or that
  // build would miss the cache that `preparse` wrote.
  normalise: ({ RAILS_ENV, RACK_ENV, RAILS_RELATIVE_URL_ROOT, BUNDLE_GEMFILE = 'Gemfile' }, dir) => ({
    RAILS_ENV: RAILS_ENV || RACK_ENV || 'development',
    RAILS_RELATIVE_URL_ROOT,
    BUNDLE_GEMFILE: resolve(dir, BUNDLE_GEMFILE),
  }),
  scripts: ['samples.rb', 'findings.rb', 'dump.rb'].map((name) => join(__dirname, name)),
  env: { DISABLE_SPRING: '1' },
  tracer: {
    script: join(__dirname, 'routes_macro_trace.rb'),
    // The script is required by its full path, so that a child Ruby with its own load path finds it too.
    variables: (path, { RUBYOPT = '' }) => ({ RUBYOPT: `${RUBYOPT} -r${path}` }),
  },
  // Finds reads of `ENV` in the source text, since the tracer cannot see inside a container or a Ractor.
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
    // `bin/rails` is run through `ruby`, since Windows cannot run a binstub directly.
    const rails = custom ?? (existsSync(join(dir, 'bin', 'rails')) ? ['ruby', 'bin/rails'] : 'bundle exec rails');
    return typeof rails === 'string' ? `${rails} runner -` : [...rails, 'runner', '-'];
  },
};
