// A face of a coarse quadratic mesh as flat triangles, to tell what lies on it and what lies behind it.
import { groupByKeys } from '../../math/group.ts';
import { lagrangeShapes, lattice, latticeCells, latticePoints, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { cross, dot, minus, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { nodesOf, type Mesh } from '../../mesh/mesh.ts';
import { boundsMeet, boundsOf, extentOf, type Bounds } from '../solids/affine.ts';

type Triangle = readonly Vector[];

const CUTS = 4;
const MOST_SAMPLES = 7;
const FINE = lagrangeShapes(2, 2, latticePoints(2, CUTS)).values;
const CENTRE = lagrangeShapes(2, 2, [1 / 3, 1 / 3]).values;
const MIDDLES = TRIANGLE_EDGES.map(([a, b]) => lattice(2, 2).findIndex((label) => label[a] * label[b] === 1));
/** No face is likely to lie along it. */
const RAY: Vector = [0.5381, 0.3119, 0.7831];

export class Facets {
  readonly bounds: Bounds;
  /** How far the true face may be from the triangles. */
  readonly tolerance: number;
  /** Points that lie on the true face, and not on its edge. */
  readonly samples: Vector[];
  private readonly elements: { nodes: Vector[]; sagitta: number; bounds: Bounds; cells?: Triangle[] }[];

  constructor(mesh: Mesh, triangles: number[]) {
    this.elements = triangles.map((triangle) => {
      const nodes = Array.from(nodesOf(mesh, 2, triangle), (node) => vectorAt(mesh.coordinates, node));
      const sagittas = TRIANGLE_EDGES.map(([a, b], edge) =>
        norm(minus(nodes[MIDDLES[edge]], times(plus(nodes[a], nodes[b]), 0.5))),
      );
      return { nodes, sagitta: Math.max(...sagittas), bounds: boundsOf(nodes) };
    });
    this.bounds = boundsOf(this.elements.flatMap(({ nodes }) => nodes));
    const sagitta = this.elements.reduce((most, element) => Math.max(most, element.sagitta), 0);
    this.tolerance = sagitta / CUTS + 1e-6 * extentOf(this.bounds);
    const inner = innerNodes(mesh, triangles).map((node) => vectorAt(mesh.coordinates, node));
    const all = inner.length > 0 ? inner : this.elements.map(({ nodes }) => blend(nodes, CENTRE, 0));
    const count = Math.min(MOST_SAMPLES, all.length);
    this.samples = Array.from({ length: count }, (_, k) => all[Math.floor(((k + 0.5) * all.length) / count)]);
  }

  /** Infinite if the point cannot be on the face. */
  distanceTo(point: Vector): number {
    const spot = { min: point, max: point };
    if (!boundsMeet(this.bounds, spot, CUTS * this.tolerance)) return Infinity;
    const distance = this.elements
      .filter(({ bounds, sagitta }) => boundsMeet(bounds, spot, sagitta + this.tolerance))
      .flatMap((element) => this.cellsOf(element))
      .reduce((least, cell) => Math.min(least, distanceToTriangle(point, cell)), Infinity);
    return distance <= this.tolerance ? distance : Infinity;
  }

  /** How often a ray from the point passes through. */
  crossingsFrom(point: Vector): number {
    const isAhead = ({ max }: Bounds, margin: number): boolean => point.every((x, axis) => x <= max[axis] + margin);
    return this.elements
      .filter(({ bounds, sagitta }) => isAhead(bounds, sagitta))
      .flatMap((element) => this.cellsOf(element))
      .filter((cell) => isPierced(cell, point)).length;
  }

  private cellsOf(element: Facets['elements'][number]): Triangle[] {
    const { nodes, sagitta, bounds } = element;
    if (sagitta <= 1e-9 * extentOf(bounds)) return [nodes];
    return (element.cells ??= latticeCells(2, CUTS).map((cell) => cell.map((point) => blend(nodes, FINE, point))));
  }
}

/** Whether the point is inside the closed surface that the faces form. */
export function encloses(faces: readonly Facets[], point: Vector): boolean {
  return faces.reduce((sum, face) => sum + face.crossingsFrom(point), 0) % 2 === 1;
}

/** By the tags of the faces. */
export function facetsByFace(mesh: Mesh): Map<number, Facets> {
  const ofPart = groupByKeys(mesh.triangles.parts.keys(), (triangle) => [mesh.triangles.parts[triangle]]);
  const trianglesOf = (parts: number[]): number[] => parts.flatMap((part) => ofPart.get(part) ?? []);
  return new Map(mesh.entities.map(({ tag, parts }) => [tag, new Facets(mesh, trianglesOf(parts))]));
}

/** The middles of the edges that two of the triangles share. */
function innerNodes(mesh: Mesh, triangles: number[]): number[] {
  const seen = new Set<number>();
  const middles = triangles.flatMap((triangle) => MIDDLES.map((k) => nodesOf(mesh, 2, triangle)[k]));
  return middles.filter((node) => seen.has(node) || !seen.add(node));
}

function blend(nodes: Vector[], weights: Float64Array, point: number): Vector {
  return nodes.reduce((sum, node, k) => plus(sum, times(node, weights[nodes.length * point + k])), [0, 0, 0]);
}

function distanceToTriangle(point: Vector, triangle: Triangle): number {
  const [a, b, c] = triangle.map((corner) => minus(corner, point));
  const normal = cross(minus(b, a), minus(c, a));
  const edges = [
    [a, b],
    [b, c],
    [c, a],
  ];
  if (edges.every(([from, to]) => dot(cross(from, to), normal) > 0)) return Math.abs(dot(a, normal)) / norm(normal);
  const toEdge = ([from, to]: Vector[]): number => {
    const along = minus(to, from);
    return norm(plus(from, times(along, Math.min(1, Math.max(0, -dot(from, along) / dot(along, along) || 0)))));
  };
  return Math.min(...edges.map(toEdge));
}

/** The ray lies in the cone from the point over the triangle. */
function isPierced(triangle: Triangle, point: Vector): boolean {
  const [a, b, c] = triangle.map((corner) => minus(corner, point));
  const volume = dot(a, cross(b, c));
  return [cross(a, b), cross(b, c), cross(c, a)].every((normal) => dot(normal, RAY) * volume > 0);
}
