// Smooth curves as points that lie close enough for a cubic spline through them to be the curve, to about 1e-7 of its size.
import { advance, angleBetween, between, gap, spanOf, type Pair } from './plane.ts';

/** A curve over [0, 1]. */
export type Path = (s: number) => Pair;

const FIRST_STEPS = 32;
/** In radians, over one step. */
const MOST_TURN = 0.06;
/** Of the curve's size. A turn within a shorter step is a corner. */
const LEAST_STEP = 1e-6;
export const MOST_POINTS = 4000;

/** The twice differentiable cubic through the points, by chord length. Beyond its ends it runs straight on. */
export function splineThrough(points: readonly Pair[]): Path {
  const knots = knotsOf(points);
  return hermite(points, knots, slopesAt(points, knots));
}

export function hermite(points: readonly Pair[], knots: number[], slopes: Pair[]): Path {
  const last = points.length - 1;
  return (s) => {
    if (s <= 0) return advance(points[0], slopes[0], s);
    if (s >= 1) return advance(points[last], slopes[last], s - 1);
    let i = 0;
    for (let above = last; above - i > 1;) {
      const middle = (i + above) >> 1;
      if (knots[middle] <= s) i = middle;
      else above = middle;
    }
    const step = knots[i + 1] - knots[i];
    const t = (s - knots[i]) / step;
    const blend = advance(points[i], between(points[i], points[i + 1]), t * t * (3 - 2 * t));
    return advance(advance(blend, slopes[i], step * t * (1 - t) ** 2), slopes[i + 1], step * t * t * (t - 1));
  };
}

/** The same round a loop, whose last point is its first. The ends' influence dies away by 0.27 a point. */
export function loopThrough(points: readonly Pair[]): Path {
  const laps = Math.ceil(24 / (points.length - 1));
  const path = splineThrough([points[0], ...Array.from({ length: 2 * laps + 1 }, () => points.slice(1)).flat()]);
  return (s) => path((laps + s) / (2 * laps + 1));
}

export function knotsOf(points: readonly Pair[]): number[] {
  let length = 0;
  return points.map((point, i) => (length += i && gap(points[i - 1], point))).map((knot) => knot / length);
}

/** Solves the tridiagonal system. Unless the slopes at the `ends` are given, the first and last pieces are parabolas. */
export function slopesAt(points: readonly Pair[], knots: number[], ends?: [Pair, Pair]): Pair[] {
  const last = points.length - 1;
  const steps = knots.slice(1).map((knot, i) => knot - knots[i]);
  const chords = steps.map((step, i) => advance([0, 0], between(points[i], points[i + 1]), 1 / step));
  if (last === 1) return ends ?? [chords[0], chords[0]];
  const [first, final] = ends ?? [chords[0], chords[last - 1]].map((chord) => advance(chord, chord, 1));
  const uppers = [Number(!ends)];
  const slopes = [first];
  for (let i = 1; i <= last; i++) {
    const [lower, diagonal, upper] =
      i < last ? [steps[i], 2 * (steps[i - 1] + steps[i]), steps[i - 1]] : [Number(!ends), 1, 0];
    const right = i < last ? advance(advance([0, 0], chords[i - 1], 3 * lower), chords[i], 3 * upper) : final;
    const pivot = diagonal - lower * uppers[i - 1];
    uppers.push(upper / pivot);
    slopes.push(advance([0, 0], advance(right, slopes[i - 1], -lower), 1 / pivot));
  }
  for (let i = last - 1; i >= 0; i--) slopes[i] = advance(slopes[i], slopes[i + 1], -uppers[i]);
  return slopes;
}

/** Points along a path, as one run from each corner to the next. It stops refining at `MOST_POINTS`. */
export function trace(path: Path): Pair[][] {
  let samples = Array.from({ length: FIRST_STEPS + 1 }, (_, i) => ({
    s: i / FIRST_STEPS,
    point: path(i / FIRST_STEPS),
  }));
  const size = spanOf(samples.map(({ point }) => point));
  if (size === 0) return [];
  for (let level = 0; level < 44 && samples.length <= MOST_POINTS; level++) {
    const coarse = coarseSteps(
      samples.map(({ point }) => point),
      size,
    );
    if (!coarse.includes(true)) break;
    samples = samples.flatMap((sample, i, all) => {
      if (!coarse[i]) return [sample];
      const s = (sample.s + all[i + 1].s) / 2;
      return [sample, { s, point: path(s) }];
    });
  }
  return splitAtCorners(
    samples.map(({ point }) => point),
    size,
  );
}

/** A step is halved if it is long, if the curve turns at either end, or if it is far longer than the next. */
function coarseSteps(points: Pair[], size: number): boolean[] {
  const steps = points.slice(1).map((point, i) => gap(points[i], point));
  return steps.map((step, i) => {
    const neighbour = Math.max(Math.min(steps[i - 1] ?? step, steps[i + 1] ?? step), LEAST_STEP * size);
    const turns = Math.max(turnAt(points, i), turnAt(points, i + 1)) > MOST_TURN;
    return step > LEAST_STEP * size && (step > size / 16 || turns || step > 4 * neighbour);
  });
}

function turnAt(points: Pair[], i: number): number {
  if (i === 0 || i === points.length - 1) return 0;
  return Math.abs(angleBetween(between(points[i - 1], points[i]), between(points[i], points[i + 1])));
}

/** The points that crowd round a corner or an end go, since their rounding errors would bend the spline. */
function splitAtCorners(points: Pair[], size: number): Pair[][] {
  const isApart = (a: Pair, b: Pair): boolean => gap(a, b) > 100 * LEAST_STEP * size;
  const runs = [[points[0]]];
  points.forEach((point, i) => {
    const run = runs[runs.length - 1];
    const isEnd = i === points.length - 1 || (points.length <= MOST_POINTS && turnAt(points, i) > 2 * MOST_TURN);
    if (isApart(run[run.length - 1], point)) run.push(point);
    else if (isEnd && run.length > 1) run[run.length - 1] = point;
    if (isEnd && run.length > 1) runs.push([point]);
  });
  return runs.filter((run) => run.length > 1);
}
