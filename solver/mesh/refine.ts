// Uniform refinement. By `edges`, a triangle becomes four and a tetrahedron eight; by `centroid`, a tetrahedron becomes
// four and a triangle stays whole. Each child takes its nodes from its parent's map, which is a polynomial of the same
// order on the child, so the curved geometry is kept exactly.
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, lattice, nodesPerElement, type Dimension } from '../math/simplex.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { EntityNodes, maskOfVertices } from './entity-nodes.ts';
import { nodeRecipe, type NodeRecipe } from './interpolated-nodes.ts';
import type { Lineage, Refined, Refinement } from './lineage.ts';
import { elementsOf, type Elements, type Mesh } from './mesh.ts';
import { renumberMesh, type Renumbered } from './numbering.ts';

/** A child's vertex is the mean of these of its parent's, which may repeat. All corners of a mesh list equally many. */
export type Corner = number[];

/** One way to cut an element. */
interface Cutting {
  /** The corners of each child, packed as in `Lineage.corners`. */
  corners: number[];
  /** The nodes of the children, each once. */
  recipes: NodeRecipe[];
  /** The nodes of all children in turn, as indices into `recipes`. */
  nodes: Int32Array;
}

/** Children in the order of their parents, each of which has equally many. */
interface Offspring extends Elements {
  corners: Uint16Array;
}

/** The diagonals of the octahedron inside a tetrahedron: each joins the midpoints of edges (a, b) and (c, d). */
const DIAGONALS = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [0, 3, 1, 2],
] as const;

/** Lengths that differ by less than this count as equal, so that rounding does not choose a diagonal. */
const TIE = 1e-6;

export function refineWithLineage(coarse: Mesh, refinement: Refinement): Refined {
  const cuttings = refinement === 'edges' ? byEdges : byCentroid;
  const created = new EntityNodes(coarse, cuttings(3, coarse.order)[0].recipes);
  const tetrahedra = cutElements(coarse, 3, cuttings(3, coarse.order), created);
  const triangles = cutElements(coarse, 2, cuttings(2, coarse.order), created);
  const fine = renumberMesh({ ...coarse, coordinates: created.coordinates, tetrahedra, triangles });
  return { mesh: fine.mesh, refinement, ...traceLineage(coarse, tetrahedra, fine) };
}

function cutElements(mesh: Mesh, dimension: Dimension, ways: Cutting[], created: EntityNodes): Offspring {
  const parents = elementsOf(mesh, dimension);
  const size = nodesPerElement(dimension, mesh.order);
  const count = parents.count * ways[0].corners.length;
  const [nodes, parts, corners] = [new Int32Array(count * size), new Int32Array(count), new Uint16Array(count)];
  const makers = ways.map(({ recipes }) => created.maker(dimension, recipes));
  for (let parent = 0, child = 0, at = 0; parent < parents.count; parent++) {
    const choice = ways.length > 1 ? shortestDiagonal(mesh, size * parent) : 0;
    const way = ways[choice];
    const made = makers[choice](parent);
    for (let i = 0; i < way.nodes.length; i++) nodes[at++] = made[way.nodes[i]];
    for (let i = 0; i < way.corners.length; i++, child++) {
      parts[child] = parents.parts[parent];
      corners[child] = way.corners[i];
    }
  }
  return { count, nodes, parts, corners };
}

/** The renumbering has sorted the children, and turned each so that its vertices ascend. */
function traceLineage(coarse: Mesh, born: Offspring, { nodeNumbers, origins }: Renumbered): Lineage {
  const [size, siblings] = [nodesPerElement(3, coarse.order), born.count / coarse.tetrahedra.count];
  const [parents, corners] = [sharedInt32(born.count), sharedInt32(born.count)];
  const vertices = new Int32Array(4);
  for (let cell = 0; cell < born.count; cell++) {
    const child = origins[3][cell];
    parents[cell] = Math.floor(child / siblings);
    for (let k = 0; k < 4; k++) vertices[k] = nodeNumbers[born.nodes[size * child + k]];
    for (let k = 0; k < 4; k++) {
      let place = 0;
      for (let other = 0; other < 4; other++) place += Number(vertices[other] < vertices[k]);
      corners[cell] |= ((born.corners[child] >> (4 * k)) & 15) << (4 * place);
    }
  }
  return { parents, corners };
}

