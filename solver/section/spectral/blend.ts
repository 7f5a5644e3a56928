// Gordon and Hall's map of (−1, 1)² onto a quadrilateral with four curves for sides: the sum of the two ruled surfaces
// between opposite sides, less the bilinear one through the corners.
import { between, gap, wedge, type Pair } from '../../cad/solids/plane.ts';
import { endsOf, pointOn, tangentOn, type Curve } from '../curve.ts';

export interface Mapped {
  point: Pair;
  /** ∂x/∂u₁ and ∂x/∂u₂. */
  tangents: [Pair, Pair];
}

const MOST_STEPS = 20;
/** In u. A point may lie this far outside, where the sides of two elements differ by rounding. */
const SLACK = 1e-7;

/** At each pair of a first and a second coordinate, the first running fastest. */
export function blendAt(sides: readonly Curve[], firsts: number[], seconds: number[]): Mapped[] {
  const origin = sides[2][0];
  const [left, right, bottom, top] = sides.map((side, i) =>
    (i < 2 ? seconds : firsts).map((u) => ({
      at: between(origin, pointOn(side, (1 + u) / 2)),
      along: tangentOn(side, (1 + u) / 2),
    })),
  );
  const [, c10, c01, c11] = [...endsOf(sides[2]), ...endsOf(sides[3])].map((corner) => between(origin, corner));
  return seconds.flatMap((v, b) =>
    firsts.map((u, a): Mapped => {
      const [s, t] = [(1 + u) / 2, (1 + v) / 2];
      const [x, y] = [0, 1].map((i) => {
        const [low, high] = [bottom[a].at[i] - s * c10[i], top[a].at[i] - (1 - s) * c01[i] - s * c11[i]];
        const [lowSlope, highSlope] = [bottom[a].along[i] - c10[i], top[a].along[i] + c01[i] - c11[i]];
        return [
          origin[i] + (1 - s) * left[b].at[i] + s * right[b].at[i] + (1 - t) * low + t * high,
          (right[b].at[i] - left[b].at[i] + (1 - t) * lowSlope + t * highSlope) / 2,
          ((1 - s) * left[b].along[i] + s * right[b].along[i] + high - low) / 2,
        ];
      });
      const pair = (part: number): Pair => [x[part], y[part]];
      return { point: pair(0), tangents: [pair(1), pair(2)] };
    }),
  );
}

/** The u of a point, by Newton's method, if the quadrilateral holds it. */
export function placeIn(sides: readonly Curve[], target: Pair): Pair | undefined {
  const within = (u: number): number => Math.max(-1.1, Math.min(1.1, u));
  for (let step = 0, u = 0, v = 0; step < MOST_STEPS; step++) {
    const [{ point, tangents }] = blendAt(sides, [u], [v]);
    const [miss, area] = [between(point, target), wedge(...tangents)];
    const next: Pair = [u + wedge(miss, tangents[1]) / area, v + wedge(tangents[0], miss) / area];
    if (gap(next, [u, v]) < SLACK) return next.every((each) => Math.abs(each) < 1 + SLACK) ? next : undefined;
    if (gap([within(next[0]), within(next[1])], [u, v]) < 1e-3 && next.some((each) => each !== within(each))) break;
    [u, v] = next.map(within);
  }
  return undefined;
}

export function chordOf(side: Curve): number {
  return gap(...endsOf(side));
}
