<?php
// Works out which model each route parameter stands for, and which of its fields goes into a URL.

namespace RoutesMacro\Keys;

use Closure;
use ErrorException;
use Illuminate\Contracts\Routing\UrlRoutable;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Support\Reflector;
use Illuminate\Support\Str;
use ReflectionClass;
use ReflectionException;
use ReflectionFunction;
use ReflectionMethod;
use ReflectionNamedType;
use Throwable;

final class ModelKeys
{
    // The app's classes that routes name, but that do not exist. A watcher must notice when one is created.
    public array $absentClasses = [];

    private $router;

    // For each route: what its action's signature says of each parameter that it takes, a class or null.
    private array $taken = [];

    // For each parameter's name, the models that routes bind under it.
    private array $boundAs = [];

    private array $implied = [];

    private array $keys = [];

    public function __construct($router)
    {
        $this->router = $router;
        foreach ($router->getRoutes()->getRoutes() as $route) {
            foreach (array_filter($this->takenBy($route), [$this, 'isModel']) as $name => $class) {
                $this->boundAs[$name][$class] = $class;
            }
        }
    }

    // The class of each parameter, where it has one. A type hint may also name an enum.
    public function classesOf($route): array
    {
        $taken = $this->takenBy($route);
        $classes = [];
        foreach ($route->parameterNames() as $name) {
            $classes[$name] = $taken[$name] ?? $this->explicitModel($name)
                ?? ($this->takesRawValue($route, $name) ? null : $this->impliedModel($name));
        }

        return array_filter($classes);
    }

    public function keyOf(?string $class): ?string
    {
        return $this->isModel($class) ? ($this->keys[$class] ??= $this->askForKey($class)) : null;
    }

    // What only code can know, as findings.ts describes it. `$placeOf` gives the file and line of a method.
    public function findings(callable $placeOf): array
    {
        $findings = [];
        foreach ($this->router->getRoutes()->getRoutes() as $route) {
            $classes = $this->classesOf($route);
            foreach (array_diff($route->parameterNames(), array_keys($route->bindingFields())) as $name) {
                $class = $classes[$name] ?? $this->impliedModel($name);
                $key = $this->keyOf($class);
                if ($method = $this->methodThatComputesKey($class)) {
                    $findings[$class] = ['kind' => 'computedKey', 'subject' => $class, 'method' => $method->name] + $placeOf($method);
                } elseif ($key && $key !== 'id' && ! isset($classes[$name])) {
                    $shown = $route->getName() ?? $route->uri();
                    $findings[] = ['kind' => 'rawValue', 'subject' => $class, 'keys' => [$key], 'route' => $shown, 'part' => $name];
                }
            }
        }

        return array_values($findings);
    }

    private function methodThatComputesKey(?string $class): ?ReflectionMethod
    {
        if (! $this->isModel($class)) {
            return null;
        }
        $method = new ReflectionMethod($class, 'getRouteKey');
        if ($method->class !== Model::class) {
            return $method->isAbstract() ? null : $method;
        }

        return $this->keyOf($class) ? null : new ReflectionMethod($class, 'getRouteKeyName');
    }

    private function isModel(?string $class): bool
    {
        try {
            return $class && is_subclass_of($class, UrlRoutable::class);
        } catch (Throwable $error) {
            return false;
        }
    }

    private function takenBy($route): array
    {
        return $this->taken[spl_object_id($route)] ??= $this->readSignature($route);
    }

    private function readSignature($route): array
    {
        try {
            $parameters = $this->parametersOf($route);
        } catch (ReflectionException $error) {
            // The route names a controller or method that does not exist, but it still has a URL.
            $this->noteIfAbsent(ltrim(Str::before($route->getActionName(), '@'), '\\'));

            return [];
        }
        $names = $route->parameterNames();
        $taken = [];
        $byPosition = [];
        foreach ($names ? $parameters : [] as $parameter) {
            $class = Reflector::getParameterClassName($parameter);
            $name = current(array_intersect([$parameter->getName(), Str::snake($parameter->getName())], $names));
            if ($name) {
                $this->noteIfAbsent($taken[$name] = $class);
            } elseif (! $class && ! $parameter->isVariadic()) {
                // Laravel passes values by position, so `show($id)` may be given any of the others.
                $byPosition = array_fill_keys($names, null);
            }
        }

        return $taken + $byPosition;
    }

    // A request loads one controller, and we load them all. Two that declare the same constant give a warning, which
    // Laravel throws. The class is there by then, so a second try succeeds.
    private function parametersOf($route): array
    {
        try {
            return $route->signatureParameters();
        } catch (ErrorException $warning) {
            return $route->signatureParameters();
        }
    }

    private function noteIfAbsent(?string $class): void
    {
        if ($class && Str::startsWith($class, 'App\\') && ! class_exists($class)) {
            $this->absentClasses[] = 'app/'.strtr(substr($class, 4), '\\', '/').'.php';
        }
    }

    private function takesRawValue($route, string $name): bool
    {
        return array_key_exists($name, $this->takenBy($route)) && ! $this->router->getBindingCallback($name);
    }

    // `Route::model` keeps its class in a closure. `Route::bind` shows one only by a return type.
    private function explicitModel(string $name): ?string
    {
        try {
            $callback = $this->router->getBindingCallback($name);
            if (! $callback) {
                return null;
            }
            $binder = new ReflectionFunction(Closure::fromCallable($callback));
            $kept = $binder->getStaticVariables();
            if (is_string($kept['binding'] ?? null)) {
                $binder = new ReflectionMethod(...Str::parseCallback($kept['binding'], 'bind'));
            }
            $type = $binder->getReturnType();
            $class = $type instanceof ReflectionNamedType ? $type->getName() : $kept['class'] ?? null;

            return $this->isModel($class) ? $class : null;
        } catch (Throwable $error) {
            return null;
        }
    }

    // The one model that other routes bind under this name, or else the one that it spells. `current_team` is tried as
    // a whole, and then as `team`.
    private function impliedModel(string $name): ?string
    {
        return ($this->implied[$name] ??= $this->findImplied($name)) ?: null;
    }

    private function findImplied(string $name): string
    {
        $bound = $this->boundAs[$name] ?? [];
        $spelled = Str::studly($name);
        foreach ([...(count($bound) === 1 ? array_values($bound) : []), "App\\Models\\$spelled", "App\\$spelled"] as $class) {
            if ($this->isModel($class)) {
                return $class;
            }
        }
        $rest = explode('_', Str::snake($name), 2)[1] ?? '';

        return $rest && $rest !== 'id' ? $this->findImplied($rest) : '';
    }

    private function askForKey(string $class): ?string
    {
        // The route key may be set by the constructor or by a PHP attribute. If the constructor throws, whatever it had
        // set by then is still used.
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
}
?>
