# Has the app build sample URLs with its own helpers. samples.ts describes the result, which is compared with the
# runtime's URLs.
module RoutesMacroScript
  class Samples
    # Values to try on a constraint, after the words that it spells out itself.
    COMMON_VALUES = %w[1 a en 2024 01 A a1b2c3d4 2024-01-31 123e4567-e89b-42d3-a456-426614174000 a.b @a].freeze
    # A parameter with such a name is read as an option, and does not fill its place in the path.
    OPTIONS = ActionDispatch::Routing::RouteSet::RESERVED_OPTIONS

    def initialize(app, base, controller_defaults)
      @app = app
      @base = base
      @controller_defaults = controller_defaults.to_h.symbolize_keys
      @query = { q: "a b&\u00e9", page: 2, ids: [2, 1], filter: { on: true }, locale: other_locale }
      @fitting = {}
      @samples = {}
    end

    def report
      # A request brings the sub-path with it, even where the routes were made before it was configured.
      base = @base
      @app.routes.define_singleton_method(:relative_url_root) { base } unless @app.routes.relative_url_root == base
      add(@app.routes, [], "")
      { query: @query, routes: @samples }
    end

    private

    # A gem that moves the locale into the path may leave the default one out. Asking I18n for its locales would load
    # every translation, so unless it has them already, the files' names are used.
    def other_locale
      files = Dir[@app.root.join("config/locales/**/*.yml")].map { |file| file[%r{[/.]([a-z]{2}(-[A-Z]{2})?)\.yml\z}, 1] }
      known = I18n.available_locales_initialized? ? I18n.available_locales.map(&:to_s) : files.compact.sort
      (known + %w[de en] - [I18n.default_locale.to_s]).first
    end

    # Has the helpers as a controller or a view has them.
    def view
      routes = @app.routes
      @view ||= Class.new { include routes.url_helpers, routes.mounted_helpers }.tap do |kind|
        kind.default_url_options = @controller_defaults
      end.new
    end

    # Names are composed as in facts.ts, where the first route to claim one keeps it.
    def add(set, mounts, prefix)
      named = set.routes.select { |route| route.name && !route.internal }
      named.each { |route| @samples["#{prefix}#{route.name}"] ||= samples_of(set, route, mounts) }
      named.each do |route|
        next if !route.app.engine? || mounts.any? { |mount| mount.app.rack_app == route.app.rack_app }

        add(route.app.rack_app.routes, mounts + [route], "#{prefix}#{route.name}_")
      end
    end

    def samples_of(set, route, mounts)
      routes = mounts + [route]
      required = values_for(routes, :required_parts) { |index| index + 1 }
      return [] if required.value?(nil)

      # Rails hands an optional parameter to the innermost mount alone.
      optional = values_for(routes.last(2), :parts) { |index| "A b#{index + 1}" }.compact
      all = required.merge(optional.reject { |part, _| OPTIONS.include?(part) })
      helper = "#{route.name}_path"
      mounts.empty? ? of_the_app(route, helper, required, all) : of_an_engine(set, mounts.last, helper, required, all)
    end

    def of_the_app(route, helper, required, all)
      is_positional = route.parts.first(required.size) == required.keys
      arguments = is_positional ? required.values : [required.dup]
      [
        sample(is_positional ? required.values : required) { view.public_send(helper, *arguments) },
        sample(all) { most_suspect_helper(route).call(@controller_defaults.merge(@query, all, only_path: true)) }
      ]
    end

    # The first sample is of a view's `_path` helper. An app may also have overridden a `_url` helper, or one that is
    # called on `url_helpers`, so the second sample is of any such one.
    def most_suspect_helper(route)
      helpers = @app.routes.url_helpers
      others = [helpers.method("#{route.name}_path"), helpers.method("#{route.name}_url"), view.method("#{route.name}_url")]
      others.find { |helper| !helper.source_location&.first&.end_with?("/routing/route_set.rb") } || others.first
    end

    def of_an_engine(set, mount, helper, required, all)
      [[required, {}], [all, @query]].map do |params, query|
        sample(params) do
          proxy = view.public_send(mount.name)
          url = proxy.public_send(helper, query.merge(params)) if proxy.routes.equal?(set)
          # Rails writes the app's own default parameters into the middle of such a URL, as in /blog?locale=en/posts.
          next if url.nil? || url.match?(%r{\?.*/})

          # Rails 6.1 gives an engine the sub-path only during a request.
          base = @base.to_s.chomp("/")
          url.start_with?("#{base}/") ? url : base + url
        end
      end
    end

    def sample(given)
      url = yield
      # A default password is left out of our URLs on purpose, and must not reach the cache.
      [given, url && url.to_str.scrub.sub(/(?<=[?&])password=[^&]*&?/, "").sub(/[?&]\z/, "")]
    rescue Exception # A helper may even call `exit`.
      [given, nil]
    end

    # A value for each part, or nil where none passes its constraint. The block gives the value to try first.
    def values_for(routes, kind)
      routes.each_with_object({}) do |route, values|
        route.public_send(kind).each do |part|
          usual = part == :format ? "json" : part == :locale ? @query[:locale] : yield(values.size)
          rule = route.path.requirements[part]
          values[part] ||= rule ? fitting(rule, usual) : usual
        end
      end
    end

    def fitting(rule, usual)
      @fitting.fetch([rule, usual]) do |key|
        regexp = Regexp.union(rule)
        words = regexp.source.gsub(/\\([-.])/, '\1').gsub(/\\\w|\(\?[\w-]*:|\[.*?\]|\{.*?\}/, " ").scan(/\w[\w.-]*/)
        @fitting[key] = [usual, *words, *COMMON_VALUES].find { |value| /\A#{regexp}\z/.match?(value.to_s) }
      end
    end
  end
end
