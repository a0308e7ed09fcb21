// Tells the deprecation warnings that routes.macro causes from those that a host or a test's own config causes.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';

const ROOT = path.join(__dirname, '..', '..');

/** Under `--trace-deprecation`, Node prints a message of one or more lines, and then the stack. */
const FROM_NODE = /^\(node:\d+\) .*DeprecationWarning.*(?:\n(?!\(node:).*){0,9}?(?:\n +at .*)+/gm;

/** A host prints one line, with at most a stack below it. A very long line is a bundle or JSON, and no warning. */
const FROM_HOST = /^(?! +at |.{1000}).*(?:deprecat|\[vite future\]).*(?:\n +(?:at |[├│└]).*)*/gim;

/** The checkout may be named after the package, and every test project lies inside it. */
const namesUs = (warning) => /routes[.-]macro/.test(warning.replaceAll(ROOT, ''));

let ourWords;

/**
 * A host may not say whom it is warning, as Vitest does not. The warning is then ours if the first name that it quotes
 * is in our plugins, or in a config that `init` writes. A plain word such as `cache` could be anyone's, so only a name
 * of several words counts.
 */
function quotesOurCode(warning) {
  const name = warning.match(/[`'"](?:\w+\.)*(\w+)(?:\(\))?[`'"]/)?.[1];
  if (!name || !/[a-z][A-Z_]/.test(name)) return false;
  ourWords ??= new Set(
    globSync('dist/src/{hosts,init}/**/*.js', { cwd: ROOT, absolute: true }).flatMap((file) =>
      fs.readFileSync(file, 'utf8').match(/\w+/g),
    ),
  );
  return ourWords.has(name);
}

/** Throws if a process printed a deprecation warning that we cause. */
export function refuseOurDeprecations(output) {
  if (!/deprecat|\[vite future\]/i.test(output)) return;
  const ofNode = output.match(FROM_NODE) ?? [];
  const ofHosts = output.replace(FROM_NODE, '').match(FROM_HOST) ?? [];
  const ours = [...ofNode.filter(namesUs), ...ofHosts.filter((text) => namesUs(text) || quotesOurCode(text))];
  if (ours.length > 0) throw new Error(`routes.macro causes a deprecation warning:\n${ours.join('\n')}`);
}
