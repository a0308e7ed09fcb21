import { bytes } from './measure.mjs';

const COLOURS = ['#0969da', '#bc4c00', '#6e7781'];
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 450, 50, 270];

/** Bundle size against routes, with both axes logarithmic. */
export function drawChart(sizes, series) {
  const x = (index) => LEFT + ((RIGHT - LEFT) * index) / (sizes.length - 1);
  const y = (count) => Math.round(BOTTOM - ((BOTTOM - TOP) * (Math.log10(count) - 3)) / 2);
  const text = (left, top, content, more = '') => `<text x="${left}" y="${top}" ${more}>${content}</text>`;
  const grid = [1e3, 1e4, 1e5].flatMap((count) => [
    `<path d="M${LEFT} ${y(count)}H${RIGHT}" stroke="#d0d7de"/>`,
    text(LEFT - 10, y(count) + 4, `${count / 1000} kB`, 'text-anchor="end"'),
  ]);
  const lines = Object.entries(series).flatMap(([name, counts], index) => [
    `<polyline points="${counts.map((count, at) => `${x(at)},${y(count)}`).join(' ')}" fill="none" stroke="${COLOURS[index]}" stroke-width="2.5"/>`,
    text(
      RIGHT + 10,
      y(counts.at(-1)) + (index === 2 ? -2 : 8),
      `${name}: ${bytes(counts.at(-1))} B`,
      `fill="${COLOURS[index]}"`,
    ),
  ]);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="620" height="310" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="620" height="310" fill="#fff"/>
${text(LEFT, 25, 'Gzipped bytes for one link, by the number of routes in the app', 'font-weight="bold"')}
${[...grid, ...sizes.map((size, index) => text(x(index), BOTTOM + 22, `${bytes(size)} routes`, 'text-anchor="middle"')), ...lines].join('\n')}
</svg>
`;
}
