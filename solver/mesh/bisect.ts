// Local refinement by longest-edge bisection. An element with a marked edge gets its longest edge marked too, and is then
// halved along its marked edges, the longest first. How a face is cut follows from its own edges alone, so the mesh
// conforms, on sheets and at junctions as well. Children take their nodes from the parent's map, as in `refine.ts`.
import { memoize } from '../math/memoize.ts';
import { TETRAHEDRON_EDGES, TRIANGLE_EDGES, type Dimension } from '../math/simplex.ts';
import { minus, norm, vectorAt } from '../math/vector.ts';
import { InterpolatedNodes, type NodeRecipe } from './interpolated-nodes.ts';
import { elementsOf, type Elements, type Mesh } from './mesh.ts';
import { renumberMesh } from './numbering.ts';
import { recipesOf, type Corner } from './refine.ts';
import type { Topology } from './topology.ts';

export interface Bisection {
  mesh: Mesh;
  tetrahedra: Child[];
  triangles: Child[];
}

/** Where an element lies in the old mesh. */
export interface Child {
  parent: number;
  /** Each of its vertices is the midpoint of two old ones, which may be the same. */
  corners: number[][];
}

/** `marked` is 1 for each edge that must be halved. */
export function bisectMesh(mesh: Mesh, topology: Topology, marked: Uint8Array): Bisection {
  return cutEdges(mesh, topology, marked, true);
}

/** Halves the marked edges alone, whatever that does to the shapes. */
export function halveEdges(mesh: Mesh, topology: Topology, marked: Uint8Array): Bisection {
  return cutEdges(mesh, topology, marked, false);
}

function cutEdges(mesh: Mesh, topology: Topology, marked: Uint8Array, withLongest: boolean): Bisection {
  const { edgeVertices, cellEdges, faceEdges, triangleFace } = topology;
  const lengths = Float64Array.from(marked, (_, edge) =>
    norm(
      minus(vectorAt(mesh.coordinates, edgeVertices[2 * edge]), vectorAt(mesh.coordinates, edgeVertices[2 * edge + 1])),
    ),
  );
  const longerFirst = (a: number, b: number): number => lengths[b] - lengths[a] || a - b;
  const edges = {
    3: Array.from({ length: mesh.tetrahedra.count }, (_, cell) => [...cellEdges.subarray(6 * cell, 6 * cell + 6)]),
    2: Array.from(triangleFace, (face) => [...faceEdges.subarray(3 * face, 3 * face + 3)]),
  };
  const faces = Array.from({ length: topology.faceCount }, (_, face) => [
    ...faceEdges.subarray(3 * face, 3 * face + 3),
  ]);
  const halved = closure(
    marked,
    (withLongest ? [...edges[3], ...faces] : []).map((own) => own.toSorted(longerFirst)),
  );

  const created = new InterpolatedNodes(mesh.coordinates);
  const [cells, surface] = ([3, 2] as const).map((dimension) => {
    const cuts = edges[dimension].map((own) =>
      own
        .filter((edge) => halved[edge])
        .sort(longerFirst)
        .reduceRight((code, edge) => 8 * code + own.indexOf(edge) + 1, 0),
    );
    return cutElements(mesh, dimension, cuts, created);
  });
  const { mesh: fine, origins } = renumberMesh({
    ...mesh,
    coordinates: created.coordinates.values(),
    tetrahedra: cells,
    triangles: surface,
  });
  const tetrahedra = Array.from(origins[3], (child) => cells.children[child]);
  const triangles = Array.from(origins[2], (child) => surface.children[child]);
  return { mesh: fine, tetrahedra, triangles };
}

/** Each simplex lists its edges, the longest first. */
function closure(marked: Uint8Array, simplices: number[][]): Uint8Array {
  const halved = marked.slice();
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const edges of simplices) {
      if (halved[edges[0]] || !edges.some((edge) => halved[edge])) continue;
      halved[edges[0]] = 1;
      isGrowing = true;
    }
  }
  return halved;
}

function cutElements(
  mesh: Mesh,
  dimension: Dimension,
  cuts: number[],
  created: InterpolatedNodes,
): Elements & { children: Child[] } {
  const { nodes: given, parts: givenParts } = elementsOf(mesh, dimension);
  const size = given.length / cuts.length;
  const nodes: number[] = [];
  const children = cuts.flatMap((code, parent) =>
    childrenOf(dimension, mesh.order, code).map(({ corners, recipes }) => {
      for (const recipe of recipes) nodes.push(created.node(given, size * parent, recipe));
      return { parent, corners: corners.map((ends) => ends.map((end) => given[size * parent + end])) };
    }),
  );
  const parts = Int32Array.from(children, ({ parent }) => givenParts[parent]);
  return { count: children.length, nodes: Int32Array.from(nodes), parts, children };
}

/** The octal digits of `code`, from the last, are the local edges to cut, counted from 1. */
const childrenOf = memoize(
  (dimension: Dimension, order: number, code: number): { corners: Corner[]; recipes: NodeRecipe[] }[] => {
    let children = [Array.from({ length: dimension + 1 }, (_, vertex): Corner => [vertex, vertex])];
    for (let rest = code; rest > 0; rest >>= 3) {
      const ends = (dimension === 3 ? TETRAHEDRON_EDGES : TRIANGLE_EDGES)[(rest & 7) - 1];
      children = children.flatMap((child) => {
        const places = ends.map((end) => child.findIndex(([a, b]) => a === end && b === end));
        return places.includes(-1) ? [child] : places.map((place) => child.with(place, [...ends]));
      });
    }
    return children.map((corners) => ({ corners, recipes: recipesOf(dimension, order, corners) }));
  },
);
