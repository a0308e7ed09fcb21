# Prints facts about a Rails app's routes as JSON. It is piped to `rails runner -`, after samples.rb and findings.rb. It
# only reports: facts.ts interprets the output.
require "json"
require "set"

Class.new do
  def run(questions)
    @app = Rails.application
    @app.reload_routes_unless_loaded if @app.respond_to?(:reload_routes_unless_loaded)
    # The facts go first, so that nothing in the later steps can cost them.
    answer(facts)
    answer(attempt { RoutesMacroScript::Samples.new(@app, base, controller_defaults).report if questions.include?("samples") })
    findings = RoutesMacroScript::Findings.new(@app, controller_defaults) { |path| own_file([path]) }
    answer(attempt { findings.report if questions.include?("findings") })
  end

  private

  def answer(value)
    marker = "ROUTES_MACRO_MARKER"
    STDOUT.write("\n#{marker}#{JSON.generate(value, ascii_only: true)}#{marker}\n")
    STDOUT.flush
  end

  def attempt
    yield
  rescue StandardError, ScriptError
    nil
  end

  def facts
    {
      framework: Rails.version,
      base: base,
      defaults: plain(@app.routes.default_url_options.merge(controller_defaults)),
      controllerDefaults: controller_defaults.keys,
      tldLength: ActionDispatch::Http::URL.tld_length,
      defaultLocale: I18n.default_locale,
      **sources(@app.routes_reloader),
      **route_set(@app.routes, [])
    }
  end

  def base
    @app.routes.relative_url_root || @app.config.relative_url_root
  end

  def controller_defaults
    @controller_defaults ||= (attempt { ActionController::Base.default_url_options.to_h if may_set_base_defaults? } ||
                              @app.config.try(:action_controller)&.[](:default_url_options) || {}).dup
  end

  # Loading ActionController::Base is slow, so it is asked only if the app has loaded it, or has a hook that waits for it.
  def may_set_base_defaults?
    hooks = ActiveSupport.instance_variable_get(:@load_hooks).values_at(:action_controller, :action_controller_base)
    !ActionController.autoload?(:Base) || own(hooks.flatten(1).map { |block, _| block.source_location&.first }).any?
  end

  # The files and variables that the routes depend on. Without the tracer, as in a container, we know only the route
  # files and what Ruby has required.
  def sources(reloader)
    files = own(reloader.paths + $LOADED_FEATURES + traced(:files))
    eager = eagerly_loaded(files)
    files -= eager
    engines = Rails::Engine.subclasses.select { |engine| engine.called_from && own([engine.called_from]).any? }
    # Rails takes the nearest folder with a `lib` as an engine's root, which can even be `/`. So a root counts only if
    # it has a `config` folder.
    engine_roots = engines.map(&:root).select { |root| root.join("config").directory? }
    {
      files: relative(files + named_in(files, eager)) + files_that_may_appear,
      folders: relative(own(reloader.route_sets.flat_map(&:draw_paths))),
      globs: relative(own(locale_globs + engine_roots.map { |root| root.join("config/{routes.rb,initializers/**/*.rb}") })),
      listings: relative(own(traced(:listings))),
      packages: relative(own(engine_roots + Gem.loaded_specs.values.map(&:full_gem_path))),
      libraryFiles: relative(own(traced(:library_files)).reject { |path| FileTest.directory?(path) }).grep_v(%r{\A\.\./}),
      written: relative(own(traced(:written))),
      foreign: relative(Gem.path + traced(:appended) - files).grep_v(%r{\A\.\./}),
      isUntraced: !defined?(RoutesMacroTrace),
      variables: traced(:variables),
      # Bundler reads its settings from a copy of ENV, which the tracer cannot see. These three decide which gems load.
      libraryVariables: traced(:library_variables) + %w[BUNDLE_ONLY BUNDLE_WITH BUNDLE_WITHOUT],
      readsAnyVariable: !defined?(RoutesMacroTrace) || traced(:environment_listers).any?
    }
  end

  def traced(kind)
    defined?(RoutesMacroTrace) ? RoutesMacroTrace::SEEN[kind].grep(String).uniq : []
  end

  # route_translator reads its translations from any locale file, so a new file can change the routes too.
  def locale_globs
    defined?(RouteTranslator) ? [Rails.root.join("config/locales/**/*.{rb,yml}")] : []
  end

  # The files that eager loading took. It loads every class, so being loaded does not show that the routes need one.
  def eagerly_loaded(files)
    return [] unless Rails.application.config.eager_load

    folders = ActiveSupport::Dependencies.autoload_paths.map { |folder| "#{folder}/" }
    files.select { |path| path.end_with?(".rb") && path.start_with?(*folders) }
  end

  # The eagerly loaded files that the routes may really need: those whose class is mentioned in `files`, and recursively
  # those that they mention.
  def named_in(files, eager)
    texts = files.select { |path| path.end_with?(".rb") && File.file?(path) }.map { |path| File.binread(path) }
    words = texts.flat_map { |text| text.scan(/\b[A-Z]\w*|(?<=devise_for :)\w+/) }.flat_map { |word| [word, word.singularize] }
    names = words.map { |word| word.downcase.delete("_") }.to_set
    named = eager.select { |path| names.include?(File.basename(path, ".rb").delete("_")) }
    named.empty? ? [] : named + named_in(named, eager - named)
  end

  # dotenv, Figaro, the config gem and Rails' credentials read these if they exist, so creating one is a change too.
  def files_that_may_appear
    env = Rails.env
    %W[.env.local .env.#{env} .env.#{env}.local config/application.yml config/settings.yml config/settings.local.yml
       config/credentials.yml.enc config/credentials/#{env}.yml.enc]
  end

  # Keeps the paths of the app and of its path gems. Other gems need no watching, since Gemfile.lock covers them.
  def own(paths)
    @libraries ||= [
      *RbConfig::CONFIG.values_at(*%w[rubylibprefix rubyarchdir sitedir sitearchdir vendordir vendorarchdir]),
      # Bundler narrows Gem.path to the bundle's folder, which does not hold Bundler itself.
      *Gem.path, *Gem.default_path, Gem.loaded_specs["bundler"]&.full_gem_path
    ].compact
    paths.map(&:to_s).uniq.select do |path|
      Pathname.new(path).absolute? && !path.match?(%r{routes_macro_trace\.rb\z|/bundler/gems/|\A/(dev|proc|sys)/}) &&
        @libraries.none? { |folder| path.start_with?("#{folder}/") }
    end
  end

  # Makes paths relative to the app's folder, since a container mounts the app elsewhere.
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

  # Rails does not mark `direct` helpers, but it defines them all on one line. A dummy helper shows which line.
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
      engine: (describe_engine(engine, engines) if engine && !engines.include?(engine))
    }
  end

  def describe_engine(engine, engines)
    { name: engine.engine_name, defaults: plain(engine.routes.default_url_options), **route_set(engine.routes, engines + [engine]) }
  end

  # The file and line that define a route. The tracer is asked first, since Rails records this only from 7.1, and only
  # in development.
  def drawn_at(route)
    place = RoutesMacroTrace::DRAWN[route] if defined?(RoutesMacroTrace)
    file, line = (place || route.try(:source_location).to_s).match(/\A(.+):(\d+)\z/)&.captures
    @drawing_files ||= Hash.new { |known, path| known[path] = own_file([Rails.root.join(path)]) }
    [@drawing_files[file], line.to_i] if file && @drawing_files[file]
  end

  # Searches the autoload paths for the file, which avoids loading the controller.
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

  # A route's condition (such as `subdomain:`) as a regular expression, or nil if only Ruby code can evaluate it.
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
      else as_text(value.to_param)
      end
    end
  end

  # JSON cannot hold bytes that are not UTF-8. Such a default is left unknown, so a call that needs it must pass it.
  def as_text(value)
    return value unless value.is_a?(String)

    text = value.encoding == Encoding::BINARY ? value.dup.force_encoding("UTF-8") : value
    text if text.valid_encoding?
  end
end.new.run("ROUTES_MACRO_QUESTIONS".split)
