// The point of a formula's surface that is nearest to another, by Gauss-Newton from the nearest samples.
import { dot, minus, norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import type { Sample } from '../solids/folds.ts';
import type { Formula } from '../solids/solid.ts';
import { normalOf, tangentsOf, type SphereMap } from '../solids/sphere-map.ts';
import { fitCube } from './spline-cube.ts';

/** In a thin body, the nearest samples may lie on the far side. */
const STARTS = 8;
const MOST_STEPS = 8;
const SHARES = [1, 0.5, 0.25, 0.1];

/** The distance from the surface, which is negative inside. The search ends at any that is `closeEnough`. */
export function heightAbove(form: Formula, target: Vector, closeEnough: number): number {
  const gap = ({ point }: Sample): number => norm(minus(target, point));
  const starts = fitCube(form)
    .samples.map((sample) => ({ sample, distance: gap(sample) }))
    .sort((a, b) => a.distance - b.distance);
  let nearest = starts[0].sample;
  for (const { sample } of starts.slice(0, STARTS)) {
    if (gap(nearest) <= closeEnough) break;
    const found = descend(form.at, sample, target);
    if (gap(found) < gap(nearest)) nearest = found;
  }
  return dot(minus(target, nearest.point), normalOf(form.at, nearest.direction)) < 0 ? -gap(nearest) : gap(nearest);
}

function descend(at: SphereMap, start: Sample, target: Vector): Sample {
  let best = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [from, rest] = [best, minus(target, best.point)];
    const { across, tangents: [a, b] } = tangentsOf(at, from.direction); // prettier-ignore
    const [e, f, g, p, q] = [dot(a, a), dot(a, b), dot(b, b), dot(a, rest), dot(b, rest)];
    const move = times(plus(times(across[0], g * p - f * q), times(across[1], e * q - f * p)), 1 / (e * g - f * f));
    if (!(norm(move) > 1e-8 && norm(move) < Infinity)) break;
    for (const share of SHARES) {
      const direction = unit(plus(from.direction, times(move, share)));
      const point = at(direction);
      if (norm(minus(target, point)) >= norm(rest)) continue;
      best = { direction, point };
      break;
    }
    if (best === from) break;
  }
  return best;
}
