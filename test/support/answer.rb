# Answers {helper, args, defaults?} with a URL, {url} with a route, and {regexp, text} with whether it matches.
# Null means that Rails raised, or found nothing.
routes = Rails.application.routes

def view_of(routes, defaults)
  Class.new do
    include routes.url_helpers, routes.mounted_helpers
    define_method(:url_options) { { host: "www.example.com", **defaults } }
    define_method(:optimize_routes_generation?) { defaults.empty? }
  end.new
end

views = Hash.new { |known, defaults| known[defaults] = view_of(routes, defaults) }
$stdin.set_encoding("UTF-8").each_line do |line|
  question = JSON.parse(line, symbolize_names: true)
  answer =
    if question[:regexp]
      /\A(?:#{Regexp.new(question[:regexp])})\z/.match?(question[:text])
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
