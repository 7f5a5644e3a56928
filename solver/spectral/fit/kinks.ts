// Tells an edge or a tip of a curve or a surface from a tight bend. Each search closes in on the place where the normal
// turns most: the turn of a bend then fades with the step, and that of a kink stays.
import { apply } from '../../cad/solids/affine.ts';
import { angleBetween, between, gap, spanOf, type Pair } from '../../cad/solids/plane.ts';
import type { SphereMap } from '../../cad/solids/sphere-map.ts';
import type { Path } from '../../cad/solids/spline.ts';
import { cross, dot, minus, norm, unit, type Vector } from '../../math/vector.ts';
import { Flaw, indexOfLargest, LEAST_KINK } from './fit.ts';
import { frameAbout } from './moments.ts';

/** Of a meridian's size, or in radians. */
const LAST_STEP = 1e-6;
/** At first, the bend round a kink may hide some of its turn. */
const SUSPECT = LEAST_KINK / 2;
const MOST_HALVINGS = 40;
const PATCH = { points: 8, firstStep: 0.03, shrink: 0.6 };

/** `points` lie at equal steps of the path, which goes on past each pole as its mirror image. */
export function refuseKinkedMeridian(half: Path, points: Pair[]): void {
  const mirror = ([height, distance]: Pair): Pair => [height, -distance];
  const path: Path = (s) => (s < 0 ? mirror(half(-s)) : s > 1 ? mirror(half(2 - s)) : half(s));
  const turnOf = ([a, b, c, d]: Pair[]): number => Math.abs(angleBetween(between(a, b), between(c, d)));
  const [steps, least] = [points.length - 1, LAST_STEP * spanOf(points)];
  const all = [mirror(points[1]), ...points, mirror(points[steps - 1])];
  for (let step = 0; step < steps; step++) {
    let [middle, width, around] = [(step + 0.5) / steps, 1 / steps, all.slice(step, step + 4)];
    for (let halvings = 0; turnOf(around) > SUSPECT; halvings++) {
      if (gap(around[0], around[3]) < least || halvings === MOST_HALVINGS) {
        if (turnOf(around) <= LEAST_KINK) break;
        const [height, distance] = path(middle);
        const isTip = Math.abs(distance) < 10 * least;
        throw new Flaw(isTip ? 'tip' : 'edge', [isTip ? 0 : distance, 0, height]);
      }
      width /= 2;
      const middles = [-1, -0.5, 0, 0.5, 1].map((shift) => middle + shift * width);
      const tried = middles.map((s) => [-1.5, -0.5, 0.5, 1.5].map((shift) => path(s + shift * width)));
      const best = indexOfLargest(tried.map(turnOf));
      [middle, around] = [middles[best], tried[best]];
    }
  }
}

export const angleOf = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** Searches an image of the unit sphere near one direction. */
export function refuseKinkNear(map: SphereMap, start: Vector): void {
  const { points: size, firstStep, shrink } = PATCH;
  const inner = Array.from({ length: (size - 3) ** 2 }, (_, k) => [
    1 + Math.floor(k / (size - 3)),
    1 + (k % (size - 3)),
  ]);
  let centre = start;
  for (let step = firstStep; step > LAST_STEP; step *= shrink) {
    const frame = frameAbout(centre, centre);
    const towards = (i: number, j: number): Vector =>
      unit(apply(frame, [step * (i - (size - 1) / 2), step * (j - (size - 1) / 2), 0]));
    const grid = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => map(towards(i, j))));
    const normal = (i: number, j: number): Vector =>
      cross(minus(grid[i + 1][j + 1], grid[i][j]), minus(grid[i][j + 1], grid[i + 1][j]));
    const turns = inner.map(([i, j]) =>
      Math.max(angleOf(normal(i - 1, j), normal(i + 1, j)), angleOf(normal(i, j - 1), normal(i, j + 1))),
    );
    const best = indexOfLargest(turns);
    if (!(turns[best] > (step * shrink > LAST_STEP ? SUSPECT : LEAST_KINK))) return;
    centre = towards(inner[best][0] + 0.5, inner[best][1] + 0.5);
  }
  throw new Flaw('edge', map(centre));
}
