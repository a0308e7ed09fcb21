import fs from 'node:fs';
import { fixture, tool } from './project';

const installedVersions = (...names) =>
  Object.fromEntries(names.map((name) => [name, require(tool(`${name}/package.json`)).version]));

/**
 * Writes what a guide needs of `composer create-project laravel/laravel`, around the Laravel that Debian installs: Blade,
 * sessions, the CSRF check on `routes/web.php`, and Vite with Laravel's plugin. It has no database, Tailwind or axios.
 */
export function writeLaravelSkeleton(project) {
  for (const folder of ['app', 'server'])
    fs.cpSync(fixture('laravel', folder), fs.realpathSync(project.dir), { recursive: true });

  project.edit('bootstrap/app.php', 'group([], ', "group(['middleware' => config('app.web_middleware')], ");
  project.edit('config/session.php', 'sys_get_temp_dir()', "storage_path('framework/sessions')");
  project.write({
    'config/app.php': String.raw`<?php
return [
    'env' => 'local',
    'debug' => true,
    'url' => 'http://localhost',
    'key' => str_repeat('k', 32),
    'cipher' => 'AES-256-CBC',
    'locale' => 'en',
    'providers' => Illuminate\Support\ServiceProvider::defaultProviders()->toArray(),
    'web_middleware' => [
        Illuminate\Cookie\Middleware\EncryptCookies::class,
        Illuminate\Session\Middleware\StartSession::class,
        Illuminate\Foundation\Http\Middleware\VerifyCsrfToken::class,
    ],
];
`,
    'config/view.php': `<?php
return ['paths' => [resource_path('views')], 'compiled' => storage_path('framework/views')];
`,
    'storage/framework/sessions/.gitignore': '*\n!.gitignore\n',
    'storage/framework/views/.gitignore': '*\n!.gitignore\n',
    '.gitignore': '/node_modules\n/public/build\n/vendor\n',
    'resources/js/app.js': '',
    'package.json': {
      private: true,
      type: 'module',
      scripts: { build: 'vite build', dev: 'vite' },
      devDependencies: installedVersions('laravel-vite-plugin', 'vite'),
    },
    'vite.config.js': `import { defineConfig } from 'vite';
import laravel from 'laravel-vite-plugin';

export default defineConfig({
    plugins: [laravel({ input: ['resources/js/app.js'], refresh: true })],
});
`,
  });
}
