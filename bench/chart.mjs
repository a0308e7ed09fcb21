import { bytes } from './measure.mjs';

const COLOURS = ['#8250df', '#bc4c00', '#0969da', '#6e7781'];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 450, 50, 270];
const GRID_STEP = 4000;

/** Bundle size against the routes in use. */
export function drawChart(inUse, series) {
  const gridLines = Math.ceil(Math.max(...Object.values(series).flat()) / GRID_STEP);
  const x = (count) => Math.round(LEFT + ((RIGHT - LEFT) * count) / inUse.at(-1));
  const y = (size) => Math.round(BOTTOM - ((BOTTOM - TOP) * size) / (gridLines * GRID_STEP));
  const text = (left, top, content, more = '') => `<text x="${left}" y="${top}" ${more}>${content}</text>`;

  const grid = Array.from({ length: gridLines + 1 }, (_, line) => line * GRID_STEP).flatMap((size) => [
    `<path d="M${LEFT} ${y(size)}H${RIGHT}" stroke="#d0d7de"/>`,
    text(LEFT - 10, y(size) + 4, `${size / 1000} kB`, 'text-anchor="end"'),
  ]);
  const ticks = inUse.map((count) => text(x(count), BOTTOM + 20, count, 'text-anchor="middle"'));
  const lines = Object.entries(series).flatMap(([name, sizes], index) => [
    `<polyline points="${sizes.map((size, at) => `${x(inUse[at])},${y(size)}`).join(' ')}" fill="none" stroke="${COLOURS[index]}" stroke-width="2.5"/>`,
    text(RIGHT + 10, y(sizes.at(-1)) + 4, `${name}: ${bytes(sizes.at(-1))} B`, `fill="${COLOURS[index]}"`),
  ]);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="320" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="640" height="320" fill="#fff"/>
${text(LEFT, 25, `Gzipped bytes that the links add, in an app of ${inUse.at(-1)} routes`, 'font-weight="bold"')}
${text((LEFT + RIGHT) / 2, BOTTOM + 40, 'Routes in use', 'text-anchor="middle"')}
${[...grid, ...ticks, ...lines].join('\n')}
</svg>
`;
}
