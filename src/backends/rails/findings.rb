# Looks for code that changes URLs in ways that no sample can show. It loads the app's models, controllers and helpers,
# so only `doctor` asks for it. findings.ts describes the result.
require "action_pack"

module RoutesMacroScript
  class Findings
    NAME_OF = Module.instance_method(:name)
    STOCK_KEYS = /\A(Object|Hash|Array|ActiveModel::Conversion|ActiveRecord::(Integration|AttributeMethods::\w+))\z/
    # Rails may be checked out beside the app, where it would pass for the app's own code.
    ACTION_PACK = File.expand_path("../..", ActionPack.method(:gem_version).source_location.first)

    # `own_file` gives a path relative to the app, or nil for a file of an installed gem.
    def initialize(app, controller_defaults, &own_file)
      @app = app
      @controller_defaults = controller_defaults.to_h.symbolize_keys
      @own_file = Hash.new { |known, path| known[path] = (own_file.call(path) unless path.start_with?(ACTION_PACK)) }
    end

    def report
      unloaded = load_classes
      modules = ObjectSpace.each_object(Module).select { |one| place_of(one) }.sort_by { |one| NAME_OF.bind_call(one) }
      controllers = modules.select { |one| one < ActionController::Metal && one.respond_to?(:default_url_options) }
      helpers = modules.select { |one| !one.is_a?(Class) && NAME_OF.bind_call(one).end_with?("Helper") }
      [
        *modules.filter_map { |one| computed_key(one) },
        *(controllers + helpers).filter_map { |one| own_defaults(one) }.uniq { |found| found.values_at(:file, :line) },
        *controllers.filter_map { |one| assigned_defaults(one) }.uniq { |found| found[:keys] },
        *helpers.flat_map { |one| overridden_helpers(one, one.instance_methods(false)) },
        *controllers.flat_map { |one| overridden_helpers(one, one.try(:_helper_methods).to_a) }.uniq,
        *domain_extractor,
        *unloaded
      ]
    end

    private

    # Loads them one by one, so that a class which needs the database costs only itself.
    def load_classes
      folders = ActiveSupport::Dependencies.autoload_paths.map(&:to_s).grep(/(models|controllers|helpers)\z/)
      folders.flat_map do |folder|
        Dir.glob("**/*.rb", base: folder).sort.grep_v(%r{\Aconcerns/}).filter_map do |path|
          file = @own_file["#{folder}/#{path}"]
          require_dependency "#{folder}/#{path}" if file
          nil
        rescue Exception => error
          { kind: "unloaded", subject: error.class.name, file: file, line: 1 }
        end
      end
    end

    def place_of(constant)
      name = NAME_OF.bind_call(constant)
      own_place(Object.const_source_location(name)) if name && !name.start_with?("RoutesMacro")
    rescue StandardError, ScriptError
      nil
    end

    def own_place((path, line))
      { file: @own_file[path], line: line } if path && @own_file[path]
    end

    def method_of(owner, name)
      owner.instance_method(name) if owner.method_defined?(name) || owner.private_method_defined?(name)
    end

    def computed_key(model)
      return unless model.is_a?(Class) && (model.respond_to?(:model_name) || place_of(model)[:file].include?("models/"))
      return if model.try(:abstract_class?)

      method = %i[to_param to_key].filter_map { |name| method_of(model, name) }
                                  .find { |one| !STOCK_KEYS.match?(one.owner.name.to_s) }
      method && { kind: "computedKey", subject: model.name, method: method.name, **(own_place(method.source_location) || place_of(model)) }
    end

    def own_defaults(owner)
      method = %i[default_url_options url_options].filter_map { |name| method_of(owner, name) }
                                                  .find { |one| own_place(one.source_location) }
      method && { kind: "ownDefaults", subject: method.owner.name || owner.name, method: method.name,
                  keys: keys_given_by(owner, method), **own_place(method.source_location) }
    end

    # The keys that the method gives for a blank request. It may well need more than that, and then they are unknown.
    def keys_given_by(controller, method)
      instance = controller.new
      instance.set_request!(ActionDispatch::Request.new(Rack::MockRequest.env_for("/")))
      method.bind_call(instance).keys - %i[_recall script_name original_script_name]
    rescue Exception
      []
    end

    def assigned_defaults(controller)
      keys = (controller.default_url_options.to_h.symbolize_keys.to_a - @controller_defaults.to_a).map(&:first)
      { kind: "ownDefaults", subject: controller.name, method: "default_url_options", keys: keys, **place_of(controller) } if keys.any?
    rescue StandardError
      nil
    end

    def overridden_helpers(owner, names)
      @helper_names ||= @app.routes.named_routes.helper_names.to_set
      names.select { |name| @helper_names.include?(name.to_s) }.sort_by(&:to_s).filter_map do |name|
        method = method_of(owner, name)
        place = method && own_place(method.source_location)
        place && { kind: "ownHelper", subject: method.owner.name || owner.name, method: method.name, **place }
      end
    end

    def domain_extractor
      extractor = ActionDispatch::Http::URL.try(:domain_extractor)
      return [] if extractor.nil? || extractor.equal?(ActionDispatch::Http::URL::DomainExtractor)

      name = extractor.is_a?(Module) ? extractor.name : extractor.class.name
      [{ kind: "domainExtractor", subject: name.to_s, **own_place(extractor.method(:domain_from).source_location).to_h }]
    end
  end
end
