// Finds where a graded medium grows without bound. Quadrature would step over such a place, and give a result all the same.
import { advance, angleBetween, between, cornersOf, distanceToChord, gap, type Pair } from '../cad/solids/plane.ts';
import { magnitude } from '../math/complex.ts';
import { polylineOf } from './curve.ts';
import type { SectionModel } from './model.ts';

const GRID = 25;
/** The highest samples, from each of which a climb starts. */
const STARTS = 4;
const MOST_STEPS = 200;
/** Of the region's size: what is kept clear of its outline, where a cloak has its pole; the last step; and a pole's flank. */
const [CLEAR, FINEST, FLANK] = [2e-3, 1e-14, 1e-6];
/** Of a pole over both its flanks. */
const RISE = 30;
// prettier-ignore
const AXES: Pair[] = [[1, 0], [0, 1]];

export function findPole({ pieces, media }: SectionModel, region: number, frequency: number): Pair | undefined {
  const chords = pieces
    .filter(({ sides }) => (sides[0] === region) !== (sides[1] === region))
    .flatMap(({ curve, sides }) => {
      const line = sides[0] === region ? polylineOf(curve) : polylineOf(curve).toReversed();
      return line.slice(1).map((to, i) => [line[i], to]);
    });
  if (chords.length === 0) return undefined;
  const [low, high] = cornersOf(chords.flat());
  const size = gap(low, high);
  const isInside = (point: Pair): boolean =>
    chords.reduce((sum, [a, b]) => sum + angleBetween(between(point, a), between(point, b)), 0) > Math.PI &&
    chords.every(([a, b]) => distanceToChord(point, a, b) > CLEAR * size);
  const heightAt = (point: Pair): number => {
    const { epsilon, mu } = media[region].at(frequency, point);
    return Math.max(...[...epsilon, ...mu].map(magnitude));
  };
  const highestFirst = (points: Pair[]): { point: Pair; height: number }[] =>
    points
      .filter(isInside)
      .map((point) => ({ point, height: heightAt(point) }))
      .sort((a, b) => b.height - a.height);
  const beside = (point: Pair, axis: Pair, step: number): Pair[] => [step, -step].map((by) => advance(point, axis, by));

  const along = (axis: number, i: number): number => low[axis] + ((high[axis] - low[axis]) * (i + 0.5)) / GRID;
  const grid = Array.from({ length: GRID ** 2 }, (_, i): Pair => [along(0, i % GRID), along(1, Math.floor(i / GRID))]);
  for (let top of highestFirst(grid).slice(0, STARTS)) {
    for (let [step, count] = [size / GRID, 0]; step > FINEST * size && count < MOST_STEPS; count++) {
      const next = highestFirst(AXES.flatMap((axis) => beside(top.point, axis, step))).at(0);
      if (next && next.height > top.height) top = next;
      else step /= 2;
    }
    const { point, height } = top;
    if (AXES.some((axis) => beside(point, axis, FLANK * size).every((flank) => height > RISE * heightAt(flank))))
      return point;
  }
  return undefined;
}
