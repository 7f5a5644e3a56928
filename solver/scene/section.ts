// Where a plane cuts the tetrahedra (marching tetrahedra). A curved element is first split into small straight ones.
import { InputError } from '../errors.ts';
import { lagrangeShapes, lattice, latticeCells, latticePoints, nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../math/vector.ts';
import { nodesOf, type Mesh } from '../mesh/mesh.ts';
import type { Plane, SectionPiece } from '../results/scene.ts';
import { chooseCuts, combineNodes, turnMeter } from './curvature.ts';
import { drawnMesh } from './drawn.ts';
import { qualityOf } from './quality.ts';

/** Curved elements are split into no more small ones than this in all. */
const SPLIT_BUDGET = 300_000;
/** A height below this share of the coordinates is rounding: the point lies on the plane. */
const ROUNDING = 1e-12;

export interface Corner {
  point: Vector;
  /** Its reference coordinates in the element. */
  place: Vector;
  /** A bit for each face of the element that the point lies on. */
  faces: number;
}

type Outline = Record<'points' | 'triangles' | 'edges' | 'quality', number[]>;

/** The facets look along the plane's normal. */
export function sectionOf(given: Mesh, plane: Plane): SectionPiece[] {
  const [mesh, normal, heightOf] = [drawnMesh(given), unit(plane.normal), heightAbove(plane)];
  const cells = cellsAcross(mesh, heightOf);
  const turnOf = turnMeter(mesh, 3);
  const turns = cells.map((cell) => turnOf(nodesOf(mesh, 3, cell)));
  const largestTurn = turns.reduce((a, b) => Math.max(a, b), 0);
  const cuts = chooseCuts(largestTurn, Math.cbrt(SPLIT_BUDGET / turns.filter(Boolean).length));
  const [cutStraight, cutCurved] = [1, cuts].map((count) => cutter(mesh, count, heightOf));

  const outlines = new Map<number, Outline>();
  cells.forEach((cell, i) => {
    const body = mesh.tetrahedra.parts[cell];
    const outline = outlines.get(body) ?? { points: [], triangles: [], edges: [], quality: [] };
    const quality = qualityOf(mesh, 3, cell);
    for (const polygon of (turns[i] > 0 ? cutCurved : cutStraight)(cell)) addPolygon(outline, polygon, normal, quality);
    if (outline.points.length > 0) outlines.set(body, outline);
  });
  return [...outlines].map(([body, { points, triangles, edges, quality }]) => ({
    body,
    points: Float32Array.from(points),
    normals: Float32Array.from(points, (_, at) => normal[at % 3]),
    triangles: Uint32Array.from(triangles),
    edges: Uint32Array.from(edges),
    quality: Float32Array.from(quality),
  }));
}

export function heightAbove({ origin, normal: direction }: Plane): (point: Vector) => number {
  const normal = unit(direction);
  if (![...origin, ...normal].every(Number.isFinite)) throw new InputError('The plane needs a point and a direction.');
  return (point) => {
    const height = dot(minus(point, origin), normal);
    return Math.abs(height) <= ROUNDING * norm(point) ? 0 : height;
  };
}

/** A point on the plane counts as above it, so that a face which lies in the plane is drawn once. */
export function cellsAcross({ order, coordinates, tetrahedra }: Mesh, heightOf: (point: Vector) => number): number[] {
  const heights = new Float64Array(coordinates.length / 3).map((_, node) => heightOf(vectorAt(coordinates, node)));
  const size = nodesPerElement(3, order);
  // A curved element may bulge beyond its nodes, by this share of their spread.
  const bulge = order > 1 ? 0.15 : 0;
  const cells: number[] = [];
  for (let cell = 0; cell < tetrahedra.count; cell++) {
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = size * cell; at < size * (cell + 1); at++) {
      lowest = Math.min(lowest, heights[tetrahedra.nodes[at]]);
      highest = Math.max(highest, heights[tetrahedra.nodes[at]]);
    }
    const margin = bulge * (highest - lowest);
    if (lowest < margin && highest >= -margin) cells.push(cell);
  }
  return cells;
}

/** Returns a function that gives the polygons of a cell whose edges are split into `cuts` pieces. */
export function cutter(mesh: Mesh, cuts: number, heightOf: (point: Vector) => number): (cell: number) => Corner[][] {
  const places = latticePoints(3, cuts);
  const { values } = lagrangeShapes(3, mesh.order, places);
  const facesAt = lattice(3, cuts).map((label) =>
    label.reduce((bits, index, k) => bits | (Number(index === 0) << k), 0),
  );
  const pieces = latticeCells(3, cuts);
  const x = new Float64Array(3);
  return (cell) => {
    const nodes = nodesOf(mesh, 3, cell);
    const points = facesAt.map((_, k) => {
      combineNodes(mesh.coordinates, nodes, values, k * nodes.length, 1, x);
      return vectorAt(x, 0);
    });
    const heights = points.map(heightOf);
    const crossing = (below: number, above: number): Corner => {
      const [from, to] = [below, above].map((k) => ({
        point: points[k],
        place: vectorAt(places, k),
        faces: facesAt[k],
      }));
      return heights[above] === 0 ? to : cornerBetween(from, to, heights[below] / (heights[below] - heights[above]));
    };
    const polygons: Corner[][] = [];
    for (const piece of pieces) {
      const below = piece.filter((k) => heights[k] < 0);
      if (below.length % 4 === 0) continue;
      const above = piece.filter((k) => heights[k] >= 0);
      const corners = below.flatMap((k, i) => (i % 2 ? above.toReversed() : above).map((l) => crossing(k, l)));
      polygons.push(corners.filter(({ point }, i) => point !== corners[(i + 1) % corners.length].point));
    }
    return polygons.filter(({ length }) => length >= 3);
  };
}

export function cornerBetween(from: Corner, to: Corner, share: number): Corner {
  const between = (a: Vector, b: Vector): Vector => plus(a, times(minus(b, a), share));
  return { point: between(from.point, to.point), place: between(from.place, to.place), faces: from.faces & to.faces };
}

function addPolygon(
  { points, triangles, edges, quality }: Outline,
  corners: Corner[],
  normal: Vector,
  shape: number,
): void {
  const [a, b, c, d = a] = corners.map(({ point }) => point);
  if (dot(cross(minus(c, a), minus(d, b)), normal) < 0) corners.reverse();
  const first = points.length / 3;
  corners.forEach(({ point, faces }, k) => {
    const next = (k + 1) % corners.length;
    points.push(...point);
    if (faces & corners[next].faces) edges.push(first + k, first + next);
    if (k < 2) return;
    triangles.push(first, first + k - 1, first + k);
    quality.push(shape);
  });
}
