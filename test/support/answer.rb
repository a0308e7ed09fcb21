# Answers {helper, args, defaults?} with a URL, {url} with a route, and {regexp, text} with whether it matches.
# {helper, models, params} asks a polymorphic helper, where each model is a key and true, null or a record's attributes.
# Null means that Rails raised, or found nothing.
routes = Rails.application.routes

def view_of(routes, defaults)
  Class.new do
    include routes.url_helpers, routes.mounted_helpers
    define_method(:url_options) { { host: "www.example.com", **defaults } }
    define_method(:optimize_routes_generation?) { defaults.empty? }
  end.new
end

def record_for(key, attributes)
  require "active_model"
  name = key.camelize
  unless Object.const_defined?(name)
    Object.const_set(name, Class.new do
      include ActiveModel::Model
      attr_accessor :id

      def persisted? = !id.nil?
    end)
  end
  Object.const_get(name).new(attributes)
end

def polymorphic(view, helper:, models:, params:)
  view.public_send(helper, models.map { |key, value| value == true ? key.to_sym : value && record_for(key, value) }, params)
rescue NoMethodError, ArgumentError => error
  raise unless error.message.match?(/undefined method .\w+_(path|url)'|Nil location/)
end

views = Hash.new { |known, defaults| known[defaults] = view_of(routes, defaults) }
$stdin.set_encoding("UTF-8").each_line do |line|
  question = JSON.parse(line, symbolize_names: true)
  answer =
    if question[:regexp]
      /\A(?:#{Regexp.new(question[:regexp])})\z/.match?(question[:text])
    elsif question[:models]
      polymorphic(views[{}], **question)
    elsif question[:url]
      request = ActionDispatch::Request.new(Rack::MockRequest.env_for(question[:url]))
      request.path_info = ActionDispatch::Journey::Router::Utils.normalize_path(request.path_info)
      route, params = routes.router.enum_for(:recognize, request).first
      route&.name && { name: route.name, params: params.slice(*route.parts).compact.transform_values(&:to_s) }
    else
      *proxies, helper = question[:helper].split(".")
      proxies.reduce(views[question[:defaults] || {}], :public_send).public_send(helper, *question[:args])
    end
  puts JSON.generate(answer)
rescue ActionController::UrlGenerationError
  puts "null"
end