const lengths = new Float64Array(DIAGONALS.length);

/** Cutting along the shortest diagonal keeps the shapes from degrading over repeated refinements. */
function shortestDiagonal({ coordinates: x, tetrahedra: { nodes } }: Mesh, start: number): number {
  for (let diagonal = 0; diagonal < DIAGONALS.length; diagonal++) {
    const ends = DIAGONALS[diagonal];
    const a = 3 * nodes[start + ends[0]];
    const b = 3 * nodes[start + ends[1]];
    const c = 3 * nodes[start + ends[2]];
    const d = 3 * nodes[start + ends[3]];
    let square = 0;
    for (let axis = 0; axis < 3; axis++) square += (x[a + axis] - x[c + axis] + (x[b + axis] - x[d + axis])) ** 2;
    lengths[diagonal] = Math.sqrt(square);
  }
  const limit = Math.min(lengths[0], lengths[1], lengths[2]) * (1 + TIE);
  return lengths[0] <= limit ? 0 : lengths[1] <= limit ? 1 : 2;
}

/** One way for a triangle, and one for each diagonal of a tetrahedron. */
const byEdges = memoize((dimension: Dimension, order: number): Cutting[] => {
  const vertices = [0, 1, 2, 3].slice(0, dimension + 1);
  const atCorners = vertices.map((corner) => vertices.map((other) => [corner, other]));
  if (dimension === 2) return [cuttingInto(2, order, [...atCorners, vertices.map((k) => [k, (k + 1) % 3])])];
  return DIAGONALS.map(([a, b, c, d]) => {
    const ring = [a, c, b, d].map((vertex, k, all) => [vertex, all[(k + 1) % 4]]);
    const inner = ring.map((point, k) => [[a, b], [c, d], point, ring[(k + 1) % 4]]);
    return cuttingInto(3, order, [...atCorners, ...inner]);
  });
});

/** The centroid takes the place of each vertex in turn. */
const byCentroid = memoize((dimension: Dimension, order: number): Cutting[] => {
  const whole = [0, 1, 2, 3].slice(0, dimension + 1).map((vertex) => [vertex, vertex, vertex, vertex]);
  return [cuttingInto(dimension, order, dimension === 2 ? [whole] : whole.map((_, k) => whole.with(k, [0, 1, 2, 3])))];
});

function cuttingInto(dimension: Dimension, order: number, children: Corner[][]): Cutting {
  const all = children.flatMap((child) => recipesOf(dimension, order, child));
  const keyOf = ({ vertices, label }: NodeRecipe): string => `${vertices.join()}: ${label}`;
  const distinct = new Map(all.map((recipe) => [keyOf(recipe), recipe]));
  const indices = new Map([...distinct.keys()].map((key, index) => [key, index]));
  return {
    corners: children.map((child) =>
      child.reduce((packed, corner, k) => packed | (maskOfVertices(corner) << (4 * k)), 0),
    ),
    recipes: [...distinct.values()],
    nodes: Int32Array.from(all, (recipe) => indices.get(keyOf(recipe)) as number),
  };
}

/** The nodes of a child. They lie on the parent's lattice of the order times the length of a corner. */
export function recipesOf(dimension: Dimension, order: number, child: Corner[]): NodeRecipe[] {
  return lattice(dimension, order).map((inChild) => {
    const label = inChild.map(() => 0);
    child.forEach((corner, k) => corner.forEach((vertex) => (label[vertex] += inChild[k])));
    const point = label.slice(1).map((power) => power / (child[0].length * order));
    return nodeRecipe([...label.keys()], label, lagrangeShapes(dimension, order, point).values);
  });
}
