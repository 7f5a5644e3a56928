// The centre of a star-shaped body. A point c sees the whole surface if ν · (x − c) > 0 everywhere. The least of those
// numbers is concave in c, so the ellipsoid method finds its peak.
import { apply, IDENTITY, invert, turn, type Affine } from '../../cad/solids/affine.ts';
import { dot, minus, norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import { Flaw } from './fit.ts';
import { pullBack, type Spot } from './moments.ts';

/** Where the body's inertia is that of the unit ball: how far the tangent planes must pass from a good centre, and from any. */
const CLEARANCE = { good: 0.3, least: 1e-3 };
const SEARCH = { radius: 2, steps: 150 };

/** A frame that makes the body about round, with its origin moved if that does not see the surface well. */
export function starFrame(spots: Spot[], frame: Affine): Affine {
  const inverse = invert({ ...frame, origin: IDENTITY.origin });
  const places = spots.map(({ place }) => turn(inverse, minus(place, frame.origin)));
  const normals = spots.map(({ area }) => unit(pullBack(frame, area)));
  const heights = normals.map((normal, i) => dot(normal, places[i]));
  const viewFrom = (centre: Vector): { centre: Vector; clearance: number; worst: number } => {
    let [clearance, worst] = [Infinity, 0];
    for (let i = 0; i < normals.length; i++) {
      const own = heights[i] - dot(normals[i], centre);
      if (own < clearance) [clearance, worst] = [own, i];
    }
    return { centre, clearance, worst };
  };

  const centroid = viewFrom(IDENTITY.origin);
  let [view, best, range] = [centroid, centroid, IDENTITY.axes.map((axis) => times(axis, SEARCH.radius))];
  for (let step = 0; step < SEARCH.steps && centroid.clearance < CLEARANCE.good; step++) {
    const within: Affine = { axes: [range[0], range[1], range[2]], origin: view.centre };
    const cut = unit(pullBack(within, normals[view.worst]));
    const reach = turn(within, cut);
    // The smallest ellipsoid round half a unit ball is moved by 1/4, and has the radii 3/4 and √(9/8).
    const wide = Math.sqrt(9 / 8);
    range = range.map((axis, i) => plus(times(axis, wide), times(reach, (0.75 - wide) * cut[i])));
    view = viewFrom(minus(view.centre, times(reach, 0.25)));
    if (view.clearance > best.clearance) best = view;
  }
  if (!(best.clearance > CLEARANCE.least)) throw new Flaw('hidden', spots[centroid.worst].place);
  const { centre } = centroid.clearance > best.clearance / 2 ? centroid : best;
  return { ...frame, origin: apply(frame, centre) };
}

/** How often a surface winds round a point. */
export function windings(spots: Spot[], centre: Vector): number {
  const angleOf = ({ place, area }: Spot): number => dot(minus(place, centre), area) / norm(minus(place, centre)) ** 3;
  return spots.reduce((sum, spot) => sum + angleOf(spot), 0) / (4 * Math.PI);
}
