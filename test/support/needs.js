import { spawnSync } from 'node:child_process';

const PROBES = {
  Rails: ['ruby', '-e', 'gem "railties"; gem "activemodel"'],
  Laravel: ['php', '-r', 'require "Illuminate/autoload.php";'],
  Chromium: [process.env.CHROMIUM ?? 'chromium', '--version'],
  Wine: ['wine', '--version'],
};

/** A `describe` that is skipped, and says so, where a program is missing. In CI that is a failure. */
export function describeWith(...needs) {
  const missing = needs.filter((need) => spawnSync(PROBES[need][0], PROBES[need].slice(1)).status !== 0).join(' and ');
  if (!missing) return describe;
  if (process.env.ROUTES_MACRO_NO_SKIP) throw new Error(`${missing} must be installed`);
  return (title, body) => {
    process.stderr.write(`Skipped without ${missing}: ${title}\n`);
    describe.skip(title, body);
  };
}
