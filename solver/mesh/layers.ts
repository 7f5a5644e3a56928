// Geometric grading towards vertices and edges. In an element with both marked and free vertices, let s be the sum of the
// free ones' barycentric coordinates. Cuts at s = 1/4, 1/16 … leave layers that grow thinner towards the marked ones but
// keep their length along them, so each layer adds equally many elements.
//
// A layer is the product of the marked vertices, the free ones and its two cuts. Its simplices are the monotone paths
// through that product, and since vertices ascend in every element, neighbours cut a face alike.
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, lattice, type Dimension } from '../math/simplex.ts';
import { InterpolatedNodes, type NodeRecipe } from './interpolated-nodes.ts';
import { elementsOf, nodesOf, type Elements, type Mesh } from './mesh.ts';
import { renumberMesh } from './numbering.ts';

export const MOST_LAYERS = 8;
/** Barycentric coordinates are whole multiples of one over this. */
const WHOLE = 4 ** MOST_LAYERS;

/** Where an element lies in the old mesh. The outermost layer is 0. */
export interface Slice {
  parent: number;
  layer: number;
}

export interface Layered {
  mesh: Mesh;
  tetrahedra: Slice[];
  triangles: Slice[];
}

/** `depths` is the number of cuts round each node, 0 for a free one. Where no vertex is free, an element stays whole. */
export function cutLayers(mesh: Mesh, depths: Uint8Array): Layered {
  const created = new InterpolatedNodes(mesh.coordinates);
  const [cells, surface] = ([3, 2] as const).map((dimension): Elements & { slices: Slice[] } => {
    const { count, parts } = elementsOf(mesh, dimension);
    const [nodes, slices]: [number[], Slice[]] = [[], []];
    for (let parent = 0; parent < count; parent++) {
      const own = nodesOf(mesh, dimension, parent);
      const pattern = Array.from(own.subarray(0, dimension + 1), (vertex) => depths[vertex]);
      for (const { layer, recipes } of childrenOf(mesh.order, ...pattern)) {
        for (const recipe of recipes) nodes.push(created.node(own, 0, recipe));
        slices.push({ parent, layer });
      }
    }
    const ownParts = Int32Array.from(slices, ({ parent }) => parts[parent]);
    return { count: slices.length, nodes: Int32Array.from(nodes), parts: ownParts, slices };
  });
  const coordinates = created.coordinates.values();
  const { mesh: cut, origins } = renumberMesh({ ...mesh, coordinates, tetrahedra: cells, triangles: surface });
  return {
    mesh: cut,
    tetrahedra: Array.from(origins[3], (child) => cells.slices[child]),
    triangles: Array.from(origins[2], (child) => surface.slices[child]),
  };
}

const childrenOf = memoize((order: number, ...depths: number[]): { layer: number; recipes: NodeRecipe[] }[] => {
  const vertices = [...depths.keys()];
  const [marked, free] = [true, false].map((isMarked) => vertices.filter((k) => depths[k] > 0 === isMarked));
  const between = (from: number, to: number, s: number): number[] =>
    vertices.map((k) => (k === from ? WHOLE - s : 0) + (k === to ? s : 0));
  const child = (layer: number, corners: number[][]): { layer: number; recipes: NodeRecipe[] } => ({
    layer,
    recipes: lattice((depths.length - 1) as Dimension, order).map((label) =>
      recipeAt(
        order,
        vertices.map((k) => corners.reduce((sum, corner, i) => sum + label[i] * corner[k], 0)),
      ),
    ),
  });
  const whole = vertices.map((k) => between(k, k, 0));
  if (marked.length === 0 || free.length === 0) return [child(0, whole)];
  const paths = pathsTo([marked.length - 1, free.length - 1, 1]);
  return Array.from({ length: Math.max(...depths) + 1 }, (_, layer) =>
    paths
      .map((path) =>
        path.map(([i, j, outer]) => {
          const cut = layer + 1 - outer;
          return between(marked[i], free[j], cut > depths[marked[i]] ? 0 : WHOLE / 4 ** cut);
        }),
      )
      .filter((corners) => new Set(corners.map(String)).size === corners.length)
      .map((corners) => child(layer, corners)),
  ).flat();
});

/** All ways from the origin of a lattice to a point, in unit steps. */
function pathsTo(end: number[]): number[][][] {
  if (end.every((coordinate) => coordinate === 0)) return [[end]];
  const before = end.flatMap((coordinate, axis) => (coordinate > 0 ? pathsTo(end.with(axis, coordinate - 1)) : []));
  return before.map((path) => [...path, end]);
}

const labels = new Map<string, number>();

/** The point's barycentric coordinates add up to `order` times `WHOLE`. */
function recipeAt(order: number, point: number[]): NodeRecipe {
  const key = String(point.filter((share) => share > 0));
  if (!labels.has(key)) labels.set(key, labels.size);
  const place = point.slice(1).map((share) => share / (order * WHOLE));
  return {
    vertices: [...point.keys()].filter((k) => point[k] > 0),
    label: labels.get(key) as number,
    weights: lagrangeShapes(place.length as Dimension, order, place).values,
  };
}
