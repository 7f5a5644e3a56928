// The pieces of a coil's region, and places in it for messages.
import { vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { centroid } from '../../mesh/place.ts';

type Meshed = Pick<Model, 'mesh' | 'topology'>;

/** Each piece lists its cells as a search through the faces meets them, so the last is the farthest from the first. */
export function piecesOf({ mesh, topology }: Meshed, cells: Int32Array, seeds: Iterable<number> = cells): number[][] {
  const isLeft = new Uint8Array(mesh.tetrahedra.count);
  for (const cell of cells) isLeft[cell] = 1;
  const pieces: number[][] = [];
  for (const seed of seeds) {
    if (!isLeft[seed]) continue;
    const piece = [seed];
    isLeft[seed] = 0;
    for (const cell of piece) {
      for (let side = 0; side < 8; side++) {
        const next = topology.faceCells[2 * topology.cellFaces[4 * cell + (side >> 1)] + (side & 1)];
        if (next < 0 || !isLeft[next]) continue;
        isLeft[next] = 0;
        piece.push(next);
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/** The two cells of a piece that are farthest apart within it. */
export function tipsOf(model: Meshed, cells: Int32Array): [number, number] {
  const farthest = (seed: number): number => piecesOf(model, cells, [seed])[0].at(-1) ?? seed;
  const first = farthest(cells[0]);
  return [first, farthest(first)];
}

export function placeOfCell({ mesh }: Meshed, cell: number): Vector {
  return centroid(mesh.coordinates, verticesOf(mesh, 3, cell));
}

export function placeOfFace({ mesh, topology }: Meshed, face: number): Vector {
  return centroid(mesh.coordinates, topology.faceVertices.subarray(3 * face, 3 * face + 3));
}

export function placeOfEdge({ mesh, topology }: Meshed, edge: number): Vector {
  return vectorAt(mesh.coordinates, topology.edgeVertices[2 * edge]);
}
