// Import maps and Sprockets cannot run a plugin. For them, Rails is set up to run `generate` when the routes change.
import type { FileText, ProjectFiles } from '../../inspect/files';
import type { Toolchain } from '../../inspect/toolchains';
import type { ModuleOptions } from '../../options/types';
import { portablePath } from '../../support/files';
import { byHand, inTurn, type Proposal, withLine } from '../proposal';

const INITIALIZER = 'config/initializers/routes_macro.rb';
const TASK = 'lib/tasks/routes_macro.rake';
const IMPORT_MAP = 'config/importmap.rb';

const inRuby = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

const initializer = (root: string, file: string, flags: string[]): string => `# frozen_string_literal: true

# Keeps JavaScript's route helpers fresh: before a request in development, and before assets:precompile.
class RoutesMacro
  ROOT = Rails.root.join(${inRuby(root)})
  FILE = ${inRuby(file)}
  FLAGS = [${flags.map(inRuby).join(', ')}].freeze

  def self.generate
    return if system(ROOT.join('node_modules/.bin/routes-macro').to_s, 'generate', '--out', FILE, *FLAGS, chdir: ROOT)

    # A machine with no Node, where the status is 127, can still serve a committed file.
    raise "routes-macro could not write #{FILE}" unless Process.last_status.exitstatus == 127 && ROOT.join(FILE).exist?

    warn "routes-macro is not installed here, so #{FILE} may be out of date."
  end

  def initialize(app)
    @app = app
  end

  def call(env)
    times = Rails.root.glob('config/routes{.rb,/**/*.rb}').map(&:mtime)
    refresh(times) unless times == @times
    @app.call(env)
  end

  private

  # If the routes are broken, the request goes on, so that Rails shows its own page for the error.
  def refresh(times)
    self.class.generate
    @times = times
  rescue RuntimeError => e
    warn e.message
  end
end

Rails.application.config.middleware.unshift(RoutesMacro) if Rails.env.development?
`;

const RAKE_FILE = `# frozen_string_literal: true

desc "Write JavaScript's route helpers"
task 'routes_macro:generate' => :environment do
  RoutesMacro.generate
end

task 'assets:precompile' => 'routes_macro:generate'
`;

export const isUnbundledRails = (files: ProjectFiles, toolchains: Toolchain[]): boolean =>
  toolchains.every(({ isForTests }) => isForTests) &&
  files.has(files.inApp('config/application.rb')) &&
  !/jsbundling|packer|vite_r/.test(files.read(files.inApp('Gemfile')));

/** The absolute path of the module that an earlier run has had Rails keep fresh. */
export function plainModuleOf(files: ProjectFiles): string | undefined {
  const file = /FILE = '([^'\n]*)'/.exec(files.read(files.inApp(INITIALIZER)))?.[1];
  return file && files.path(file);
}

/** Declarations are never written, since Propshaft would publish them, with the name of each controller. */
const flagsOf = ({
  format,
  namespace,
  camelCase,
  compact,
  url,
  include = [],
  exclude = [],
}: ModuleOptions): string[] => [
  ...(format ? ['--format', format] : []),
  ...(namespace ? ['--namespace', namespace] : []),
  ...(camelCase ? ['--camel-case'] : []),
  ...(compact ? ['--compact'] : []),
  ...(url === false ? ['--no-url'] : []),
  ...[include].flat().flatMap((pattern) => ['--include', String(pattern)]),
  ...[exclude].flat().flatMap((pattern) => ['--exclude', String(pattern)]),
  '--no-actions',
  '--no-types',
];

/** Adds the initializer and the Rake task that regenerate the module. `module.out` is absolute. */
export function keepFresh(files: ProjectFiles, module: ModuleOptions): Proposal {
  const tasks = files.read(files.inApp(TASK));
  const edits: FileText[] = tasks.includes('RoutesMacro.generate') ? [] : [[files.inApp(TASK), tasks + RAKE_FILE]];
  if (files.has(files.inApp(INITIALIZER))) return { edits };
  const file = portablePath(files.root, module.out);
  const ruby = initializer(portablePath(files.appDir, files.root) || '.', file, flagsOf(module));
  return {
    edits: [...edits, [files.inApp(INITIALIZER), ruby]],
    ...byHand(
      `Rails will keep ${file} up to date, in development and in assets:precompile. For tests, and for a server with no Node, run bin/rails routes_macro:generate and commit the file.`,
    ),
  };
}

/**
 * Chooses the file for a new plain module, and pins it in the import map. If the user has a `routes.js`, an import map
 * gets `rails_routes.js`. Sprockets then gets no module, which might define a second global `Routes`.
 */
export function newPlainModule(files: ProjectFiles): Proposal {
  const importMap = files.inApp(IMPORT_MAP);
  const isPinned = files.has(importMap);
  const folder = files.inApp(isPinned ? 'app/javascript' : 'app/assets/javascripts');
  const isPin = (name: string): boolean => new RegExp(`['"]${name}['"]`).test(files.read(importMap));
  const earlier = /(\w+)\.js$/.exec(plainModuleOf(files) ?? '')?.[1];
  const name =
    earlier ??
    (isPinned ? ['routes', 'rails_routes'] : ['routes']).find(
      (one) => !files.has(`${folder}/${one}.js`) && !isPin(one),
    );
  if (!name || !files.has(folder))
    return byHand('Write the helpers to a plain module, which needs no bundler: npx routes-macro generate --out FILE.');
  const loading: Proposal = isPinned
    ? { edits: isPin(name) ? [] : [[importMap, withLine(files.read(importMap), `pin "${name}"`)]] }
    : earlier
      ? {}
      : byHand(
          'To get the global Routes, add //= require routes to a script that Sprockets serves, such as application.js.',
        );
  return inTurn(files, [
    () => loading,
    (now) => keepFresh(now, { out: `${folder}/${name}.js`, format: isPinned ? undefined : 'global' }),
  ]);
}
