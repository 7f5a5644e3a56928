// Which way the faces of a surface look: out of its first body, or, for a sheet, like their neighbours.
import { cellFrame, DETERMINANT, FRAME_SIZE } from '../fem/mapping.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, vectorAt } from '../math/vector.ts';
import { EDGE_SENSE } from '../maxwell/sides.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import type { Surface } from './surfaces.ts';

/** In `partners`: a rim, or a junction of three or more faces. */
const NONE = -1;

export interface Joints {
  /** For `3 * i + local edge` of the i-th face: the same for the one other face at that edge, or else negative. */
  partners: Int32Array;
  /** 1 for the first use of each edge. */
  isFirst: Uint8Array;
}

export function findJoints({ faceEdges }: Topology, faces: number[]): Joints {
  const partners = new Int32Array(3 * faces.length).fill(NONE);
  const isFirst = new Uint8Array(partners.length);
  const firstUses = new Map<number, number>();
  const junctions: number[] = [];
  for (let use = 0; use < partners.length; use++) {
    const edge = faceEdges[3 * faces[Math.floor(use / 3)] + (use % 3)];
    const first = firstUses.get(edge);
    if (first === undefined) {
      firstUses.set(edge, use);
      isFirst[use] = 1;
    } else if (partners[first] === NONE) [partners[first], partners[use]] = [use, first];
    else junctions.push(first, partners[first]);
  }
  for (const use of junctions) partners[use] = NONE;
  return { partners, isFirst };
}

/** For each face, 1 if it looks along ∂x/∂u × ∂x/∂v, and −1 if against. */
export function orientFaces(mesh: Mesh, topology: Topology, { faces, bodies }: Surface, joints: Joints): Int8Array {
  return bodies[0] === bodies[1]
    ? likeNeighbours(mesh, topology, faces, joints)
    : outOf(mesh, topology, faces, bodies[0]);
}

function outOf(mesh: Mesh, { faceCells, cellFaces }: Topology, faces: number[], body: number): Int8Array {
  const { gradients } = lagrangeShapes(3, mesh.order, [0.25, 0.25, 0.25]);
  const frame = new Float64Array(FRAME_SIZE);
  return Int8Array.from(faces, (face) => {
    const cell = faceCells[2 * face + Number(mesh.tetrahedra.parts[faceCells[2 * face]] !== body)];
    cellFrame(mesh, cell, gradients, 0, nodesPerElement(3, mesh.order), frame);
    // With a positive Jacobian, the normals of faces 1 and 3 point out of the cell.
    return (cellFaces.indexOf(face, 4 * cell) % 2 === 1) === frame[DETERMINANT] > 0 ? 1 : -1;
  });
}

/** Neighbours run along their edge in opposite senses. A closed shell then looks outwards if its volume is positive. */
function likeNeighbours({ coordinates }: Mesh, { faceVertices }: Topology, faces: number[], joints: Joints): Int8Array {
  const signs = new Int8Array(faces.length);
  for (let seed = 0; seed < faces.length; seed++) {
    if (signs[seed] !== 0) continue;
    signs[seed] = 1;
    const piece = [seed];
    const apex = vectorAt(coordinates, faceVertices[3 * faces[seed]]);
    let volume = 0;
    for (const i of piece) {
      const [a, b, c] = [0, 1, 2].map((k) => minus(vectorAt(coordinates, faceVertices[3 * faces[i] + k]), apex));
      volume += signs[i] * dot(a, cross(b, c));
      for (let edge = 0; edge < 3; edge++) {
        const partner = joints.partners[3 * i + edge];
        const neighbour = Math.floor(partner / 3);
        if (partner < 0 || signs[neighbour] !== 0) continue;
        signs[neighbour] = -signs[i] * EDGE_SENSE[edge] * EDGE_SENSE[partner % 3];
        piece.push(neighbour);
      }
    }
    if (volume < 0) for (const i of piece) signs[i] = -signs[i];
  }
  return signs;
}
