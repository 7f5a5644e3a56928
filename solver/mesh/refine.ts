// Uniform refinement: a triangle becomes four and a tetrahedron eight. Each child takes its nodes from its parent's
// map, which is a polynomial of the same order on the child, so the curved geometry is kept exactly.
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, lattice, nodesPerElement, type Dimension } from '../math/simplex.ts';
import { minus, norm, plus, vectorAt } from '../math/vector.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { InterpolatedNodes, nodeRecipe, type NodeRecipe } from './interpolated-nodes.ts';
import type { Refined, Refinement } from './lineage.ts';
import { elementsOf, verticesOf, type Elements, type Mesh } from './mesh.ts';
import { canonicalMesh } from './numbering.ts';

/** A child's vertex is the midpoint of two of its parent's, which may be the same one. */
export type Midpoint = [number, number];

/** The diagonals of the octahedron inside a tetrahedron: each joins the midpoints of edges (a, b) and (c, d). */
const DIAGONALS = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [0, 3, 1, 2],
] as const;

/** Lengths that differ by less than this count as equal, so that rounding does not choose a diagonal. */
const TIE = 1e-6;

export function refineMesh(mesh: Mesh): Mesh {
  const created = new InterpolatedNodes(mesh.coordinates);
  const tetrahedra = refineElements(mesh, 3, created);
  const triangles = refineElements(mesh, 2, created);
  return canonicalMesh({ ...mesh, coordinates: created.coordinates.values(), tetrahedra, triangles });
}

export function refineWithLineage(coarse: Mesh, refinement: Refinement): Refined {
  const created = new InterpolatedNodes(coarse.coordinates);
  const born = refineElements(coarse, 3, created);
  const triangles = refineElements(coarse, 2, created);
  const coordinates = created.coordinates.values();
  const numbered = { ...born, parts: born.parts.map((_, child) => child) };
  const mesh = canonicalMesh({ ...coarse, coordinates, tetrahedra: numbered, triangles });
  const { parts, count } = mesh.tetrahedra;
  const [parents, corners] = [sharedInt32(count), sharedInt32(count)];
  const size = nodesPerElement(3, mesh.order);
  const kinds = DIAGONALS.map((_, diagonal) => children(3, diagonal));
  const diagonals = coarse.tetrahedra.parts.map((_, cell) => shortestDiagonal(coarse, cell));
  for (let cell = 0; cell < count; cell++) {
    const child = parts[cell];
    parents[cell] = child >> 3;
    parts[cell] = born.parts[child];
    verticesOf(mesh, 3, cell).forEach((node, vertex) => {
      const isAt = (k: number): boolean =>
        [0, 1, 2].every((i) => coordinates[3 * born.nodes[size * child + k] + i] === mesh.coordinates[3 * node + i]);
      const [a, b] = kinds[diagonals[child >> 3]][child & 7][[0, 1, 2, 3].findIndex(isAt)];
      corners[cell] |= ((1 << a) | (1 << b)) << (4 * vertex);
    });
  }
  return { mesh, refinement, parents, corners };
}

function refineElements(mesh: Mesh, dimension: Dimension, created: InterpolatedNodes): Elements {
  const parents = elementsOf(mesh, dimension);
  const size = nodesPerElement(dimension, mesh.order);
  const count = parents.count * 2 ** dimension;
  const nodes = new Int32Array(count * size);
  const recipes = DIAGONALS.map((_, diagonal) => childRecipes(dimension, mesh.order, diagonal));
  for (let parent = 0, at = 0; parent < parents.count; parent++) {
    for (const recipe of recipes[dimension === 3 ? shortestDiagonal(mesh, parent) : 0]) {
      nodes[at++] = created.node(parents.nodes, size * parent, recipe);
    }
  }
  return { count, nodes, parts: new Int32Array(count).map((_, child) => parents.parts[child >> dimension]) };
}

/** Cutting along the shortest diagonal keeps the shapes from degrading over repeated refinements. */
function shortestDiagonal(mesh: Mesh, cell: number): number {
  const x = Array.from(verticesOf(mesh, 3, cell), (vertex) => vectorAt(mesh.coordinates, vertex));
  const lengths = DIAGONALS.map(([a, b, c, d]) => norm(plus(minus(x[a], x[c]), minus(x[b], x[d]))));
  const shortest = Math.min(...lengths);
  return lengths.findIndex((length) => length <= shortest * (1 + TIE));
}

function children(dimension: Dimension, diagonal: number): Midpoint[][] {
  const vertices = [0, 1, 2, 3].slice(0, dimension + 1);
  const atCorners = vertices.map((corner) => vertices.map((other): Midpoint => [corner, other]));
  if (dimension === 2) return [...atCorners, vertices.map((k): Midpoint => [k, (k + 1) % 3])];
  const [a, b, c, d] = DIAGONALS[diagonal];
  const ring = [a, c, b, d].map((vertex, k, all): Midpoint => [vertex, all[(k + 1) % 4]]);
  return [...atCorners, ...ring.map((point, k): Midpoint[] => [[a, b], [c, d], point, ring[(k + 1) % 4]])];
}

/** The nodes of all children in turn. */
const childRecipes = memoize((dimension: Dimension, order: number, diagonal: number): NodeRecipe[] =>
  children(dimension, diagonal).flatMap((child) => recipesOf(dimension, order, child)),
);

/** The nodes of a child. They lie on the parent's lattice of twice the order. */
export function recipesOf(dimension: Dimension, order: number, child: Midpoint[]): NodeRecipe[] {
  return lattice(dimension, order).map((inChild) => {
    const label = inChild.map(() => 0);
    child.forEach((ends, k) => ends.forEach((vertex) => (label[vertex] += inChild[k])));
    const point = label.slice(1).map((power) => power / (2 * order));
    return nodeRecipe([...label.keys()], label, lagrangeShapes(dimension, order, point).values);
  });
}
