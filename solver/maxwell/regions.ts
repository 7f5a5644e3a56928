// The connected parts of unmeshed space. Sides that meet in wedges make closed shells. A shell that faces inwards is the
// wall of a region; any other belongs to the smallest wall round it, or else to the unbounded region.
import { locate, type Patches } from '../bem/patches.ts';
import { InputError } from '../errors.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { memoize } from '../math/memoize.ts';
import { lattice, latticeCells, latticePoints } from '../math/simplex.ts';
import { cross, dot, minus, norm, vectorAt, type Vector } from '../math/vector.ts';
import { boundingBox } from '../mesh/mesh.ts';
import { describePlace } from '../mesh/place.ts';
import type { Model } from './model.ts';
import { SLOTS_PER_SIDE, type Sides } from './sides.ts';

export const UNBOUNDED = 0;

export interface Regions {
  count: number;
  /** The region of each side that has no tetrahedron. */
  ofSide: Map<number, number>;
  /** The sides that enclose their region. */
  walls: Set<number>;
}

interface Shell {
  sides: number[];
  /** Shells with the same body are joined by edges, so neither lies within the other. */
  body: number;
  meshed: boolean;
  /** Flat triangles whose normals point to the shell's side. Sheets, which face both ways, are left out. */
  facets: Vector[][];
  /** Negative for a wall. */
  volume: number;
  /** A few points on the shell. */
  samples: Vector[];
}

/** `latticeCells` of the triangle, each turned to run the way that the triangle does. */
export const anticlockwiseCells = memoize((order: number): number[][] => {
  const points = latticePoints(2, order);
  const [u, v] = [0, 1].map((axis) => (from: number, to: number) => points[2 * to + axis] - points[2 * from + axis]);
  return latticeCells(2, order).map(([a, b, c]) => (u(a, b) * v(a, c) > v(a, b) * u(a, c) ? [a, b, c] : [a, c, b]));
});

const position = new Float64Array(3);

/** Curved triangles are cut finer for the test of what lies inside what. */
function facetsOf(patches: Patches, triangle: number, flipped: boolean): Vector[][] {
  const order = patches.bends[triangle] > 1e-3 ? 3 : 1;
  const nodes = lattice(2, order).map((label) =>
    vectorAt(locate(patches, triangle, label[1] / order, label[2] / order, position), 0),
  );
  return anticlockwiseCells(order).map((cell) => [
    nodes[cell[0]],
    nodes[cell[flipped ? 2 : 1]],
    nodes[cell[flipped ? 1 : 2]],
  ]);
}

function findShells({ cell, skin, patches, wedges }: Sides, overlap: (point: Vector) => Error): Shell[] {
  const triangleOf = new Map(Array.from(skin, (face, triangle) => [face, triangle]));
  const centre = (side: number): Vector => vectorAt(patches.balls.subarray(4 * (triangleOf.get(side >> 1) ?? 0)), 0);
  const [joined, bodies] = [new DisjointSets(cell.length), new DisjointSets(cell.length / 2)];
  for (const wedge of wedges) {
    const [a, b] = wedge.map((slot) => Math.floor(slot / SLOTS_PER_SIDE));
    if (cell[a] < 0 !== cell[b] < 0) throw overlap(centre(cell[a] < 0 ? a : b));
    joined.merge(a, b);
    bodies.merge(a >> 1, b >> 1);
  }
  const members = new Map<number, number[]>();
  for (const side of Array.from(skin).flatMap((face) => [2 * face, 2 * face + 1])) {
    if (joined.find(side) === side) members.set(side, []);
    members.get(joined.find(side))?.push(side);
  }
  return [...members].map(([first, sides]) => {
    const facets = sides
      .filter((side) => joined.find(side ^ 1) !== first)
      .flatMap((side) => facetsOf(patches, triangleOf.get(side >> 1) ?? 0, side % 2 === 1));
    const samples = [0, 1, 2, 3, 4].map((i) => centre(sides[Math.floor((i * sides.length) / 5)]));
    const volume = facets.reduce(
      (sum, [a, b, c]) => sum + dot(minus(a, samples[0]), cross(minus(b, a), minus(c, a))),
      0,
    );
    return { sides, body: bodies.find(first >> 1), meshed: cell[first] >= 0, facets, volume, samples };
  });
}

/** Whether a wall winds round most of the points, by its solid angle (Van Oosterom and Strackee). */
function enclosureTest({ facets }: Shell): (points: Vector[]) => boolean {
  const { min, max } = boundingBox({ coordinates: Float64Array.from(facets.flat(2)) });
  const solidAngle = (point: Vector): number =>
    facets.reduce((sum, facet) => {
      const [a, b, c] = facet.map((corner) => minus(corner, point));
      const [la, lb, lc] = [norm(a), norm(b), norm(c)];
      return sum + 2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
    }, 0);
  const inside = (point: Vector): boolean =>
    point.every((x, axis) => x >= min[axis] && x <= max[axis]) && Math.abs(solidAngle(point)) > 3 * Math.PI;
  return (points) => 2 * points.filter(inside).length > points.length;
}

export function findRegions(model: Pick<Model, 'unit'>, sides: Sides): Regions {
  const overlap = (point: Vector): Error =>
    new InputError({
      message:
        `The surface at ${describePlace(point, model)} lies inside a meshed volume without being part of its mesh. ` +
        'Join the parts in Gmsh with BooleanFragments, or embed the surface with "Surface{…} In Volume{…}", and mesh again.',
      path: ['geometry', 'mesh'],
      place: point,
    });
  const shells = findShells(sides, overlap);
  const walls = shells.filter(({ volume }) => volume < 0).sort((a, b) => b.volume - a.volume);
  const encloses = memoize((wall: number) => enclosureTest(walls[wall]));
  const regions: Regions = { count: walls.length + 1, ofSide: new Map(), walls: new Set() };
  for (const shell of shells.filter(({ meshed }) => !meshed)) {
    const wall =
      shell.volume < 0
        ? walls.indexOf(shell)
        : walls.findIndex(
            (candidate, i) =>
              candidate.body !== shell.body && -candidate.volume > shell.volume && encloses(i)(shell.samples),
          );
    if (walls[wall]?.meshed) throw overlap(shell.samples[0]);
    for (const side of shell.sides) {
      regions.ofSide.set(side, wall + 1);
      if (shell.volume < 0) regions.walls.add(side);
    }
  }
  return regions;
}
