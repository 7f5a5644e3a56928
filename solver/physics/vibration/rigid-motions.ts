// The rigid motions u = t + ω × x that supports leave free.
import { AXES, cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';

export interface Freedom {
  /** The axes that it can slide along. */
  slides: number[];
  /** The directions of the axes that it can turn about. */
  turns: Vector[];
}

/** The square of a lever that is only rounding, against the longest. */
const NO_LEVER = 1e-12;

/** `held` lists, for each axis, the nodes that cannot move along it. */
export function findFreedom(coordinates: Float64Array, held: number[][]): Freedom {
  // A translation takes up the mean of each axis, and ω must then be normal to every lever.
  let levers = held.flatMap((nodes, axis) => {
    const points = nodes.map((node) => vectorAt(coordinates, node));
    const centre = times(points.reduce(plus, [0, 0, 0]), 1 / points.length);
    return points.map((point) => cross(minus(point, centre), AXES[axis]));
  });
  const least = NO_LEVER * dot(longest(levers), longest(levers));
  let free = AXES;
  const turns: Vector[] = [];
  for (let lever = longest(levers); dot(lever, lever) > least; lever = longest(levers))
    [levers, free] = [without(levers, lever), without(free, lever)];
  for (let turn = longest(free); dot(turn, turn) > 1e-6; turn = longest(free)) {
    turns.push(unit(turn));
    free = without(free, turn);
  }
  return { slides: [0, 1, 2].filter((axis) => held[axis].length === 0), turns };
}

function longest(vectors: Vector[]): Vector {
  return vectors.reduce((best, next) => (norm(next) > norm(best) * (1 + 1e-9) ? next : best), [0, 0, 0]);
}

/** The parts that are normal to a direction. */
function without(vectors: Vector[], direction: Vector): Vector[] {
  const along = unit(direction);
  return vectors.map((vector) => minus(vector, times(along, dot(vector, along))));
}
