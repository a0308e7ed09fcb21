<?php
// Runs in a Laravel app's folder, by `php` on stdin, and prints facts about its routes. It decides nothing.

use Illuminate\Contracts\Console\Kernel;
use Illuminate\Contracts\Routing\UrlRoutable;
use Illuminate\Support\Reflector;
use Illuminate\Support\Str;
use Laravel\Folio\FolioManager;
use Laravel\Folio\FolioRoutes;
use Laravel\Folio\Pipeline\PotentiallyBindablePathSegment;

(new class {
    private array $keys = [];

    public function run(): void
    {
        // Caches from an earlier deploy are bypassed, and left as they are.
        foreach (['APP_ROUTES_CACHE', 'APP_CONFIG_CACHE'] as $variable) {
            putenv($variable.'='.($_SERVER[$variable] = $_ENV[$variable] = "bootstrap/cache/absent-$variable.php"));
        }
        try {
            require getcwd().'/vendor/autoload.php';
            $app = require getcwd().'/bootstrap/app.php';
            $app->make(Kernel::class)->bootstrap();
            $json = json_encode($this->report($app), JSON_THROW_ON_ERROR);
        } catch (Throwable $error) {
            $message = get_class($error).": {$error->getMessage()}\nin {$error->getFile()}:{$error->getLine()}\n";
            file_put_contents('php://stderr', $message);
            exit(1);
        }
        $marker = 'ROUTES_MACRO_MARKER';
        file_put_contents('php://stdout', "\n$marker$json$marker\n");
    }

    private function report($app): array
    {
        $this->disconnect($app);
        $collection = $app['router']->getRoutes();
        $collection->refreshNameLookups();
        $collection->refreshActionLookups();
        $folio = class_exists(FolioManager::class) && $app->bound(FolioManager::class) ? $app[FolioManager::class] : null;

        return [
            'framework' => $app->version(),
            'url' => $app['url']->to('/'),
            'appUrl' => $app['config']['app.url'],
            'defaults' => (object) array_map([$this, 'plain'], $app['url']->getDefaultParameters()),
            'routes' => array_map(fn ($route) => $this->describe($route, $collection), $this->inDispatchOrder($collection)),
            'pages' => $folio ? $this->pages($folio) : [],
            'folders' => $folio ? $this->ownPaths($app, $folio->paths()) : [],
            // Last, so that it has the controllers and models that were looked at.
            'files' => $this->ownPaths($app, get_included_files()),
        ];
    }

    private function describe($route, $collection): array
    {
        $uses = $route->getAction('controller');

        return [
            'name' => $route->getName(),
            'ownsName' => $route->getName() && $collection->getByName($route->getName()) === $route,
            'methods' => $route->methods(),
            'uri' => $route->uri(),
            'domain' => $route->getDomain(),
            'scheme' => $route->httpOnly() ? 'http' : ($route->httpsOnly() ? 'https' : null),
            'wheres' => (object) $route->wheres,
            'defaults' => (object) array_map([$this, 'plain'], $route->defaults),
            'fields' => (object) (array_filter($route->bindingFields()) + $this->routeKeys($route)),
            'fallback' => $route->isFallback,
            'uses' => is_string($uses) ? $uses : null,
            'ownsAction' => is_string($uses) && $collection->getByAction(trim($uses, '\\')) === $route,
        ];
    }

    private function routeKeys($route): array
    {
        try {
            $parameters = $route->signatureParameters();
        } catch (ReflectionException $error) {
            // The route names a controller or method that does not exist. Its URL still does.
            return [];
        }
        $keys = [];
        foreach ($parameters as $parameter) {
            foreach ([$parameter->getName(), Str::snake($parameter->getName())] as $name) {
                if (in_array($name, $route->parameterNames(), true)) {
                    $keys[$name] = $this->routeKey(Reflector::getParameterClassName($parameter));
                    break;
                }
            }
        }

        return array_filter($keys);
    }

    private function routeKey(?string $class): ?string
    {
        return $class && is_subclass_of($class, UrlRoutable::class) ? ($this->keys[$class] ??= $this->askForKey($class)) : null;
    }

    private function askForKey(string $class): ?string
    {
        // A constructor, or an attribute that it reads, may set the key. If it then fails, what it has set still holds.
        $constructed = function () use ($class) {
            $model = (new ReflectionClass($class))->newInstanceWithoutConstructor();
            foreach (['initializeModelAttributes', '__construct'] as $method) {
                try {
                    method_exists($model, $method) && $model->$method();
                } catch (Throwable $error) {
                    continue;
                }
            }

            return $model;
        };
        foreach ([$constructed, fn () => app($class)] as $make) {
            try {
                return $make()->getRouteKeyName();
            } catch (Throwable $error) {
                continue;
            }
        }

        return null;
    }

    // A model's constructor may query the database. With no connection to be had, it fails at once.
    private function disconnect($app): void
    {
        if ($app->resolved('db')) {
            array_map([$app['db'], 'purge'], array_keys($app['db']->getConnections()));
        }
        $app['config']['database.connections'] = [];
    }

    // Of two GET routes at one address, the router takes the later one. Its list can have them the other way round.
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
            'field' => $segment->field() ?: ($segment->bindable() ? $this->routeKey($segment->class()) : null),
            'many' => $segment->capturesMultipleSegments(),
        ];
    }

    // Relative to the app, since a container has it at another place. Packages are covered by the lock file.
    private function ownPaths($app, array $paths): array
    {
        $root = strtr(realpath($app->basePath()), '\\', '/').'/';
        $inside = array_filter(array_map(fn ($path) => strtr($path, '\\', '/'), $paths), fn ($path) => Str::startsWith($path, $root));
        $relative = array_map(fn ($path) => substr($path, strlen($root)), $inside);

        return array_values(array_filter($relative, fn ($path) => ! Str::startsWith($path, ['vendor/', 'storage/', 'bootstrap/cache/'])));
    }

    private function plain($value)
    {
        if ($value instanceof UrlRoutable) {
            return $value->getRouteKey();
        }

        return $value instanceof BackedEnum ? $value->value : (is_scalar($value) ? $value : null);
    }
})->run();
