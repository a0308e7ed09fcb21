# Runs inside a Rails app, by `rails runner -`, and prints facts about its routes. It decides nothing.
require "json"
require "set"

Class.new do
  def report
    app = Rails.application
    app.reload_routes_unless_loaded if app.respond_to?(:reload_routes_unless_loaded)
    {
      framework: Rails.version,
      base: app.routes.relative_url_root || app.config.relative_url_root,
      defaults: plain(app.routes.default_url_options.merge(controller_defaults)),
      tldLength: ActionDispatch::Http::URL.tld_length,
      defaultLocale: I18n.default_locale,
      **sources(app.routes_reloader),
      **route_set(app.routes, [])
    }
  end

  private

  def controller_defaults
    Rails.application.config.try(:action_controller)&.[](:default_url_options) || {}
  end

  # What the routes were made from. Without the trace, as in a container, that is what Ruby itself remembers.
  def sources(reloader)
    files = own(reloader.paths + $LOADED_FEATURES + traced(:files)) - traced(:written)
    eager = eagerly_loaded(files)
    files -= eager
    engines = Rails::Engine.subclasses.select { |engine| engine.called_from && own([engine.called_from]).any? }
    # An engine with no folder of its own takes any folder above it that has a `lib` as its root, even `/`.
    engine_roots = engines.map(&:root).select { |root| root.join("config").directory? }
    {
      files: relative(files + named_in(files, eager)) + files_that_may_appear,
      folders: relative(own(reloader.route_sets.flat_map(&:draw_paths))),
      globs: relative(own(locale_globs + engine_roots.map { |root| root.join("config/{routes.rb,initializers/**/*.rb}") })),
      listings: relative(own(traced(:listings))),
      packages: relative(own(engine_roots + Gem.loaded_specs.values.map(&:full_gem_path))),
      foreign: relative(Gem.path + traced(:written)).grep_v(%r{\A\.\./}),
      variables: traced(:variables),
      # Bundler picks its own settings from a copy of the environment. These choose the gems.
      libraryVariables: traced(:library_variables) + %w[BUNDLE_ONLY BUNDLE_WITH BUNDLE_WITHOUT],
      readsAnyVariable: !defined?(RoutesMacroTrace) || traced(:environment_listers).any?
    }
  end

  def traced(kind)
    defined?(RoutesMacroTrace) ? RoutesMacroTrace::SEEN[kind].grep(String).uniq : []
  end

  # route_translator takes its words from any locale file, a new one too.
  def locale_globs
    defined?(RouteTranslator) ? [Rails.root.join("config/locales/**/*.{rb,yml}")] : []
  end

  # Eager loading takes every class, whether the routes need it or not.
  def eagerly_loaded(files)
    return [] unless Rails.application.config.eager_load

    folders = ActiveSupport::Dependencies.autoload_paths.map { |folder| "#{folder}/" }
    files.select { |path| path.end_with?(".rb") && path.start_with?(*folders) }
  end

  # Of the classes that were loaded eagerly, those that the other files name, and those that these name in turn.
  def named_in(files, eager)
    texts = files.select { |path| path.end_with?(".rb") && File.file?(path) }.map { |path| File.binread(path) }
    words = texts.flat_map { |text| text.scan(/\b[A-Z]\w*|(?<=devise_for :)\w+/) }.flat_map { |word| [word, word.singularize] }
    names = words.map { |word| word.downcase.delete("_") }.to_set
    named = eager.select { |path| names.include?(File.basename(path, ".rb").delete("_")) }
    named.empty? ? [] : named + named_in(named, eager - named)
  end

  # dotenv, Figaro, the config gem and Rails' credentials each read these where they exist.
  def files_that_may_appear
    env = Rails.env
    %W[.env.local .env.#{env} .env.#{env}.local config/application.yml config/settings.yml config/settings.local.yml
       config/credentials.yml.enc config/credentials/#{env}.yml.enc]
  end

  # Gems are covered by the lock file, but for those that it takes from a path.
  def own(paths)
    @libraries ||= [
      *RbConfig::CONFIG.values_at(*%w[rubylibprefix rubyarchdir sitedir sitearchdir vendordir vendorarchdir]),
      # Bundler narrows Gem.path to the bundle, of which it is no part.
      *Gem.path, *Gem.default_path, Gem.loaded_specs["bundler"]&.full_gem_path
    ].compact
    paths.map(&:to_s).uniq.select do |path|
      Pathname.new(path).absolute? && !path.match?(%r{routes_macro_trace\.rb\z|/bundler/gems/|\A/(dev|proc|sys)/}) &&
        @libraries.none? { |folder| path.start_with?("#{folder}/") }
    end
  end

  # A container has the app at another place.
  def relative(paths)
    paths.map do |path|
      Pathname.new(path).relative_path_from(Rails.root).to_s
    rescue ArgumentError
      path
    end
  end

  def route_set(set, engines)
    { direct: direct_names(set), routes: set.routes.reject(&:internal).map { |route| describe(route, engines) } }
  end

  # All `direct` helpers are defined by one line of Rails, which a probe finds.
  def direct_names(set)
    probe = ActionDispatch::Routing::RouteSet::NamedRouteCollection.new.add_url_helper(:probe, {}) { "" }
    place = probe.path_helpers_module.instance_method(:probe_path).source_location
    helpers = set.named_routes.path_helpers_module
    helpers.instance_methods(false).select { |name| helpers.instance_method(name).source_location == place }
           .map { |name| name.to_s.delete_suffix("_path") }.sort
  end

  def describe(route, engines)
    engine = route.app.rack_app if route.app.engine?
    {
      name: route.name,
      verb: route.verb,
      path: pattern(route.path.spec),
      anchored: !!route.path.anchored,
      defaults: plain(route.defaults),
      requiredDefaults: route.required_defaults.keys,
      requirements: route.path.requirements.transform_values { |rule| regexp(Regexp.union(rule)) },
      conditions: route.constraints.transform_values { |rule| condition(rule) },
      guarded: route.app.respond_to?(:constraints) && route.app.constraints.any?,
      note: { drawnAt: drawn_at(route), actionFile: controller_file(route.defaults[:controller]) }.compact,
      engine: (route_set(engine.routes, engines + [engine]).merge(name: engine.engine_name) if engine && !engines.include?(engine))
    }
  end

  # Rails itself records this from 7.1, and only in development.
  def drawn_at(route)
    place = RoutesMacroTrace::DRAWN[route] if defined?(RoutesMacroTrace)
    file, line = (place || route.try(:source_location).to_s).match(/\A(.+):(\d+)\z/)&.captures
    @drawing_files ||= Hash.new { |known, path| known[path] = own_file([Rails.root.join(path)]) }
    [@drawing_files[file], line.to_i] if file && @drawing_files[file]
  end

  # Found among the autoload paths, so that no controller is loaded.
  def controller_file(name)
    @controller_folders ||= own(ActiveSupport::Dependencies.autoload_paths).grep(/controllers\z/)
    @controller_files ||= Hash.new do |known, controller|
      known[controller] = own_file(@controller_folders.map { |folder| "#{folder}/#{controller}_controller.rb" })
    end
    @controller_files[name] if name.is_a?(String)
  end

  def own_file(paths)
    relative(own(paths).select { |path| FileTest.file?(path) }).first
  end

  # Like the node's own `to_s`, but a literal keeps its escapes.
  def pattern(node)
    case node.type
    when :CAT then pattern(node.left) + pattern(node.right)
    when :GROUP then "(#{pattern(node.left)})"
    when :LITERAL then node.left.gsub(/[\\:*()]/) { |char| "\\#{char}" }
    else node.to_s
    end
  end

  def regexp(rule)
    (rule.options & 7).zero? ? rule.source : rule.to_s
  end

  # As a regular expression, or nil where only Ruby can tell.
  def condition(rule)
    case rule
    when Regexp then regexp(rule)
    when true then "."
    when false then "\\A\\z"
    when String, Integer, Array then "\\A(?:#{Array(rule).map { |text| Regexp.escape(text.to_s) }.join("|")})\\z"
    end
  end

  def plain(values)
    values.to_h.transform_values do |value|
      case value
      when nil, true, false, Integer then value
      when Proc then nil
      else value.to_param
      end
    end
  end
end.new.report.then do |facts|
  marker = "ROUTES_MACRO_MARKER"
  STDOUT.write("\n#{marker}#{JSON.generate(facts, ascii_only: true)}#{marker}\n")
  STDOUT.flush
end
