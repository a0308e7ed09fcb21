const MILLISECONDS_BETWEEN_LINES = 3000;

/** Maps a list, and says on stderr how far it has got whenever that has taken a few seconds. */
export function mapWithProgress<Item, Result>(verb: string, items: Item[], work: (item: Item) => Result): Result[] {
  let shownAt = Date.now();
  return items.map((item, index) => {
    if (Date.now() - shownAt >= MILLISECONDS_BETWEEN_LINES) {
      process.stderr.write(`${verb} ${index} of ${items.length} files …\n`);
      shownAt = Date.now();
    }
    return work(item);
  });
}
