import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { readPage } from '../support/docs';
import { ROOT } from '../support/project';

/** Stands for the text that varies, in the page's quotes and in the messages that are read from the source. */
const GAP = '…';

const filesIn = (folder, extension) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(extension))
    .map((file) => path.join(folder, file));

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

/** The text that a string, a template literal or a sum of those gives. Any other node is a gap. */
function textOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map((span) => span.literal)].map(({ text }) => text).join(GAP);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return textOf(node.left) + textOf(node.right);
  return GAP;
}

/** Every text in a TypeScript file. Comments are left out, so that old words in one cannot pass for a message. */
function textsIn(file) {
  const texts = [];
  const visit = (node) => {
    const text = textOf(node);
    if (text !== GAP) texts.push(text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest));
  return texts;
}

const rustTextsIn = (file) =>
  [...read(file).matchAll(/\/\/.*|"((?:[^"\\\n]|\\.)*)"/g)].flatMap(([, text]) => text ?? []);

// The only strings in this file are the members of its unions.
const codes = textsIn('src/support/error-codes.ts');

const messages = [
  ...['src', 'macro'].flatMap((folder) => filesIn(folder, '.ts')).flatMap(textsIn),
  ...filesIn('swc-plugin/src', '.rs').flatMap(rustTextsIn),
];

const page = readPage('docs/troubleshooting.md');

// An entry ends in `<!-- code: NAME NAME -->`, unless its message has no code, as one that is thrown in the browser has none.
const codesOnPage = [...page.matchAll(/<!-- code: (.*?) -->/g)].flatMap(([, names]) => names.split(' '));

// An entry quotes its messages as code, in its heading or in the first cell of its row.
const quotes = [...page.matchAll(/^### (.*)|^\|([^|]*)/gm)].flatMap(([, heading, cell]) =>
  [...(heading ?? cell).matchAll(/`([^`]+)`/g)].map(([, quote]) => quote),
);

test('every error code has an entry', () => {
  expect(codes).toEqual(expect.arrayContaining(['unknownName', 'bootFailed']));
  expect(codes.filter((code) => !codesOnPage.includes(code))).toEqual([]);
});

test('every code that an entry names exists', () => {
  expect(codesOnPage.filter((code) => !codes.includes(code))).toEqual([]);
});

test('the words that an entry quotes are in a message', () => {
  const isInAMessage = (quote) => {
    const pieces = quote.split(GAP).map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    const words = new RegExp(pieces.join('.+'), 's');
    return messages.some((message) => words.test(message));
  };
  expect(quotes).toEqual(expect.arrayContaining(['routes.macro was not compiled', 'Unknown option']));
  expect(quotes.filter((quote) => !isInAMessage(quote))).toEqual([]);
});
