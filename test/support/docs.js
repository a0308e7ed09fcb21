import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './project';

export const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

export const readPage = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');

/** The JavaScript blocks of some Markdown. One that starts with a file's name in a comment is that file. */
export const blocksIn = (markdown) =>
  [...markdown.matchAll(/^```js\w*\n(?:\/\/ ([\w./]+)\n)?([^]*?)^```/gm)].map(([, file, code]) => ({ file, code }));
