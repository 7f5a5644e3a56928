// A cross section as SVG: its regions in colour, and its walls as heavy lines.
import { cornersOf, type Pair } from '../../cad/solids/plane.ts';
import { polylineOf } from '../../section/curve.ts';
import { METAL, type Piece } from '../../section/model.ts';
import type { Drawing } from '../../studies/section/drawing.ts';
import { PLANES } from '../../studies/section/plane.ts';
import { arrowPath, INK, scaleBar } from './annotate.ts';

const [HEIGHT, MARGIN, ARROW] = [300, 22, 30];
const COLOURS = ['#7fb2e0', '#f0b36b', '#8fce9b', '#d79bc8', '#e6d774', '#86cfcf'];
const METAL_COLOUR = '#aab1ba';

export function colourOfMedium(medium: number): string {
  return medium === METAL ? METAL_COLOUR : COLOURS[medium % COLOURS.length];
}

export function outlinePicture(
  { pieces, materials, plane }: Drawing,
  width: number,
  unit: { name: string; metres: number },
): string {
  const [low, high] = cornersOf(pieces.flatMap(({ curve }) => curve));
  const zoom = Math.min((width - 8 * MARGIN) / (high[0] - low[0]), (HEIGHT - 2 * MARGIN) / (high[1] - low[1]));
  const pixel = ([u, v]: Pair): string =>
    `${(width / 2 + zoom * (u - (low[0] + high[0]) / 2)).toFixed(2)} ${(HEIGHT / 2 - zoom * (v - (low[1] + high[1]) / 2)).toFixed(2)}`;
  const pathOf = (lines: Pair[][]): string => lines.map((line) => `M${line.map(pixel).join('L')}`).join('');
  const fills = [METAL, ...materials.keys()].map((region) => [pathOf(loopsRound(region, pieces)), region] as const);
  const strokes = [false, true].map((isWall) =>
    pathOf(pieces.filter(({ wall }) => (wall !== undefined) === isWall).map(({ curve }) => polylineOf(curve))),
  );
  const [first, second] = PLANES[plane.axis];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${HEIGHT}" font-size="11" text-anchor="middle">`,
    ...fills.map(([path, region]) => path && `<path d="${path}" fill="${colourOfMedium(region)}"/>`),
    ...strokes.map(
      (path, i) =>
        path &&
        `<path d="${path}" fill="none" stroke="${INK}" stroke-width="${[0.5, 1.5][i]}" stroke-linecap="round"/>`,
    ),
    `<g transform="translate(${MARGIN} ${HEIGHT - MARGIN})" fill="${INK}">`,
    `<path d="${arrowPath([0, 0], [ARROW, 0], 5)}${arrowPath([0, 0], [0, -ARROW], 5)}" fill="none" stroke="${INK}" stroke-width="1.2"/>`,
    `<text x="${ARROW + 8}" y="4">${first}</text><text x="0" y="${-ARROW - 6}">${second}</text></g>`,
    `<g transform="translate(${width - 4} ${HEIGHT - MARGIN})">${scaleBar(zoom * unit.metres, unit.name, 70)}</g></svg>`,
  ].join('');
}

/** With the region on the left, so that holes run the other way round. */
function loopsRound(region: number, pieces: Piece[]): Pair[][] {
  const leaving = new Map<number, { to: number; line: Pair[] }[]>();
  for (const { curve, ends, sides } of pieces.filter(
    (piece) => (piece.sides[0] === region) !== (piece.sides[1] === region),
  )) {
    const [[from, to], line] =
      sides[0] === region ? [ends, polylineOf(curve)] : [ends.toReversed(), polylineOf(curve).reverse()];
    leaving.set(from, [...(leaving.get(from) ?? []), { to, line }]);
  }
  return [...leaving.keys()].flatMap((start) => {
    const loop: Pair[] = [];
    for (let step = leaving.get(start)?.pop(); step; step = leaving.get(step.to)?.pop()) loop.push(...step.line);
    return loop.length > 0 ? [loop] : [];
  });
}
