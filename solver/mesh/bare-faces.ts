// The outer faces of a volume, and those between two, for which the file has no surface elements. They are gathered into
// smooth patches, "face 1" and so on, which become entities with triangles of their own when a case names them.
import { DisjointSets } from '../math/disjoint-sets.ts';
import { nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, unit, vectorAt, type Vector } from '../math/vector.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { faceNodes } from './faces.ts';
import type { Group, Mesh } from './mesh.ts';
import type { Topology } from './topology.ts';

/** Cases name patches by their numbers, so neither this nor `MOST_PATCHES` may change. */
const CREASE_COSINE = Math.cos((41 * Math.PI) / 180);
/** A surface that would fall into more is jagged, and is not cut at its creases. */
const MOST_PATCHES = 1000;

interface Connected {
  mesh: Mesh;
  topology: Topology;
}

/** Gives triangles to the patches that `keys` name, or else to all. */
export function withBareFaces<Given extends Connected>(given: Given, keys?: readonly string[]): Given {
  if (keys && !keys.some((key) => /^face \d+$/.test(key))) return given;
  const { mesh, topology } = given;
  const smooth = findPatches(given, CREASE_COSINE);
  const patches = (smooth.length > MOST_PATCHES ? findPatches(given, -2) : smooth)
    .map((faces, i) => ({ faces, name: `face ${i + 1}` }))
    .filter(({ name }) => (keys?.includes(name) ?? true) && !mesh.groups.some((group) => group.name === name));
  const old = mesh.triangles;
  const count = patches.reduce((sum, { faces }) => sum + faces.length, old.count);
  const size = nodesPerElement(2, mesh.order);
  const triangles = { count, nodes: sharedInt32(size * count), parts: sharedInt32(count) };
  const [faceTriangle, triangleFace] = [sharedInt32(topology.faceTriangle), sharedInt32(count)];
  triangles.nodes.set(old.nodes);
  triangles.parts.set(old.parts);
  triangleFace.set(topology.triangleFace);

  const firstPart = old.parts.reduce((most, part) => Math.max(most, part), -1) + 1;
  const firstTag = mesh.entities.reduce((most, { tag }) => Math.max(most, tag), 0) + 1;
  let triangle = old.count;
  const entities = patches.map(({ faces, name }, i): Group => {
    for (const face of faces) {
      triangles.nodes.set(faceNodes(mesh, topology, face), size * triangle);
      triangles.parts[triangle] = firstPart + i;
      triangleFace[triangle] = face;
      faceTriangle[face] = triangle++;
    }
    return { dimension: 2, tag: firstTag + i, name, parts: [firstPart + i] };
  });
  return {
    ...given,
    mesh: { ...mesh, triangles, entities: [...mesh.entities, ...entities] },
    topology: { ...topology, faceTriangle, triangleFace },
  };
}

/** In the order of their first faces, which follows from the geometry alone. */
function findPatches({ mesh, topology }: Connected, leastCosine: number): number[][] {
  const { faceCount, faceCells, faceEdges, faceTriangle, faceVertices, edgeVertices } = topology;
  const bodyOf = (cell: number): number => (cell < 0 ? -1 : mesh.tetrahedra.parts[cell]);
  /** The unit vector from an edge of a face to its third vertex, at right angles to the edge. */
  const inward = (face: number, edge: number): Vector => {
    const [from, to] = [0, 1].map((end) => edgeVertices[2 * edge + end]);
    const third = faceVertices[3 * face] + faceVertices[3 * face + 1] + faceVertices[3 * face + 2] - from - to;
    const [along, across] = [to, third].map((node) =>
      minus(vectorAt(mesh.coordinates, node), vectorAt(mesh.coordinates, from)),
    );
    return unit(cross(cross(along, across), along));
  };
  const sets = new DisjointSets(faceCount);
  const bare: number[] = [];
  const firstAtEdge = new Map<number, Map<number, number>>();
  for (let face = 0; face < faceCount; face++) {
    const [a, b] = [bodyOf(faceCells[2 * face]), bodyOf(faceCells[2 * face + 1])];
    if (a === b || faceTriangle[face] >= 0) continue;
    bare.push(face);
    const bodies = Math.max(a, b) * 2 ** 26 + Math.min(a, b);
    const firsts = firstAtEdge.get(bodies) ?? new Map<number, number>();
    firstAtEdge.set(bodies, firsts);
    for (const edge of faceEdges.subarray(3 * face, 3 * face + 3)) {
      const other = firsts.get(edge);
      if (other === undefined) firsts.set(edge, face);
      else if (-dot(inward(face, edge), inward(other, edge)) > leastCosine) sets.merge(face, other);
    }
  }
  const patches = new Map<number, number[]>();
  for (const face of bare) {
    if (sets.find(face) === face) patches.set(face, []);
    patches.get(sets.find(face))?.push(face);
  }
  return [...patches.values()];
}
