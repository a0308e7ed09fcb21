<?php
// Answers {name, params, absolute} with a URL, {url} with a route, and {regexp, text} with whether it matches.
// Null means that Laravel threw.
require 'vendor/autoload.php';
$app = require 'bootstrap/app.php';
$app->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap();

while ($line = fgets(STDIN)) {
    $question = json_decode($line, true);
    try {
        if (isset($question['regexp'])) {
            $answer = (bool) preg_match("{^(?:{$question['regexp']})$}sDu", $question['text']);
        } elseif (isset($question['url'])) {
            $route = $app['router']->getRoutes()->match(Illuminate\Http\Request::create($question['url']));
            $answer = ['name' => $route->getName(), 'params' => (object) $route->parameters()];
        } else {
            $answer = route($question['name'], $question['params'], $question['absolute']);
        }
    } catch (Illuminate\Routing\Exceptions\UrlGenerationException | Symfony\Component\HttpKernel\Exception\HttpException $error) {
        $answer = null;
    }
    echo json_encode($answer), "\n";
}
