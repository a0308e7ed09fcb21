// Import maps and Sprockets cannot run a plugin. For them, Rails is set up to run `generate` when the routes change.
import { portablePath } from '../support/files';
import type { Workspace } from './workspace';

/** A generated file, and the flags of `generate` that write it. */
export interface Plain {
  file: string;
  flags: string[];
}

const INITIALIZER = 'config/initializers/routes_macro.rb';
const TASK = 'lib/tasks/routes_macro.rake';
const IMPORT_MAP = 'config/importmap.rb';

const inRuby = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

const initializer = (root: string, { file, flags }: Plain): string => `# frozen_string_literal: true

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
    self.class.generate unless times == @times
    @times = times
    @app.call(env)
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

export const usesImportMap = (workspace: Workspace): boolean => workspace.has(workspace.inApp(IMPORT_MAP));

/**
 * Chooses the file for a new plain module, and pins it in the import map. If the user has a `routes.js`, an import map
 * gets `rails_routes.js`. Sprockets then gets no module, which might define a second global `Routes`.
 */
export function newPlainModule(workspace: Workspace): Plain | undefined {
  const isPinned = usesImportMap(workspace);
  const folder = workspace.inApp(isPinned ? 'app/javascript' : 'app/assets/javascripts');
  const pins = workspace.read(workspace.inApp(IMPORT_MAP));
  const isPin = (name: string): boolean => new RegExp(`['"]${name}['"]`).test(pins);
  const earlier = /FILE = '.*?(\w+)\.js'/.exec(workspace.read(workspace.inApp(INITIALIZER)))?.[1];
  const name =
    earlier ??
    (isPinned ? ['routes', 'rails_routes'] : ['routes']).find(
      (one) => !workspace.has(`${folder}/${one}.js`) && !isPin(one),
    );
  if (!name || !workspace.has(folder)) return undefined;
  if (isPinned && !isPin(name))
    workspace.write(workspace.inApp(IMPORT_MAP), `${pins.replace(/(?<=.)$/, '\n')}pin "${name}"\n`);
  if (!isPinned && !earlier)
    workspace.steps.push({
      message:
        'To get the global Routes, add //= require routes to a script that Sprockets serves, such as application.js.',
    });
  return { file: `${folder}/${name}.js`, flags: ['--no-actions', ...(isPinned ? [] : ['--format', 'global'])] };
}

/** Adds the initializer and the Rake task that regenerate the module. Returns the module's absolute path. */
export function keepFresh(workspace: Workspace, { file, flags }: Plain): string {
  const path = workspace.path(file);
  const tasks = workspace.read(workspace.inApp(TASK));
  if (!tasks.includes('RoutesMacro.generate')) workspace.write(workspace.inApp(TASK), tasks + RAKE_FILE);
  if (workspace.has(workspace.inApp(INITIALIZER))) return path;
  const plain = { file: portablePath(workspace.root, path), flags };
  workspace.write(
    workspace.inApp(INITIALIZER),
    initializer(portablePath(workspace.appDir, workspace.root) || '.', plain),
  );
  workspace.steps.push({
    message: `Rails will keep ${plain.file} up to date, in development and in assets:precompile. For tests, and for a server with no Node, run bin/rails routes_macro:generate and commit the file.`,
  });
  return path;
}
