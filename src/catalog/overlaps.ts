import { escapeRegExp } from '../backends/constraint';
import { isSlot, type Shape, type Slot, type Token } from '../backends/tokens';
import { remember } from '../support/data';

const MAX_VARIANTS = 64;

/** A segment is fixed text, fits a regular expression, or stands for all the rest of the path. */
type Segment = { text: string } | { test: string } | 'rest';

const ANY: Segment = { test: '' };

/**
 * Lists every way to keep or drop the optional groups, or gives undefined if there are too many. A group such as
 * `(.:format)` is always dropped, since segments are compared only up to their first dot.
 */
function variantsOf(tokens: Token[]): (string | Slot)[][] | undefined {
  let variants: (string | Slot)[][] = [[]];
  for (const token of tokens) {
    const isFormat =
      Array.isArray(token) && token[0] === '.' && token.length === 2 && isSlot(token[1]) && !token[1].isGlob;
    const inner = !Array.isArray(token) ? [[token]] : isFormat ? [] : variantsOf(token);
    if (!inner) return undefined;
    const endings = Array.isArray(token) ? [[], ...inner] : inner;
    variants = variants.flatMap((start) => endings.map((ending) => [...start, ...ending]));
    if (variants.length > MAX_VARIANTS) return undefined;
  }
  return variants;
}

function segmentsOf(variant: (string | Slot)[], { constraints }: Shape): Segment[] {
  const pieces: (string | Slot)[][] = [[]];
  for (const token of variant) {
    const [first, ...others] = typeof token === 'string' ? token.split('/') : [token];
    pieces[pieces.length - 1].push(first);
    pieces.push(...others.map((text) => [text]));
  }
  const segments: Segment[] = [];
  for (const piece of pieces
    .map((tokens) => tokens.filter((token) => token !== ''))
    .filter((tokens) => tokens.length > 0)) {
    const parts = piece.filter(isSlot);
    if (parts.some(({ index, isGlob }) => isGlob || constraints[index]?.mayHold('/'))) return [...segments, 'rest'];
    const sources = piece.map((token) =>
      typeof token === 'string' ? escapeRegExp(token) : `(?:${constraints[token.index]?.source ?? '.+'})`,
    );
    // With dots, escapes or lookarounds, testing one segment alone could miss a match, so the segment matches anything.
    const isPlain =
      !/%|\\\.|\(\?<?[=!]/.test(sources.join('')) && !parts.some(({ index }) => constraints[index]?.mayHold('.'));
    if (parts.length === 0) segments.push({ text: piece.join('').split('.')[0] });
    else segments.push(isPlain && parts.length <= 2 ? { test: `^${sources.join('')}$` } : ANY);
  }
  return segments;
}

class Node {
  readonly texts = new Map<string, Node>();
  readonly tests = new Map<string, Node>();
  /** The routes whose path ends at this node, and those that match whatever follows it. */
  readonly ends: number[] = [];
  readonly rests: number[] = [];

  *below(): Iterable<number> {
    yield* [...this.ends, ...this.rests];
    for (const child of [...this.texts.values(), ...this.tests.values()]) yield* child.below();
  }
}

/** Finds the routes that may match the same path. It can report too many, but never too few. */
export class Overlaps {
  private readonly root = new Node();
  private readonly paths: Segment[][][];
  private readonly regExps = new Map<string, RegExp>();
  private readonly fitting = new Map<Node, Map<string, Node[]>>();

  /** `open` marks a route that also takes every path below its own. */
  constructor(routes: { shape: Shape; open: boolean }[]) {
    this.paths = routes.map(({ shape, open }) => {
      const paths = variantsOf(shape.path)?.map((variant) => segmentsOf(variant, shape)) ?? [['rest']];
      return open ? paths.map(openSegments) : paths;
    });
    this.paths.forEach((paths, index) => paths.forEach((path) => this.add(path, index)));
  }

  private add(path: Segment[], index: number): void {
    let node = this.root;
    for (const segment of path) {
      if (segment === 'rest') return void node.rests.push(index);
      node =
        'text' in segment
          ? remember(node.texts, segment.text, () => new Node())
          : remember(node.tests, segment.test, () => new Node());
    }
    node.ends.push(index);
  }

  private fits(test: string, text: string): boolean {
    return text.includes('%') || remember(this.regExps, test, () => new RegExp(test, 'u')).test(text);
  }

  private step(node: Node, segment: Exclude<Segment, 'rest'>): Node[] {
    if ('text' in segment) {
      const tests = [...node.tests].filter(([test]) => this.fits(test, segment.text)).map(([, child]) => child);
      const same = node.texts.get(segment.text);
      return same ? [same, ...tests] : tests;
    }
    return remember(
      remember(this.fitting, node, () => new Map<string, Node[]>()),
      segment.test,
      () => [
        ...[...node.texts].filter(([text]) => this.fits(segment.test, text)).map(([, child]) => child),
        ...node.tests.values(),
      ],
    );
  }

  /** The indexes of the earlier routes that overlap this one. */
  before(index: number): number[] {
    const found = new Set<number>();
    const collect = (indexes: Iterable<number>): void => {
      for (const other of indexes) if (other < index) found.add(other);
    };
    for (const path of this.paths[index]) {
      let nodes = [this.root];
      for (const segment of path) {
        for (const node of nodes) collect(segment === 'rest' ? node.below() : node.rests);
        nodes = segment === 'rest' ? [] : nodes.flatMap((node) => this.step(node, segment));
      }
      for (const node of nodes) collect([...node.ends, ...node.rests]);
    }
    return [...found];
  }
}

/** A mounted app matches up to any word boundary, so one at `/jobs` also takes `/jobs-old`. */
function openSegments(segments: Segment[]): Segment[] {
  const last = segments.at(-1);
  if (!last || last === 'rest') return last ? segments : ['rest'];
  return [...segments.slice(0, -1), 'text' in last ? { test: `^${escapeRegExp(last.text)}` } : ANY, 'rest'];
}
