// The two sides of every face, and which sides look at each other round an edge. Side 2f is the one that the normal
// ∂x/∂u × ∂x/∂v of face f points to, and 2f + 1 the other. Orientation comes from the geometry, never from the file.
import { buildPatches, locate, type Patches } from '../bem/patches.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE } from '../fem/mapping.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, plus, times, unit, vectorAt, type Vector } from '../math/vector.ts';
import { indicesWhere } from '../mesh/growing.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';

/** +1 if an edge of a triangle, taken from its lower vertex, runs anticlockwise about the normal. */
export const EDGE_SENSE = [1, -1, 1] as const;

/** One of the three edges of a face, seen from one side, is `4 * side + edge`. The inside of the face is number 3. */
export const SLOTS_PER_SIDE = 4;
export const SLOTS_PER_FACE = 2 * SLOTS_PER_SIDE;
export const INSIDE = 3;

export interface Sides {
  /** The tetrahedron on each side, or −1. Between two tetrahedra, which side is which is arbitrary. */
  cell: Int32Array;
  /** The faces that have unmeshed space on a side, and their geometry. */
  skin: Int32Array;
  patches: Patches;
  /** Two slots on the skin for each wedge of space that they bound at an edge. */
  wedges: Int32Array;
}

export function sideOfSlot(slot: number): number {
  return Math.floor(slot / SLOTS_PER_SIDE);
}

/** Groups `3 * i + local edge` by the edge of the mesh, for the i-th of `faces`. */
export function groupByEdge({ edgeCount, faceEdges }: Topology, faces: ArrayLike<number>): number[][] {
  const groups: number[][] = [];
  /** Counted from 1. */
  const groupOf = new Int32Array(edgeCount);
  for (let use = 0; use < 3 * faces.length; use++) {
    const edge = faceEdges[3 * faces[Math.floor(use / 3)] + (use % 3)];
    if (groupOf[edge] > 0) groups[groupOf[edge] - 1].push(use);
    else groupOf[edge] = groups.push([use]);
  }
  return groups;
}

/** The middle of each edge of the reference triangle, the edge's direction, and the way to the opposite vertex. */
// prettier-ignore
const EDGE_FRAMES = [[0.5, 0, 1, 0, -0.5, 1], [0, 0.5, 0, 1, 1, -0.5], [0.5, 0.5, -1, 1, -0.5, -0.5]];

const surfaceFrame = new Float64Array(9);

/** The tangent at the middle of an edge, and the chord that goes from there `depth` of the way into the triangle. */
export function edgeFrame(patches: Patches, use: number, depth: number): { along: Vector; inward: Vector } {
  const [u, v, du, dv, iu, iv] = EDGE_FRAMES[use % 3];
  const within = vectorAt(locate(patches, Math.floor(use / 3), u + depth * iu, v + depth * iv, surfaceFrame), 0);
  locate(patches, Math.floor(use / 3), u, v, surfaceFrame);
  const along = unit(plus(times(vectorAt(surfaceFrame, 1), du), times(vectorAt(surfaceFrame, 2), dv)));
  const chord = minus(within, vectorAt(surfaceFrame, 0));
  return { along, inward: unit(cross(cross(along, chord), along)) };
}

/** Chords and not tangents give the angles, so that surfaces which leave an edge tangentially are told apart. */
function sortAroundEdge(patches: Patches, uses: number[]): number[] {
  if (uses.length < 3) return uses;
  const frames = uses.map((use) => edgeFrame(patches, use, 0.2));
  const [x, y] = [frames[0].inward, cross(frames[0].along, frames[0].inward)];
  const angles = frames.map(({ inward }) => Math.atan2(dot(inward, y), dot(inward, x)));
  return [...uses.keys()].sort((a, b) => angles[a] - angles[b]).map((i) => uses[i]);
}

export function findSides(mesh: Mesh, topology: Topology): Sides {
  const { faceCount, faceCells, cellFaces } = topology;
  const cell = faceCells.slice();
  const skin = indicesWhere(faceCount, (face) => faceCells[2 * face + 1] < 0);
  const { gradients } = lagrangeShapes(3, mesh.order, [0.25, 0.25, 0.25]);
  const frame = new Float64Array(FRAME_SIZE);
  for (const face of skin) {
    const owner = faceCells[2 * face];
    if (owner < 0) continue;
    cellFrame(mesh, owner, gradients, 0, nodesPerElement(3, mesh.order), frame);
    // With a positive Jacobian, the normals of faces 0 and 2 point into the cell.
    const even = cellFaces.indexOf(face, 4 * owner) % 2 === 0;
    if (even !== frame[DETERMINANT] > 0) cell.set([-1, owner], 2 * face);
  }
  const patches = buildPatches(mesh, topology, skin);
  const slot = (use: number, anticlockwise: boolean): number => {
    const side = 2 * skin[Math.floor(use / 3)] + Number(anticlockwise !== EDGE_SENSE[use % 3] > 0);
    return SLOTS_PER_SIDE * side + (use % 3);
  };
  const wedges = new Int32Array(6 * skin.length);
  let at = 0;
  for (const uses of groupByEdge(topology, skin)) {
    const fan = sortAroundEdge(patches, uses);
    for (let i = 0; i < fan.length; i++) {
      wedges[at++] = slot(fan[i], true);
      wedges[at++] = slot(fan[(i + 1) % fan.length], false);
    }
  }
  return { cell, skin, patches, wedges };
}
