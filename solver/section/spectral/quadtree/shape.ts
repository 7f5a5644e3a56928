// The curved sides of the cells, and how well the cells are shaped.
import { advance, between, wedge, type Pair } from '../../../cad/solids/plane.ts';
import { pointOn, tangentOn, type Curve } from '../../curve.ts';
import { spanUnder, type Cell, type Draft } from './draft.ts';

/** Beyond the last, points at equal steps magnify the rounding of their coordinates past the aim. */
const DEGREES = [1, 4, 6, 8, 10, 12, 14, 16];
/** Of a side's length, and of its distance from the origin. */
const [AIM, ROUNDING] = [1e-12, 1e-15];

export interface Fit {
  curve: Curve;
  /** Its largest distance from the loop. */
  deviation: number;
}

/** Gives the bottom side of a cell. The two cells on one stretch of a loop get the same curve. */
export function bottomFitter(draft: Draft): (cell: Cell) => Fit {
  const known = new Map<string, Fit>();
  return (cell) => {
    const [a, b] = cell.vertices;
    const twin = known.get(`${b},${a}`);
    if (twin) return { ...twin, curve: twin.curve.toReversed() };
    const fit = known.get(`${a},${b}`) ?? fitBottom(draft, cell);
    known.set(`${a},${b}`, fit);
    return fit;
  };
}

function fitBottom(draft: Draft, cell: Cell): Fit {
  const [start, end] = [0, 1].map((i) => draft.vertices[cell.vertices[i]].point);
  if (!cell.base) return { curve: [start, end], deviation: 0 };
  const [{ loop, sign }, { from, length }] = [cell.base, spanUnder(draft, cell)];
  const placeOf = (t: number): number => from + sign * length * t;
  let best: Fit = { curve: [start, end], deviation: Infinity };
  for (const degree of DEGREES) {
    const within = Array.from({ length: degree - 1 }, (_, i) => loop.pointAt(placeOf((i + 1) / degree)));
    const curve = [start, ...within, end];
    // The error is largest in the first and the last step.
    const tests = [0.3 / degree, 1.5 / (degree + 2), 0.47, 1 - 1.5 / (degree + 2), 1 - 0.3 / degree];
    const offsets = tests.map((t) =>
      wedge(loop.wayAt(placeOf(t)), between(loop.pointAt(placeOf(t)), pointOn(curve, t))),
    );
    const deviation = Math.max(...offsets.map(Math.abs));
    if (deviation < best.deviation / 2) best = { curve, deviation };
    if (deviation < AIM * length + ROUNDING * Math.hypot(...start)) return { curve, deviation };
  }
  return best;
}

/**
 * The least sine of the angle between the lines of u₁ and u₂, or the ratio of the least Jacobian to the largest if that
 * is less. It is positive if the Jacobian is. With one curved side the map is linear in u₂, and so is the Jacobian.
 */
export function qualityOf({ vertices }: Draft, cell: Cell, bottom: Curve): number {
  const [left, right] = [2, 3].map((i) => vertices[cell.vertices[i]].point);
  const [top, steps] = [between(left, right), bottom.length > 2 ? 24 : 1];
  let [sine, least, largest] = [1, Infinity, 0];
  for (let step = 0; step <= steps; step++) {
    const t = step / steps;
    const up: Pair = between(pointOn(bottom, t), advance(left, top, t));
    for (const along of [tangentOn(bottom, t), top]) {
      const jacobian = wedge(along, up);
      sine = Math.min(sine, jacobian / Math.hypot(...along) / Math.hypot(...up));
      [least, largest] = [Math.min(least, jacobian), Math.max(largest, Math.abs(jacobian))];
    }
  }
  return Math.min(sine, least / largest) || 0;
}
