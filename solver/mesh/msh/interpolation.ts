// The nodes of a simplex cut from a Gmsh element, as combinations of the element's own nodes.
//
// A complete element of order p has a node at every point of the simplex's lattice of order p. An incomplete one has
// them on its edges only, and the rest are blended from the edges (transfinite interpolation):
//   x = Σ_v N_v x_v + Σ_edges (a,b) N_a N_b / w · d(t) / (t (1 − t)),   t = 1/2 + (N_b − N_a) / (2 w),
// where N are the first-order shape functions and d is the edge's departure from its chord. This reproduces quadratic
// maps, and on a face it depends on that face's edges alone, so neighbours agree.
import { lagrangeShapes, lattice, type Dimension } from '../../math/simplex.ts';
import { plus, times, type Vector } from '../../math/vector.ts';
import { nodeRecipe, type NodeRecipe } from '../interpolated-nodes.ts';
import type { ElementType } from './element-types.ts';

/** The lattice of the simplex on the given corners, on the element's shape scaled by its order. */
function latticePoints({ shape, order }: ElementType, corners: number[]): Vector[] {
  return lattice(shape.dimension as Dimension, order).map((label) =>
    corners.map((corner, k) => times(shape.corners[corner], label[k])).reduce(plus),
  );
}

function nodeAt({ nodes }: ElementType, [x, y, z]: Vector): number {
  return nodes.findIndex((node) => node[0] === x && node[1] === y && node[2] === z);
}

/** The nodes of a complete element that make the simplex on the given corners. */
export function simplexNodes(type: ElementType, corners: number[]): number[] {
  return latticePoints(type, corners).map((point) => nodeAt(type, point));
}

/** How to make the simplex on the given corners at an order that is at least the element's. */
export function simplexRecipes(type: ElementType, corners: number[], order: number): NodeRecipe[] {
  const dimension = type.shape.dimension as Dimension;
  const own = latticePoints(type, corners).map((point) => {
    const node = nodeAt(type, point);
    return node >= 0 ? type.nodes.map((_, k) => Number(k === node)) : blendEdges(type, times(point, 1 / type.order));
  });
  return lattice(dimension, order).map((label, node) => {
    if (order === type.order) return nodeRecipe(corners, label, own[node]);
    const { values } = lagrangeShapes(
      dimension,
      type.order,
      label.slice(1).map((power) => power / order),
    );
    const weights = type.nodes.map((_, k) => values.reduce((sum, value, i) => sum + value * own[i][k], 0));
    return nodeRecipe(corners, label, weights);
  });
}

function blendEdges(type: ElementType, point: Vector): number[] {
  const { shape, order } = type;
  const linear = linearShapes(type, point);
  const weights = type.nodes.map((_, k) => linear[k] ?? 0);
  shape.edges.forEach(([a, b], edge) => {
    if (linear[a] * linear[b] === 0) return;
    const w = edgeShare(type, linear, a, b);
    const t = 0.5 + (linear[b] - linear[a]) / (2 * w);
    for (let i = 1; i < order; i++) {
      const at = i / order;
      let weight = (linear[a] * linear[b]) / (w * at * (1 - at));
      for (let j = 1; j < order; j++) if (j !== i) weight *= (order * t - j) / (i - j);
      weights[shape.corners.length + edge * (order - 1) + i - 1] += weight;
      weights[a] -= weight * (1 - at);
      weights[b] -= weight * at;
    }
  });
  return weights;
}

/** The w of the blend: 1 where the edge lies between triangles, and falling off linearly across a quadrangle. */
function edgeShare({ kind }: ElementType, linear: number[], a: number, b: number): number {
  const ends = linear[a] + linear[b];
  if (kind === 'triangles' || kind === 'tetrahedra') return 1;
  if (kind === 'pyramids') return b === 4 ? 1 : ends / (1 - linear[4]);
  if (kind !== 'prisms' || b === a + 3) return ends;
  return a < 3 ? linear[0] + linear[1] + linear[2] : linear[3] + linear[4] + linear[5];
}

/** Never asked at the apex of a pyramid, which is a node. */
function linearShapes({ kind, shape }: ElementType, [x, y, z]: Vector): number[] {
  const along = (end: number, position: number, length = 1): number => (end ? position : length - position);
  return shape.corners.map(([i, j, k]) => {
    if (kind === 'triangles' || kind === 'tetrahedra') return i ? x : j ? y : k ? z : 1 - x - y - z;
    if (kind === 'prisms') return (i ? x : j ? y : 1 - x - y) * along(k, z);
    if (kind === 'pyramids') return k ? z : (along(i, x, 1 - z) * along(j, y, 1 - z)) / (1 - z);
    return along(i, x) * along(j, y) * along(k, z);
  });
}
