# Loaded before a Rails app starts, to record the files and variables that its boot reads. It changes no behavior.
module RoutesMacroTrace
  # How many stack frames to search for the app's own code, which may read a file through a helper such as config_for.
  NEAR = 6
  RUBY_FOLDERS = RbConfig::CONFIG.values_at(*%w[rubylibprefix rubyarchdir sitedir sitearchdir vendordir vendorarchdir]).compact
  LIBRARIES = [*RUBY_FOLDERS, *(Gem.path if defined?(Gem))].map { |folder| "#{folder}/" }
  # These libraries read all of ENV only to restore it later, so that does not make the routes depend on all of it.
  COPIERS = %r{/(bundler|rubygems|dotenv|spring)[/.]}
  SEEN = Hash.new { |seen, kind| seen[kind] = [] }
  DRAWN = {}.compare_by_identity

  class << self
    def own?(path)
      path && !path.start_with?("<", *LIBRARIES) && !path.include?("/bundler/gems/")
    end

    # The files of the nearest callers. It stops at a `require`, since the frames beyond that only loaded the file.
    def callers(count)
      frames = caller_locations(2, count + 8).reject { |frame| frame.path == __FILE__ || frame.path&.end_with?("/pathname.rb", "/find.rb") }
      frames.first(count).take_while { |frame| !%w[require require_relative load].include?(frame.base_label) }
        .map { |frame| frame.absolute_path || frame.path }
    end

    def by_app?(count) callers(count).any? { |path| own?(path) } end
    def variables(*names) SEEN[by_app?(NEAR) ? :variables : :library_variables].concat(names) end
    def variable(name, *) variables(name) end
    def environment(*) SEEN[:environment_listers].concat(callers(1).grep_v(COPIERS)) end
    def written(path, *rest) note_write(path, rest.last.is_a?(Hash) ? rest.last[:mode] : nil) end
    def looked_for(path, *) SEEN[by_app?(1) ? :files : :library_files] << File.expand_path(path) end
    def listed(folder, *) globbed("*", base: folder) end
    # Bootsnap reads YAML in C, where we cannot see it, but it calls File.realpath first.
    def resolved(path, *) read(path) if path.to_s.end_with?(".yml", ".yaml", ".json") end

    def read(given, *)
      path = File.expand_path(given)
      SEEN[path.start_with?("#{Dir.pwd}/config/") || by_app?(NEAR) ? :files : :library_files] << path
    end

    def opened(path, mode = "r", *)
      mode = mode[:mode] || "r" if mode.is_a?(Hash)
      writes = mode.is_a?(Integer) ? mode.anybits?(File::WRONLY | File::RDWR) : mode.to_s.match?(/\A[^:]*[wa+]/)
      note_write(path, mode) if writes
      read(path) if !writes || (mode.is_a?(Integer) ? mode.anybits?(File::RDWR) : mode.to_s.include?("+"))
    end

    def note_write(path, mode)
      appends = mode.is_a?(Integer) ? mode.anybits?(File::APPEND) : mode.to_s.start_with?("a")
      SEEN[appends ? :appended : :written] << File.expand_path(path)
    end

    def globbed(patterns, *rest)
      base = rest.last[:base] if rest.last.is_a?(Hash)
      SEEN[:listings].concat([patterns].flatten.map { |pattern| File.expand_path(pattern, base) }) if by_app?(1)
    end

    # Records the line that defined a route. Frames beyond a `load` only started the boot. A routes file is preferred to
    # a helper method that draws routes, such as one in a path gem.
    def drawn(route)
      frames = caller_locations(2, 80).take_while { |frame| frame.base_label != "load" }
      frame = frames.find { |one| one.path.include?("/config/routes") } || frames.find { |one| own?(one.path) }
      DRAWN[route] = "#{frame.absolute_path || frame.path}:#{frame.lineno}" if frame
    end

    # Wraps methods so that each call is recorded first. The wrappers use `def`, since a Ractor cannot call a method
    # made from a block. An error in recording is swallowed, so that it never breaks the app.
    def watch(object, note, names)
      hooks = names.map { |name| "ruby2_keywords def #{name}(*args); (RoutesMacroTrace.#{note}(*args) rescue nil); super; end" }
      object.singleton_class.prepend(Module.new.tap { |hook| hook.module_eval(hooks.join(";"), __FILE__) })
    end
  end

  watch ENV, :variable, %w{[] fetch key? has_key? include? member? assoc}
  watch ENV, :variables, %w[values_at slice]
  watch ENV, :environment, %w[each each_pair each_key each_value keys values select filter reject except invert to_a to_h to_hash]
  watch IO, :read, %w[read binread readlines foreach]
  watch IO, :written, %w[write binwrite]
  watch File, :opened, %w[open new]
  watch File, :resolved, %w[realpath]
  [File, FileTest].each { |owner| watch owner, :looked_for, %w[exist? file? directory? symlink? readable? size size? zero? empty?] }
  watch File, :looked_for, %w[stat lstat mtime readlink]
  watch Dir, :looked_for, %w[exist?]
  watch Dir, :globbed, %w{glob []}
  watch Dir, :listed, %w[children entries each_child foreach open new empty?]

  module Drawing
    ruby2_keywords def add_route(*args) super.tap { |route| RoutesMacroTrace.drawn(route) rescue nil } end
  end

  # Files run by `load` do not appear in $LOADED_FEATURES, so each file is recorded as Ruby compiles it.
  TracePoint.new(:script_compiled) do |event|
    SEEN[:files] << path = event.instruction_sequence.absolute_path unless event.eval_script
    ActionDispatch::Routing::RouteSet.prepend(Drawing) if path&.end_with?("/config/routes.rb")
  rescue StandardError
    nil
  end.enable
end
