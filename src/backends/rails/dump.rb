# Runs inside a Rails app, by `rails runner -`, and prints facts about its routes. It decides nothing.
require "json"

Class.new do
  def report
    app = Rails.application
    app.reload_routes_unless_loaded if app.respond_to?(:reload_routes_unless_loaded)
    reloader = app.routes_reloader
    {
      framework: Rails.version,
      base: app.routes.relative_url_root || app.config.relative_url_root,
      defaults: plain(app.routes.default_url_options.merge(controller_defaults)),
      tldLength: ActionDispatch::Http::URL.tld_length,
      files: own_paths(reloader.paths),
      folders: own_paths(reloader.route_sets.flat_map(&:draw_paths)),
      **route_set(app.routes, [])
    }
  end

  private

  def controller_defaults
    Rails.application.config.try(:action_controller)&.[](:default_url_options) || {}
  end

  # Relative to the app, since a container has it at another place. Gems are covered by the lock file.
  def own_paths(paths)
    paths.map(&:to_s).reject { |path| Gem.path.any? { |gems| path.start_with?("#{gems}/") } }
         .map { |path| Pathname.new(path).expand_path.relative_path_from(Rails.root).to_s }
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
      anchored: route.path.anchored,
      defaults: plain(route.defaults),
      requiredDefaults: route.required_defaults.keys,
      requirements: route.path.requirements.transform_values { |rule| regexp(Regexp.union(rule)) },
      conditions: route.constraints.transform_values { |rule| condition(rule) },
      guarded: route.app.respond_to?(:constraints) && route.app.constraints.any?,
      engine: (route_set(engine.routes, engines + [engine]).merge(name: engine.engine_name) if engine && !engines.include?(engine))
    }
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
