// The connected parts of unmeshed space. Sides that meet in wedges make closed shells. A shell that faces inwards is the
// wall of a region; any other belongs to the smallest wall round it, or else to the unbounded region.
import { locate, type Patches } from '../bem/patches.ts';
import { InputError } from '../errors.ts';
import { groupByLabel, listAt, lowerBound } from '../linalg/sparse/lists.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { memoize } from '../math/memoize.ts';
import { latticeCells, latticePoints } from '../math/simplex.ts';
import { cross, dot, minus, norm, vectorAt, type Vector } from '../math/vector.ts';
import { BoxTree } from '../mesh/checks/box-tree.ts';
import { boundingBox } from '../mesh/mesh.ts';
import { describePlace } from '../mesh/place.ts';
import type { Model } from './model.ts';
import { sideOfSlot, type Sides } from './sides.ts';

export const UNBOUNDED = 0;

export interface Regions {
  count: number;
  /** The region of each side that has no tetrahedron. */
  ofSide: Map<number, number>;
  /** The sides that enclose their region. */
  walls: Set<number>;
}

interface Shell {
  sides: Int32Array;
  /** Shells with the same body are joined by edges, so neither lies within the other. */
  body: number;
  meshed: boolean;
  /** The corners of flat triangles whose normals point to the shell's side. Sheets, which face both ways, are left out. */
  facets: Float64Array;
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

/** Curved triangles are cut finer for the test of what lies inside what. */
const [FLAT, CURVED] = [1, 3].map((order) => ({
  points: latticePoints(2, order),
  corners: [anticlockwiseCells(order).flat(), anticlockwiseCells(order).flatMap(([a, b, c]) => [a, c, b])],
}));

/** Here and in `findShells`, side 2i or 2i + 1 is one of the i-th face of the skin. */
function facetsOf(patches: Patches, sides: Int32Array): Float64Array {
  const cutOf = (side: number): typeof FLAT => (patches.bends[side >> 1] > 1e-3 ? CURVED : FLAT);
  const facets = new Float64Array(sides.reduce((sum, side) => sum + 3 * cutOf(side).corners[0].length, 0));
  const nodes = Array.from({ length: CURVED.points.length / 2 }, () => new Float64Array(3));
  let at = 0;
  for (const side of sides) {
    const { points, corners } = cutOf(side);
    for (let k = 0; 2 * k < points.length; k++) locate(patches, side >> 1, points[2 * k], points[2 * k + 1], nodes[k]);
    for (const node of corners[side & 1]) for (let axis = 0; axis < 3; axis++) facets[at++] = nodes[node][axis];
  }
  return facets;
}

function sumOver(facets: Float64Array, term: (a: Vector, b: Vector, c: Vector) => number): number {
  let sum = 0;
  for (let corner = 0; 3 * corner < facets.length; corner += 3)
    sum += term(vectorAt(facets, corner), vectorAt(facets, corner + 1), vectorAt(facets, corner + 2));
  return sum;
}

function findShells({ cell, skin, patches, wedges }: Sides, overlap: (point: Vector) => Error): Shell[] {
  const onSkin = (side: number): number => 2 * lowerBound(skin, side >> 1) + (side & 1);
  const inMesh = (side: number): number => 2 * skin[side >> 1] + (side & 1);
  const isMeshed = (side: number): boolean => cell[inMesh(side)] >= 0;
  const centre = (side: number): Vector => vectorAt(patches.balls.subarray(4 * (side >> 1)), 0);
  const [joined, bodies] = [new DisjointSets(2 * skin.length), new DisjointSets(skin.length)];
  for (let at = 0; at < wedges.length; at += 2) {
    const [a, b] = [onSkin(sideOfSlot(wedges[at])), onSkin(sideOfSlot(wedges[at + 1]))];
    if (isMeshed(a) !== isMeshed(b)) throw overlap(centre(isMeshed(a) ? b : a));
    joined.merge(a, b);
    bodies.merge(a >> 1, b >> 1);
  }
  const { count, labels } = joined.intoLabels();
  const members = groupByLabel(labels, count);
  return Array.from({ length: count }, (_, shell) => {
    const sides = listAt(members, shell);
    const facets = facetsOf(
      patches,
      sides.filter((side) => labels[side ^ 1] !== shell),
    );
    const samples = [0, 1, 2, 3, 4].map((i) => centre(sides[Math.floor((i * sides.length) / 5)]));
    const volume = sumOver(facets, (a, b, c) => dot(minus(a, samples[0]), cross(minus(b, a), minus(c, a))));
    return {
      sides: sides.map(inMesh),
      body: bodies.find(sides[0] >> 1),
      meshed: isMeshed(sides[0]),
      facets,
      volume,
      samples,
    };
  });
}

/** Whether a wall winds round most of the points, by its solid angle (Van Oosterom and Strackee). */
function encloses({ facets }: Shell, box: Float64Array, points: Vector[]): boolean {
  const solidAngle = (point: Vector): number =>
    sumOver(facets, (first, second, third) => {
      const [a, b, c] = [minus(first, point), minus(second, point), minus(third, point)];
      const [la, lb, lc] = [norm(a), norm(b), norm(c)];
      return 2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
    });
  const inside = (point: Vector): boolean =>
    point.every((x, axis) => x >= box[axis] && x <= box[3 + axis]) && Math.abs(solidAngle(point)) > 3 * Math.PI;
  return 2 * points.filter(inside).length > points.length;
}

/** Gives the place of a shell among the walls, or else of the first wall round it, or else −1. */
function wallFinder(walls: Shell[]): (shell: Shell) => number {
  const boxOf = (coordinates: Float64Array): number[] => {
    const { min, max } = boundingBox({ coordinates });
    return [...min, ...max];
  };
  const boxes = Float64Array.from(walls.flatMap(({ facets }) => boxOf(facets)));
  const [tree, places] = [new BoxTree(boxes), new Map(walls.map((wall, place) => [wall, place]))];
  const around = ({ body, volume, samples }: Shell): number | undefined => {
    const near: number[] = [];
    tree.search(Float64Array.from(boxOf(Float64Array.from(samples.flat()))), (wall) => {
      if (walls[wall].body !== body && -walls[wall].volume > volume) near.push(wall);
    });
    return near.sort((a, b) => a - b).find((wall) => encloses(walls[wall], boxes.subarray(6 * wall), samples));
  };
  return (shell) => places.get(shell) ?? around(shell) ?? -1;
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
  const wallOf = wallFinder(walls);
  const regions: Regions = { count: walls.length + 1, ofSide: new Map(), walls: new Set() };
  for (const shell of shells.filter(({ meshed }) => !meshed)) {
    const wall = wallOf(shell);
    if (walls[wall]?.meshed) throw overlap(shell.samples[0]);
    for (const side of shell.sides) {
      regions.ofSide.set(side, wall + 1);
      if (shell.volume < 0) regions.walls.add(side);
    }
  }
  return regions;
}
