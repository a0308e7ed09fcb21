# Loaded before a Rails app starts, to note the files and variables that the app's own code reads. It changes no result.
module RoutesMacroTrace
  # A helper such as YAML.load_file or config_for stands a few frames below the line that calls it.
  NEAR = 6
  RUBY_FOLDERS = RbConfig::CONFIG.values_at(*%w[rubylibprefix rubyarchdir sitedir sitearchdir vendordir vendorarchdir]).compact
  READ = []
  COMPILED = []
  WRITTEN = []
  GLOBS = []
  VARIABLES = []
  EAGER = []
  DRAWN = {}.compare_by_identity

  class << self
    def own?(path)
      return false if path.nil? || path == __FILE__ || !File.absolute_path?(path)

      libraries = RUBY_FOLDERS + (defined?(Gem) ? Gem.path : [])
      !path.include?("/bundler/gems/") && libraries.none? { |folder| path.start_with?("#{folder}/") }
    end

    # Frames above a `require` belong to another file's loading.
    def asked_by_app?(frames)
      # `Gem.path` reads variables itself.
      return false if Thread.current[:routes_macro_busy]

      begin
        Thread.current[:routes_macro_busy] = true
        caller_locations(2, frames + 2).to_a.reject { |frame| frame.path == __FILE__ }.first(frames)
          .take_while { |frame| !%w[require require_relative load].include?(frame.base_label) }
          .any? { |frame| frame.path == "(erb)" || own?(frame.absolute_path || frame.path) }
      ensure
        Thread.current[:routes_macro_busy] = false
      end
    end

    def path_of(given)
      File.expand_path(given) if given.is_a?(String) || given.respond_to?(:to_path)
    rescue ArgumentError
      nil
    end

    def note_read(given, frames = NEAR)
      path = path_of(given)
      READ << path if path && (path.start_with?("#{Dir.pwd}/config/") && frames > 1 || asked_by_app?(frames))
    end

    # Runs `note` before each of these methods of an object.
    def watch(object, *names, &note)
      hook = Module.new
      names.each do |name|
        hook.define_method(name) do |*args, &block|
          note.call(*args)
          super(*args, &block)
        end
        hook.send(:ruby2_keywords, name)
      end
      object.singleton_class.prepend(hook)
    end
  end

  watch(ENV, :[], :fetch, :key?, :has_key?, :include?, :member?) { |name, *| VARIABLES << name if asked_by_app?(NEAR) }
  watch(ENV, :values_at, :slice) { |*names| VARIABLES.concat(names) if asked_by_app?(NEAR) }
  watch(IO, :read, :binread, :readlines, :foreach) { |path, *| note_read(path) }
  watch(IO, :write, :binwrite) { |path, *| WRITTEN << path_of(path) }
  watch(File, :exist?, :file?) { |path, *| note_read(path, 1) }
  # Bootsnap reads YAML in C, but asks for its real path first.
  watch(File, :realpath) { |path, *| note_read(path) if path.to_s.end_with?(".yml", ".yaml", ".json") }
  watch(File, :open, :new) do |path, mode = "r", *|
    mode = mode[:mode] || "r" if mode.is_a?(Hash)
    writes = mode.is_a?(Integer) ? mode.anybits?(File::WRONLY | File::RDWR) : mode.to_s.split(":").first.to_s.match?(/[wa+]/)
    writes ? WRITTEN << path_of(path) : note_read(path)
  end
  watch(Dir, :glob, :[]) do |patterns, *rest|
    base = rest.last[:base] if rest.last.is_a?(Hash)
    Array(patterns).each { |pattern| GLOBS << File.expand_path(pattern.to_s, base&.to_s) } if asked_by_app?(1)
  end
  watch(Dir, :children, :entries, :each_child) { |path, *| GLOBS << File.expand_path("*", path.to_s) if asked_by_app?(1) }

  # Eager loading takes every class, whether the routes need it or not.
  def self.watch_eager_load(owner, name)
    owner.prepend(Module.new do
      define_method(name) do |*args|
        before = $LOADED_FEATURES + COMPILED
        super(*args).tap { EAGER.concat($LOADED_FEATURES + COMPILED - before) }
      end
    end)
  end

  # Notes the app's own line that draws each route. Above a `load` is only what started the boot.
  module Drawing
    OWN = Hash.new { |known, path| known[path] = RoutesMacroTrace.own?(path) }

    def add_route(*)
      frames = caller_locations(1, 80).take_while { |frame| frame.base_label != "load" }
      own = frames.select { |candidate| OWN[candidate.absolute_path || candidate.path] }
      # A method that draws routes, as a path gem may have, is not the place to show.
      frame = own.find { |candidate| candidate.path.include?("/config/routes") } || own.first
      super.tap { |route| DRAWN[route] = "#{frame.absolute_path || frame.path}:#{frame.lineno}" if frame }
    end
    ruby2_keywords :add_route
  end

  # `load` leaves no mark in $LOADED_FEATURES.
  TracePoint.new(:script_compiled) do |event|
    next if event.eval_script

    COMPILED << event.instruction_sequence.absolute_path
    if !@watches_zeitwerk && defined?(Zeitwerk::Loader) && Zeitwerk::Loader.respond_to?(:eager_load_all)
      @watches_zeitwerk = watch_eager_load(Zeitwerk::Loader.singleton_class, :eager_load_all)
    end
    if !@watches_drawing && event.instruction_sequence.absolute_path&.end_with?("/config/routes.rb") && defined?(ActionDispatch::Routing)
      @watches_drawing = ActionDispatch::Routing::RouteSet.prepend(Drawing)
    end
    # Rails 6's classic autoloader.
    if !@watches_engines && event.instruction_sequence.absolute_path&.end_with?("/rails/application/finisher.rb")
      @watches_engines = watch_eager_load(Rails::Engine, :eager_load!)
    end
  end.enable
end
