// Whether an image of the sphere bounds a body. Flat triangles raise a suspicion, and finer samples confirm it, so
// that a tight rim is not taken for a fold, nor a thin curved wall for a crossing.
import { cross, dot, minus, norm, plus, unit, type Vector } from '../../math/vector.ts';
import { BoxTree } from '../../mesh/checks/box-tree.ts';
import { boundsOf, rotation, turn } from './affine.ts';
import { CUBE_FACES, cubeDirection, normalOf, type SphereMap } from './sphere-map.ts';

export interface Sample {
  direction: Vector;
  point: Vector;
}

/** Its corners run anticlockwise on the sphere. */
export type Facet = readonly Sample[];

const CELLS = 14;
/** No symmetry of a formula is likely to map the tilted grid onto itself. */
const TILT = rotation(unit([0.5381, 0.3119, 0.7831]), 37);
/** In radians. A normal that turns by a right angle within this has jumped. */
const JUMP = 1e-4;
const HALVINGS = 4;

export function triangulate(at: SphereMap): Facet[] {
  const steps = Array.from({ length: CELLS + 1 }, (_, i) => (2 * i) / CELLS - 1);
  return CUBE_FACES.flatMap(({ axis, side }) => {
    const grid = steps.map((u) => steps.map((v) => sampleOf(at, turn(TILT, cubeDirection(axis, side, side * u, v)))));
    return grid.slice(1).flatMap((next, i) =>
      next.slice(1).flatMap((corner, j) => [
        [grid[i][j], next[j], corner],
        [grid[i][j], corner, grid[i][j + 1]],
      ]),
    );
  });
}

function sampleOf(at: SphereMap, direction: Vector): Sample {
  return { direction, point: at(direction) };
}

/** Negative if the surface is inside out. */
export function enclosedVolume(facets: Facet[]): number {
  const apex = facets[0][0].point;
  const cones = facets.map((facet) => facet.map(({ point }) => minus(point, apex)));
  return cones.reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
}

/** A direction at which the surface turns back on itself. */
export function findFold(at: SphereMap, facets: Facet[]): Vector | undefined {
  const sides = facets.flatMap((facet) => facet.map((from, k) => [from, facet[(k + 1) % 3]]));
  const normals = new Map([...new Set(facets.flat())].map((each) => [each, normalOf(at, each.direction)]));
  for (const ends of sides) {
    const [from, to] = ends.map((end) => ({ direction: end.direction, normal: normals.get(end) as Vector }));
    for (let [a, b] = [from, to]; !(dot(a.normal, b.normal) > 0);) {
      const direction = unit(plus(a.direction, b.direction));
      if (norm(minus(a.direction, b.direction)) < JUMP) return direction;
      const middle = { direction, normal: normalOf(at, direction) };
      [a, b] = dot(a.normal, middle.normal) < dot(middle.normal, b.normal) ? [a, middle] : [middle, b];
    }
  }
  return undefined;
}

/** Two directions that have the same image. */
export function findCrossing(at: SphereMap, facets: Facet[]): Vector[] | undefined {
  const boxes = facets.map((facet) => {
    const { min, max } = boundsOf(facet.map(({ point }) => point));
    return [...min, ...max];
  });
  const tree = new BoxTree(Float64Array.from(boxes.flat()));
  const touch = (a: Facet, b: Facet): boolean =>
    a.some((one) => b.some((other) => dot(one.direction, other.direction) > 1 - 1e-12));
  let found: Vector[] | undefined;
  facets.forEach((facet, own) =>
    tree.search(Float64Array.from(boxes[own]), (other) => {
      if (!found && other > own && !touch(facet, facets[other])) found = confirm(at, facet, facets[other], HALVINGS);
    }),
  );
  return found;
}

function confirm(at: SphereMap, a: Facet, b: Facet, halvings: number): Vector[] | undefined {
  if (!pierces(a, b) && !pierces(b, a)) return undefined;
  if (halvings === 0) return [a[0].direction, b[0].direction];
  const others = quarters(at, b);
  for (const part of quarters(at, a)) {
    for (const other of others) {
      const found = confirm(at, part, other, halvings - 1);
      if (found) return found;
    }
  }
  return undefined;
}

function quarters(at: SphereMap, facet: Facet): Facet[] {
  const middles = facet.map(({ direction }, k) => sampleOf(at, unit(plus(direction, facet[(k + 1) % 3].direction))));
  return [middles, ...facet.map((corner, k) => [corner, middles[k], middles[(k + 2) % 3]])];
}

/** Whether a side of one passes through the other. */
function pierces(facet: Facet, other: Facet): boolean {
  return facet.some(({ point }, k) => {
    const along = minus(facet[(k + 1) % 3].point, point);
    const [a, b, c] = other.map((corner) => minus(corner.point, point));
    // With along = α a + β b + γ c, the side passes through if all three are positive and add up to more than 1.
    const volume = dot(a, cross(b, c));
    const shares = [cross(b, c), cross(c, a), cross(a, b)].map((normal) => dot(normal, along) / volume);
    return shares.every((share) => share > 0 && share < Infinity) && shares[0] + shares[1] + shares[2] > 1;
  });
}
