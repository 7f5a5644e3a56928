// What each face is to a static field, before the conductors have their names.
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { cross, dot, minus, vectorAt, type Vector } from '../../math/vector.ts';
import { isAbsorbing } from '../../maxwell/absorbers.ts';
import type { Boundary, Model } from '../../maxwell/model.ts';
import { commonPlanes, planesOfNodes } from '../../maxwell/symmetry/mirror.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { outerFaces } from '../../mesh/periodic.ts';
import { centroid } from '../../mesh/place.ts';
import { isMetalCell } from './dielectrics.ts';

/** `hollow` is the unnamed wall of a void, which counts as metal, and `outer` is any other unnamed face of the skin. */
export const FACE = { inner: 0, metal: 1, hollow: 2, outer: 3, open: 4, insulating: 5, groundedPlane: 6 };

export function cornersOf({ topology }: Pick<Model, 'topology'>, face: number): Int32Array {
  return topology.faceVertices.subarray(3 * face, 3 * face + 3);
}

export function middleOf(model: Model, face: number): Vector {
  return centroid(model.mesh.coordinates, cornersOf(model, face));
}

/** Those of its cells that have a field. */
export function fieldCellsOf(model: Model, face: number): number[] {
  const { faceCells } = model.topology;
  return [faceCells[2 * face], faceCells[2 * face + 1]].filter((cell) => cell >= 0 && !isMetalCell(model, cell));
}

/** Ports are left open, as if they were not there. */
export function classifyFaces(model: Model): Uint8Array {
  const { mesh, topology, boundaries, triangleBoundary, ports, planes = [] } = model;
  const onPorts = new Set(ports.flatMap(({ triangles }) => [...triangles]));
  const [nodePlanes, hollows] = [planesOfNodes(mesh, planes), wallsOfHollows(model)];
  return new Uint8Array(topology.faceCount).map((_, face) => {
    const [first, second] = [topology.faceCells[2 * face], topology.faceCells[2 * face + 1]];
    const triangle = topology.faceTriangle[face];
    const stated = triangle < 0 || onPorts.has(triangle) ? undefined : kindOf(boundaries[triangleBoundary[triangle]]);
    if (stated === FACE.metal || isMetalCell(model, first) || isMetalCell(model, second)) return FACE.metal;
    if (first < 0 || second >= 0) return first >= 0 && stated === FACE.insulating ? stated : FACE.inner;
    const plane = planes.find((_plane, i) => commonPlanes(nodePlanes, cornersOf(model, face)) & (1 << i));
    if (plane) return plane.type === 'magnetic' ? FACE.insulating : FACE.groundedPlane;
    return stated ?? (hollows.has(face) ? FACE.hollow : FACE.outer);
  });
}

function kindOf(boundary: Boundary | undefined): number | undefined {
  if (!boundary) return undefined;
  if (boundary.type === 'open' || isAbsorbing(boundary)) return FACE.open;
  return boundary.type === 'pmc' ? FACE.insulating : FACE.metal;
}

/** The faces of those shells of the mesh's skin that have the cells outside them, and so a negative volume. */
function wallsOfHollows(model: Model): Set<number> {
  const { mesh, topology } = model;
  const skin = outerFaces(topology).filter((face) => topology.faceCells[2 * face] >= 0);
  const shells = new DisjointSets(topology.edgeCount);
  for (const face of skin)
    for (const i of [1, 2]) shells.merge(topology.faceEdges[3 * face], topology.faceEdges[3 * face + i]);
  const shellOf = (face: number): number => shells.find(topology.faceEdges[3 * face]);
  const volumes = new Map<number, number>();
  for (const face of skin) {
    const [a, b, c] = Array.from(cornersOf(model, face), (node) => vectorAt(mesh.coordinates, node));
    const inside = centroid(mesh.coordinates, verticesOf(mesh, 3, topology.faceCells[2 * face]));
    const normal = cross(minus(b, a), minus(c, a));
    const origin = vectorAt(mesh.coordinates, topology.edgeVertices[2 * shellOf(face)]);
    const cone = Math.sign(dot(normal, minus(a, inside))) * dot(normal, minus(a, origin));
    volumes.set(shellOf(face), (volumes.get(shellOf(face)) ?? 0) + cone);
  }
  return new Set(skin.filter((face) => (volumes.get(shellOf(face)) ?? 0) < 0));
}
