<?php
// Has the app build sample URLs with its own `route()`. samples.ts describes the result, which is compared with the
// runtime's URLs.

namespace RoutesMacro\Samples;

use Illuminate\Foundation\Bootstrap\SetRequestForConsole;
use Illuminate\Support\Str;
use Throwable;

final class Samples
{
    private const QUERY = ['q' => "a b&\u{e9}", 'page' => 2, 'ids' => [2, 1], 'filter' => ['on' => true]];

    // Values to try on a constraint, after the words that it spells out itself.
    private const COMMON_VALUES = [
        '1', 'a', 'en', '2024', '01', 'A', 'a1b2c3d4', '2024-01-31', '123e4567-e89b-42d3-a456-426614174000',
        '01ARZ3NDEKTSV4RRFFQ69G5FAV', 'a.b', '@a',
    ];

    private array $fitting = [];

    // `$pages` are Folio's, as the facts have them.
    public function report($app, array $pages): array
    {
        // Laravel misreads an APP_URL with no scheme as a path, but only in the console.
        if (! Str::contains($url = (string) $app['config']['app.url'], '://')) {
            $app['config']['app.url'] = 'http://'.($url ?: 'localhost');
            (new SetRequestForConsole)->bootstrap($app);
        }
        $routes = [];
        foreach ($pages as $page) {
            $routes[$page['name']] = $this->ofPage($page);
        }
        foreach ($app['router']->getRoutes()->getRoutesByName() as $name => $route) {
            $routes[$name] = $this->ofRoute((string) $name, $route);
        }

        // Unlike `url('/')`, this has not been through the app's own callbacks.
        $root = parse_url($app['url']->formatRoot($app['url']->formatScheme()));

        return ['query' => self::QUERY, 'host' => "{$root['scheme']}://{$root['host']}", 'routes' => (object) $routes];
    }

    private function ofRoute(string $name, $route): array
    {
        // Without an optional parameter that does not end the path, Laravel builds `a//b`. We do not, on purpose.
        $fixed = $route->getDomain().preg_replace('~(/?(?<![^/])\{\w+\?\})+$~', '', $route->uri());
        $required = $all = [];
        foreach ($route->parameterNames() as $index => $part) {
            $rule = $route->wheres[$part] ?? null;
            $plain = $this->fitting($rule, $index + 1);
            $isRequired = strpos($fixed, '{'.$part.'}') !== false || strpos($fixed, '{'.$part.'?}') !== false;
            if ($plain === null && $isRequired) {
                return [];
            } elseif ($plain === null) {
                break;
            }
            $isInDomain = strpos((string) $route->getDomain(), '{'.$part) !== false;
            $all[$part] = $this->fitting($rule, ($isInDomain ? 'a' : 'A b').($index + 1)) ?? $plain;
            if ($isRequired) {
                $required[$part] = $plain;
            }
        }

        return $this->samples($name, $required, $all);
    }

    // Folio takes a parameter's name in any case, so the second sample spells it as the page's file does.
    private function ofPage(array $page): array
    {
        preg_match_all('/\{(\w+)\??\}/', $page['domain'].$page['base'], $outer);
        $required = $all = array_fill_keys($outer[1], 'a');
        foreach (array_filter($page['segments'], 'is_array') as $index => $segment) {
            $required[$segment['part']] = $all[Str::snake($segment['part'])] = $segment['many'] ? ['a', 'b'] : (string) ($index + 1);
        }

        return $this->samples($page['name'], $required, $all);
    }

    // The first is relative and the second absolute, since an app may bend either.
    private function samples(string $name, array $required, array $all): array
    {
        return [
            [(object) $required, $this->urlOf($name, $required, false)],
            [(object) $all, $this->urlOf($name, array_merge(self::QUERY, $all), true)],
        ];
    }

    private function urlOf(string $name, array $parameters, bool $absolute): ?string
    {
        try {
            return route($name, $parameters, $absolute);
        } catch (Throwable $error) {
            return null;
        }
    }

    // A value that passes the constraint, or null. `$usual` is tried first.
    private function fitting($rule, $usual)
    {
        return $rule === null ? $usual : ($this->fitting[$usual][$rule] ??= [$this->search((string) $rule, $usual)])[0];
    }

    private function search(string $rule, $usual)
    {
        $text = preg_replace(['/\\\\([-.])/', '/\\\\\w|\(\?[\w-]*:|\[.*?\]|\{.*?\}/'], ['$1', ' '], $rule);
        preg_match_all('/\w[\w.-]*/', $text, $words);
        foreach ([$usual, ...$words[0], ...self::COMMON_VALUES] as $value) {
            if (@preg_match('{^(?:'.$rule.')$}sDu', (string) $value)) {
                return $value;
            }
        }

        return null;
    }
}
?>
