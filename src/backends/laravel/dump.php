<?php
// Prints facts about a Laravel app's routes as JSON. It is piped to `php` in the app's folder, after model-keys.php and
// samples.php. It only reports: facts.ts interprets the output.

namespace RoutesMacro;

use BackedEnum;
use Closure;
use Dotenv\Repository\RepositoryInterface;
use Illuminate\Contracts\Console\Kernel;
use Illuminate\Contracts\Http\Kernel as HttpKernel;
use Illuminate\Contracts\Routing\UrlRoutable;
use Illuminate\Routing\Controllers\HasMiddleware;
use Illuminate\Routing\Middleware\ValidateSignature;
use Illuminate\Routing\MiddlewareNameResolver;
use Illuminate\Support\Env;
use Illuminate\Support\Str;
use JsonException;
use Laravel\Folio\FolioManager;
use Laravel\Folio\FolioRoutes;
use Laravel\Folio\Pipeline\PotentiallyBindablePathSegment;
use ReflectionFunction;
use ReflectionMethod;
use RoutesMacro\Keys\ModelKeys;
use RoutesMacro\Samples\Samples;
use Throwable;

(new class {
    private string $vendor;

    private ModelKeys $models;

    private array $ownFiles = [];

    private array $signingMiddleware = [];

    public array $variables = [];

    public function run(array $questions): void
    {
        // PHP before 8.3 leaves these undefined for a script that it reads from stdin.
        foreach (['STDIN' => 'r', 'STDOUT' => 'w', 'STDERR' => 'w'] as $stream => $mode) {
            defined($stream) || define($stream, fopen('php://'.strtolower($stream), $mode));
        }
        define('LARAVEL_START', microtime(true));
        // Points Laravel at cache files that do not exist, so that stale caches are neither read nor changed.
        foreach (['APP_ROUTES_CACHE', 'APP_CONFIG_CACHE'] as $variable) {
            putenv($variable.'='.($_SERVER[$variable] = $_ENV[$variable] = "bootstrap/cache/absent-$variable.php"));
        }
        try {
            $this->vendor = $this->vendorFolder();
            if (! is_file("$this->vendor/autoload.php")) {
                fwrite(STDERR, "There is no $this->vendor/autoload.php. Run `composer install`.\n");
                exit(1);
            }
            require realpath("$this->vendor/autoload.php");
            $this->noteVariables();
            $app = require getcwd().'/bootstrap/app.php';
            $app->make(Kernel::class)->bootstrap();
            $facts = $this->report($app);
            // The facts go first, so that nothing in the later steps can cost them.
            $this->answer($this->encode($facts));
        } catch (Throwable $error) {
            $message = get_class($error).": {$error->getMessage()}\nin {$error->getFile()}:{$error->getLine()}\n";
            fwrite(STDERR, $message);
            exit(1);
        }
        $steps = [
            'samples' => fn () => (new Samples)->report($app, $facts['pages']),
            'findings' => fn () => $this->models->findings(fn ($method) => $this->placeOfMethod($app, $method)),
        ];
        foreach ($steps as $question => $step) {
            $answer = in_array($question, $questions) ? $this->attempt($step) : null;
            $this->answer(json_encode($answer, JSON_INVALID_UTF8_SUBSTITUTE | JSON_UNESCAPED_SLASHES));
        }
    }

    // The folder whose autoloader `artisan` loads, which Composer may have been told to put anywhere.
    private function vendorFolder(): string
    {
        preg_match('~__DIR__\s*\.\s*[\'"]/([^\'"]+)/autoload\.php~', (string) @file_get_contents('artisan'), $found);
        $configured = json_decode((string) @file_get_contents('composer.json'), true)['config']['vendor-dir'] ?? 'vendor';

        return isset($found[1]) && $found[1] !== 'bootstrap' ? $found[1] : (getenv('COMPOSER_VENDOR_DIR') ?: $configured);
    }

    private function encode(array $facts): string
    {
        if ($json = json_encode($facts)) {
            return $json;
        }
        foreach ($facts['routes'] as $route) {
            if (! json_encode($route)) {
                throw new JsonException('The route '.($route['name'] ?? $route['uri']).' holds text that is not UTF-8. Save its file as UTF-8.');
            }
        }

        return json_encode($facts, JSON_THROW_ON_ERROR);
    }

    private function answer(string $json): void
    {
        $marker = 'ROUTES_MACRO_MARKER';
        fwrite(STDOUT, "\n$marker$json$marker\n");
    }

    private function attempt(callable $step)
    {
        try {
            return $step();
        } catch (Throwable $error) {
            return null;
        }
    }

    // Every env() goes through one repository, which is wrapped to note the names that are asked for.
    private function noteVariables(): void
    {
        $noting = new class(Env::getRepository(), $this) implements RepositoryInterface {
            private $inner;

            private $dump;

            public function __construct($inner, $dump)
            {
                [$this->inner, $this->dump] = [$inner, $dump];
            }

            public function has(string $name): bool
            {
                return $this->inner->has($name);
            }

            public function get(string $name): ?string
            {
                return $this->inner->get($this->dump->variables[] = $name);
            }

            public function set(string $name, string $value): bool
            {
                return $this->inner->set($name, $value);
            }

            public function clear(string $name): bool
            {
                return $this->inner->clear($name);
            }
        };
        Closure::bind(static fn () => static::$repository = $noting, null, Env::class)();
    }

    private function report($app): array
    {
        $booted = get_included_files();
        $this->disconnect($app);
        $collection = $app['router']->getRoutes();
        $collection->refreshNameLookups();
        $collection->refreshActionLookups();
        // It is the HTTP kernel that tells the router what the names of middleware stand for.
        $this->attempt(fn () => $app->make(HttpKernel::class));
        $this->models = new ModelKeys($app['router']);
        $stored = $this->storedPathsNamedIn($app, $this->ownPaths($app, $booted));
        $folio = class_exists(FolioManager::class) && $app->bound(FolioManager::class) ? $app[FolioManager::class] : null;

        return [
            'framework' => $app->version(),
            'url' => $app['url']->to('/'),
            'appUrl' => (string) $app['config']['app.url'],
            'defaults' => (object) array_map([$this, 'plain'], $app['url']->getDefaultParameters()),
            'routes' => array_map(fn ($route) => $this->describe($app, $route, $collection), $this->inDispatchOrder($collection)),
            'pages' => $folio ? $this->pages($folio) : [],
            'folders' => $folio ? $this->ownPaths($app, $folio->paths()) : [],
            'files' => [
                ...$this->ownPaths($app, [...$booted, $app->environmentFilePath(), ...$stored['files']]),
                '.env.'.$app->environment(),
                "$this->vendor/composer/installed.json",
            ],
            'listings' => $this->ownPaths($app, $stored['listings']),
            'foreign' => [$this->vendor],
            'isUntraced' => true,
            // This must come after 'routes', since describing them loads the controllers and models listed here.
            'outlined' => [...$this->ownPaths($app, array_diff(get_included_files(), $booted)), ...$this->models->absentClasses],
            'packages' => $this->ownPaths($app, array_filter(glob("$this->vendor/*/*") ?: [], 'is_dir')),
            'variables' => array_values(array_unique($this->variables)),
            'libraryVariables' => $this->variablesNamedIn(get_included_files()),
        ];
    }

    // getenv(), $_ENV and $_SERVER bypass the repository, so the loaded code is searched for them instead.
    private function variablesNamedIn(array $files): array
    {
        $code = implode(array_map('file_get_contents', array_filter($files, 'is_file')));
        preg_match_all('/(?:\bgetenv\(|\$_(?:ENV|SERVER)\[)\s*[\'"](\w+)/', $code, $found);

        return array_values(array_unique($found[1]));
    }

    // What the loaded code asks of the Storage facade. The disk may be chosen at run time, so each local one counts.
    private function storedPathsNamedIn($app, array $files): array
    {
        $code = implode(array_map('file_get_contents', array_filter($files, 'is_file')));
        preg_match_all('/\bStorage::(?:disk\([^()]*\)\s*->)?(?!disk|extend|fake)(\w+)\(\s*[\'"]([^\'"$]+)[\'"]/', $code, $calls, PREG_SET_ORDER);
        $disks = array_filter((array) $app['config']['filesystems.disks'], fn ($disk) => ($disk['driver'] ?? '') === 'local');
        $paths = ['files' => [], 'listings' => []];
        foreach ($calls as [, $method, $path]) {
            $isListing = preg_match('/(files|directories)$/i', $method);
            foreach (array_column($disks, 'root') as $root) {
                $paths[$isListing ? 'listings' : 'files'][] = "$root/".trim($path, '/').($isListing ? '/**/*' : '');
            }
        }

        return $paths;
    }

    private function describe($app, $route, $collection): array
    {
        $uses = $route->getAction('controller');
        $classes = $this->models->classesOf($route);

        return [
            'name' => $route->getName(),
            'ownsName' => $route->getName() && $collection->getByName($route->getName()) === $route,
            'methods' => $route->methods(),
            'uri' => $route->uri(),
            'domain' => $route->getDomain(),
            'scheme' => $route->httpOnly() ? 'http' : ($route->httpsOnly() ? 'https' : null),
            'wheres' => (object) $route->wheres,
            'defaults' => (object) array_map([$this, 'plain'], $route->defaults),
            'fields' => (object) (array_filter($route->bindingFields()) + array_filter(array_map([$this->models, 'keyOf'], $classes))),
            'fallback' => $route->isFallback,
            'uses' => is_string($uses) ? $uses : null,
            'ownsAction' => is_string($uses) && $collection->getByAction(trim($uses, '\\')) === $route,
            'note' => (object) array_filter($this->placeOf($app, $route) + [
                'values' => array_filter(array_map([$this, 'enumValues'], $classes)),
                'isSigned' => $this->attempt(fn () => $this->isSigned($app['router'], $route)),
            ]),
        ];
    }

    // Middleware that a controller's constructor adds is missed, since we do not construct controllers.
    private function isSigned($router, $route): bool
    {
        $isStatic = is_a(Str::before($route->getActionName(), '@'), HasMiddleware::class, true);
        $signs = fn (array $names) => array_filter($names, fn ($name) => is_string($name) && $this->demandsSignature($router, $name));

        return $signs([...$route->middleware(), ...($isStatic ? $route->controllerMiddleware() : [])]) && ! $signs($route->excludedMiddleware());
    }

    private function demandsSignature($router, string $name): bool
    {
        // The class is known by its name, since an app's own extends Laravel's under the same one, and loading is slow.
        $isValidator = fn ($class) => is_string($class) && in_array(class_basename(Str::before($class, ':')), ['signed', class_basename(ValidateSignature::class)]);

        return $this->signingMiddleware[$name] ??= (bool) array_filter(
            [$name, ...(array) MiddlewareNameResolver::resolve($name, $router->getMiddleware(), $router->getMiddlewareGroups())],
            $isValidator
        );
    }

    private function placeOfMethod($app, ReflectionMethod $method): array
    {
        $file = $this->ownPaths($app, [(string) $method->getFileName()])[0] ?? null;

        return $file ? ['file' => $file, 'line' => $method->getStartLine()] : [];
    }

    // Laravel does not record where a route was defined. For a closure we can use the closure's own line.
    private function placeOf($app, $route): array
    {
        $uses = $route->getAction('uses');
        try {
            $action = $uses instanceof Closure ? new ReflectionFunction($uses) : new ReflectionMethod(...Str::parseCallback($uses, '__invoke'));
        } catch (Throwable $error) {
            return [];
        }
        $file = $this->ownFiles[$action->getFileName()] ??= $this->ownPaths($app, [(string) $action->getFileName()])[0] ?? '';

        return $uses instanceof Closure && $file ? ['drawnAt' => [$file, $action->getStartLine()]] : ['actionFile' => $file];
    }

    private function enumValues(?string $class): array
    {
        return $class && is_subclass_of($class, BackedEnum::class) ? array_map(fn ($case) => (string) $case->value, $class::cases()) : [];
    }

    // A model's constructor may query the database. Removing the connections makes that fail at once, and not hang.
    private function disconnect($app): void
    {
        if ($app->resolved('db')) {
            array_map([$app['db'], 'purge'], array_keys($app['db']->getConnections()));
        }
        $app['config']['database.connections'] = [];
    }

    // When two GET routes have the same address, the router uses the one defined later, but getRoutes() may list them
    // in either order. This moves the one that is used to the last of their places.
    private function inDispatchOrder($collection): array
    {
        $routes = $collection->getRoutes();
        $dispatched = $collection->get('GET');
        $places = [];
        foreach ($routes as $place => $route) {
            if (in_array('GET', $route->methods(), true)) {
                $places[$route->getDomain().$route->uri()][] = $place;
            }
        }
        foreach ($places as $address => $rivals) {
            foreach ($rivals as $place) {
                if ($routes[$place] === ($dispatched[$address] ?? null)) {
                    [$routes[$place], $routes[end($rivals)]] = [$routes[end($rivals)], $routes[$place]];
                    break;
                }
            }
        }

        return $routes;
    }

    private function pages($folio): array
    {
        $pages = [];
        foreach ((new FolioRoutes($folio, ''))->routes() as $name => $page) {
            $path = trim(substr($page['path'], strlen($page['mountPath']), -strlen('.blade.php')), '/');
            $pages[] = [
                'name' => (string) $name,
                'base' => $page['baseUri'],
                'domain' => $page['domain'],
                'segments' => array_map([$this, 'segment'], explode('/', $path)),
                'note' => ['drawnAt' => [ltrim($page['path'], '/'), 1]],
            ];
        }

        return $pages;
    }

    private function segment(string $text)
    {
        if (! Str::startsWith($text, '[')) {
            return $text;
        }
        $segment = new PotentiallyBindablePathSegment($text);

        return [
            'part' => $segment->variable(),
            'field' => $segment->field() ?: ($segment->bindable() ? $this->models->keyOf($segment->class()) : null),
            'many' => $segment->capturesMultipleSegments(),
        ];
    }

    // Keeps the app's own paths, made relative to its folder, since a container mounts the app elsewhere. Packages in
    // vendor/ are dropped, as the lock file covers them, but one that is symlinked from there is kept.
    private function ownPaths($app, array $paths): array
    {
        $slashed = fn ($path) => strtr(realpath($path) ?: $path, '\\', '/');
        $folders = array_diff([$this->vendor, ...explode(PATH_SEPARATOR, get_include_path())], ['.', '']);
        $libraries = ['phar://', ...array_map(fn ($folder) => $slashed($folder).'/', array_values($folders))];
        $root = explode('/', $slashed($app->basePath()));
        $own = [];
        foreach (array_map($slashed, $paths) as $path) {
            if (Str::contains($path, '/') && ! Str::startsWith($path, $libraries)) {
                $steps = explode('/', $path);
                for ($shared = 0; isset($root[$shared], $steps[$shared]) && $root[$shared] === $steps[$shared]; $shared++);
                $own[] = $shared ? str_repeat('../', count($root) - $shared).implode('/', array_slice($steps, $shared)) : $path;
            }
        }

        return $own;
    }

    private function plain($value)
    {
        $value = $value instanceof UrlRoutable ? $value->getRouteKey() : ($value instanceof BackedEnum ? $value->value : $value);

        // JSON cannot hold bytes that are not UTF-8. Such a default is left unknown, so a call that needs it must pass it.
        return is_scalar($value) && json_encode($value) !== false ? $value : null;
    }
})->run(explode(' ', 'ROUTES_MACRO_QUESTIONS'));
