import { join } from 'node:path';
import type { BackendRunner } from '../backend';
import { escapeRegExp } from '../constraint';
import { toManifest } from './facts';
import { mentionsIn } from './mentions';
import { outlineOf } from './outline';

export const laravelRunner: BackendRunner = {
  label: 'Laravel',
  marker: 'artisan',
  extension: 'php',
  commandSign: /\b(php|artisan|sail)\b/,
  programs: /^(php[\d.]*|artisan|sail)$/,
  globs: [
    'routes/**/*.php',
    'bootstrap/app.php',
    'bootstrap/providers.php',
    'app/Providers/**/*.php',
    'config/**/*.php',
    'composer.lock',
    'vendor/composer/installed.json',
    '.env',
  ],
  leftOut: /^(vendor|bootstrap\/ssr|public\/(build|storage|vendor))\/$|^public\/hot$/,
  scratch: /^(bootstrap\/cache|storage\/(logs|framework|debugbar|clockwork))(\/|$)/,
  notInstalled: /There is no \S+\/autoload\.php|Composer detected issues in your platform/,
  variables: ['APP_ENV', 'APP_URL'],
  scripts: ['model-keys.php', 'samples.php', 'dump.php'].map((name) => join(__dirname, name)),
  env: {},
  mentionsIn,
  outlineOf,
  toManifest,
  controllerFile: (controller) => `${controller.replace(/^App\\/, 'app/').replaceAll('\\', '/')}.php`,
  definitionsOf: (controller, action) => [
    new RegExp(`^[ \\t\\w]*\\bclass\\s+${escapeRegExp(controller.slice(controller.lastIndexOf('\\') + 1))}\\b`, 'm'),
    new RegExp(`^[ \\t\\w]*\\bfunction\\s+&?${escapeRegExp(action)}\\s*\\(`, 'im'),
  ],
  command(_dir, custom = ['php']) {
    // The script needs PHP itself, so `php artisan` means `php` and `sail artisan` means `sail php`.
    const words = typeof custom === 'string' ? custom.trim().split(' ') : [...custom];
    if (words.at(-1) === 'artisan')
      words.splice(-1, 1, ...(words.some((word) => /(^|[\\/])php[\d.]*(\.exe)?"?$/.test(word)) ? [] : ['php']));
    return typeof custom === 'string' ? words.join(' ') : words;
  },
};
