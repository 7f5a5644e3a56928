// The ellipsoid method, for a cheap function of a few variables. An ellipsoid { x + J u : |u| ≤ 1 } holds the minimum. The
// gradient g of a broken limit, or else of the cost, cuts it in two, and the smallest one round the better half is
//
//   x ← x − J p / (n + 1),   J ← J (across · I + (along − across) p pᵀ),   p = Jᵀg / |Jᵀg|.
//
// Only the direction of g counts, so neither the kinks of a worst case nor the pole of a null in decibels slow it down.
import { axesOf, dot, moved, type Coordinates } from './coordinates.ts';

/** Each number must be zero or less. */
export type Limits = (x: Coordinates) => number[];

export interface Minimum {
  x: Coordinates;
  /** How many sets of limits it keeps. */
  kept: number;
  /** Its excess over the next set, or its cost if it keeps them all. */
  value: number;
}

/** The ellipsoid shrinks by this factor, in the mean over its axes. */
const SHRINKAGE = 3e4;
/** The step of a difference, in axes of the ellipsoid. */
const STEP = 1e-4;

/** Searches a ball. A set of limits counts only where all earlier ones are kept, and the cost only where every one is. */
export function minimise(
  centre: Coordinates,
  radius: number,
  limits: Limits[],
  cost: (x: Coordinates) => number,
): Minimum {
  const n = centre.length;
  const [along, across] = [n / (n + 1), n > 1 ? n / Math.sqrt(n * n - 1) : 1];
  let [x, axes] = [centre, axesOf(n).map((axis) => axis.map((each) => radius * each))];
  let best: Minimum = { x, kept: -1, value: Infinity };
  for (let cuts = 2 * n * (n + 1) * Math.log(SHRINKAGE); cuts > 0; cuts--) {
    const { kept, value, at } = worstOf(x, limits, cost);
    if (kept > best.kept || (kept === best.kept && value < best.value)) best = { x, kept, value };
    let slopes = axes.map((axis) => at(moved(x, STEP, axis)) - value);
    // Where the function is flat or has no value, keep the half that lies towards the best point.
    if (!isDirection(slopes)) slopes = axes.map((axis) => dot(axis, moved(x, -1, best.x)));
    if (!isDirection(slopes)) break;
    const size = Math.hypot(...slopes);
    const p = slopes.map((slope) => slope / size);
    const shift = x.map((_, i) => axes.reduce((sum, axis, j) => sum + axis[i] * p[j], 0));
    x = moved(x, -1 / (n + 1), shift);
    axes = axes.map((axis, j) => axis.map((each, i) => across * each + (along - across) * p[j] * shift[i]));
  }
  return best;
}

const isDirection = (slopes: number[]): boolean => slopes.every(Number.isFinite) && slopes.some((slope) => slope !== 0);

function worstOf(
  x: Coordinates,
  limits: Limits[],
  cost: (x: Coordinates) => number,
): Omit<Minimum, 'x'> & { at: (x: Coordinates) => number } {
  for (const [kept, set] of limits.entries()) {
    const excesses = set(x);
    const value = Math.max(...excesses);
    const worst = excesses.indexOf(value);
    if (value > 0) return { kept, value, at: (near) => set(near)[worst] };
  }
  return { kept: limits.length, value: cost(x), at: cost };
}
