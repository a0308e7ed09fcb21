import { join } from 'node:path';
import type { BackendRunner } from '../backend';
import { toManifest } from './facts';
import { mentionsIn } from './mentions';
import { outlineOf } from './outline';

export const laravelRunner: BackendRunner = {
  label: 'Laravel',
  marker: 'artisan',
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
  variables: ['APP_ENV', 'APP_URL'],
  script: join(__dirname, 'dump.php'),
  env: {},
  mentionsIn,
  outlineOf,
  toManifest,
  command(_dir, custom = ['php']) {
    // The script needs PHP itself, so `php artisan` means `php` and `sail artisan` means `sail php`.
    const words = typeof custom === 'string' ? custom.trim().split(' ') : [...custom];
    if (words.at(-1) === 'artisan')
      words.splice(-1, 1, ...(words.some((word) => /(^|[\\/])php[\d.]*(\.exe)?"?$/.test(word)) ? [] : ['php']));
    return typeof custom === 'string' ? words.join(' ') : words;
  },
};
