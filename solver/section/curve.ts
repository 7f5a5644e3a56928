// A short smooth curve in the plane: the polynomial through points at equal steps of a parameter from 0 to 1.
import { between, gap, inner, type Pair } from '../cad/solids/plane.ts';

export type Curve = readonly Pair[];

/** Lagrange's form, with the derivative by the product rule. Gives x, y, dx/dt and dy/dt. */
function interpolate(points: Curve, knotOf: (i: number) => number, t: number): [number, number, number, number] {
  const result: [number, number, number, number] = [points[0][0], points[0][1], 0, 0];
  for (let i = 1; i < points.length; i++) {
    let [value, slope] = [1, 0];
    for (let k = 0; k < points.length; k++) {
      if (k === i) continue;
      const span = knotOf(i) - knotOf(k);
      slope = (slope * (t - knotOf(k)) + value) / span;
      value *= (t - knotOf(k)) / span;
    }
    for (let axis = 0; axis < 2; axis++) {
      result[axis] += value * (points[i][axis] - points[0][axis]);
      result[2 + axis] += slope * (points[i][axis] - points[0][axis]);
    }
  }
  return result;
}

export function pointOn(curve: Curve, t: number): Pair {
  const [x, y] = interpolate(curve, (i) => i / (curve.length - 1), t);
  return [x, y];
}

export function tangentOn(curve: Curve, t: number): Pair {
  const [, , x, y] = interpolate(curve, (i) => i / (curve.length - 1), t);
  return [x, y];
}

export function endsOf(curve: Curve): [Pair, Pair] {
  return [curve[0], curve[curve.length - 1]];
}

/** The curve through points in order, however they are spaced, with the distance along its chord for a parameter. */
export function curveThrough(points: readonly Pair[]): Curve {
  const [from, to] = endsOf(points);
  const chord = between(from, to);
  const knots = points.map((point) => inner(between(from, point), chord) / inner(chord, chord));
  const offsets = points.map((point, i) => gap(point, pointOn([from, to], knots[i])));
  if (Math.max(...offsets) < 1e-12 * Math.max(gap(from, to), Math.hypot(...from))) return [from, to];
  return points.map((_, step): Pair => {
    const [x, y] = interpolate(points, (i) => knots[i], step / (points.length - 1));
    return [x, y];
  });
}

/** The corners of a polygon that follows it to about a hundredth of its sagitta. */
export function polylineOf(curve: Curve): Pair[] {
  const steps = curve.length > 2 ? 8 : 1;
  return Array.from({ length: steps + 1 }, (_, i) => pointOn(curve, i / steps));
}
