import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { BackendRunner } from '../backend';
import { escapeRegExp } from '../constraint';
import { toManifest } from './facts';

export const railsRunner: BackendRunner = {
  label: 'Rails',
  marker: 'config/routes.rb',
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
  variables: ['RAILS_ENV', 'RACK_ENV', 'RAILS_RELATIVE_URL_ROOT', 'BUNDLE_GEMFILE'],
  // A build that Rails starts has these set to their defaults, and must find the cache that `preparse` left.
  normalise: ([railsEnv, rackEnv, base, gemfile], dir) => [
    railsEnv || rackEnv || 'development',
    base,
    resolve(dir, gemfile ?? 'Gemfile'),
  ],
  script: join(__dirname, 'dump.rb'),
  env: { DISABLE_SPRING: '1' },
  tracing: ({ RUBYLIB, RUBYOPT = '' }) => ({
    RUBYLIB: [RUBYLIB, __dirname].filter(Boolean).join(delimiter),
    RUBYOPT: `${RUBYOPT} -rroutes_macro_trace`,
  }),
  // For a command that passes no variables on, such as Docker's, where nothing is traced.
  mentionsIn: (ruby) => ({
    paths: [],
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
