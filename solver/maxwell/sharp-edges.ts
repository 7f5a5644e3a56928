// Where the field is singular: on the rims, creases and junctions of surfaces, and where one boundary meets another.
import { buildPatches, type Patches } from '../bem/patches.ts';
import { dot } from '../math/vector.ts';
import { SHIELDED, type Domain } from './domain.ts';
import type { Model } from './model.ts';
import { edgeFrame, groupByEdge } from './sides.ts';

/** A fold of less than this is the facet of a smooth surface, or too blunt to matter. */
const SMALLEST_CREASE = (40 * Math.PI) / 180;

/** The mark of metal that ends on the flat of a dielectric, as a patch does. Other sharp edges have 1. */
export const PRINTED_RIM = 2;

/** Whether the edge with these uses, from `groupByEdge`, is a rim, a crease or a junction. */
export function isSharp(patches: Patches, uses: number[]): boolean {
  if (uses.length !== 2) return true;
  const [a, b] = uses.map((use) => edgeFrame(patches, use, 0.01).inward);
  return !(-dot(a, b) > Math.cos(SMALLEST_CREASE));
}

/** Marks the mesh nodes at the ends of sharp edges. */
export function sharpVertices({ mesh, topology }: Model, { boundary, medium, surface, cut }: Domain): Uint8Array {
  if (cut) {
    const inWhole = sharpVertices(cut.whole.model, cut.whole.domain);
    const [nodes] = cut.whole.nodes;
    return new Uint8Array(nodes.length).map((_, node) => inWhole[nodes[node]]);
  }
  const lit = (face: number): boolean => medium[2 * face] !== SHIELDED || medium[2 * face + 1] !== SHIELDED;
  const named = boundary.facesWhere(({ type }) => type !== 'open').filter(lit);
  const faces = [...new Set([...surface, ...named])];
  const patches = buildPatches(mesh, topology, faces);
  const faceOf = (use: number): number => faces[Math.floor(use / 3)];
  const markOf = (uses: number[]): number => {
    if (isSharp(patches, uses)) return 1;
    const [first, second] = uses.map((use) => boundary.at(faceOf(use)).type);
    return first === second ? 0 : first === 'open' || second === 'open' ? PRINTED_RIM : 1;
  };
  const sharp = new Uint8Array(mesh.coordinates.length / 3);
  for (const uses of groupByEdge(topology, faces)) {
    const mark = markOf(uses);
    if (mark === 0) continue;
    const edge = topology.faceEdges[3 * faceOf(uses[0]) + (uses[0] % 3)];
    for (const vertex of topology.edgeVertices.subarray(2 * edge, 2 * edge + 2))
      sharp[vertex] = Math.max(sharp[vertex], mark);
  }
  return sharp;
}
