// The map from the reference tetrahedron onto a cell. With the tangents t_i = ∂x/∂ξ_i, their cofactors c_i = t_j × t_k
// and J = t_i · c_i, an H(curl) function is Σ c_i û_i / J and its curl is Σ t_i (curl û)_i / J.
import { lattice, nodesPerElement } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** A frame is c_0, c_1, c_2, t_0, t_1, t_2 and J: the vectors match the six components of `tabulateBasis`. */
export const FRAME_SIZE = 19;
export const TANGENTS = 9;
export const DETERMINANT = 18;

/** Nodes this close to the straight element, as a share of its size, differ from it by rounding alone. */
const STRAIGHTNESS = 1e-10;

/** Fills `frame` from the gradients of the first `nodeCount` shape functions, which begin at `gradients[from]`. */
export function cellFrame(
  mesh: Mesh,
  cell: number,
  gradients: Float64Array,
  from: number,
  nodeCount: number,
  frame: Float64Array,
): void {
  const first = cell * nodesPerElement(3, mesh.order);
  const { coordinates } = mesh;
  const { nodes } = mesh.tetrahedra;
  for (let axis = 0; axis < 3; axis++) {
    const origin = coordinates[3 * nodes[first] + axis];
    let t0 = 0;
    let t1 = 0;
    let t2 = 0;
    for (let node = 1; node < nodeCount; node++) {
      const x = coordinates[3 * nodes[first + node] + axis] - origin;
      t0 += x * gradients[from + 3 * node];
      t1 += x * gradients[from + 3 * node + 1];
      t2 += x * gradients[from + 3 * node + 2];
    }
    frame[TANGENTS + axis] = t0;
    frame[TANGENTS + 3 + axis] = t1;
    frame[TANGENTS + 6 + axis] = t2;
  }
  completeFrame(frame);
}

/** Finds the cofactors and J from the tangents. */
export function completeFrame(frame: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    const j = TANGENTS + 3 * ((i + 1) % 3);
    const k = TANGENTS + 3 * ((i + 2) % 3);
    frame[3 * i] = frame[j + 1] * frame[k + 2] - frame[j + 2] * frame[k + 1];
    frame[3 * i + 1] = frame[j + 2] * frame[k] - frame[j] * frame[k + 2];
    frame[3 * i + 2] = frame[j] * frame[k + 1] - frame[j + 1] * frame[k];
  }
  frame[DETERMINANT] = frame[0] * frame[TANGENTS] + frame[1] * frame[TANGENTS + 1] + frame[2] * frame[TANGENTS + 2];
}

/** Returns a test of whether a cell differs from the straight one through its vertices. */
export function curvedCellTest({ order, coordinates, tetrahedra: { nodes } }: Mesh): (cell: number) => boolean {
  if (order === 1) return () => false;
  const labels = lattice(3, order);
  return (cell) => {
    const first = cell * labels.length;
    let [offset, size] = [0, 0];
    for (let node = 4; node < labels.length; node++) {
      for (let axis = 0; axis < 3; axis++) {
        const x = coordinates[3 * nodes[first + node] + axis];
        let straight = 0;
        for (let v = 0; v < 4; v++) straight += labels[node][v] * coordinates[3 * nodes[first + v] + axis];
        offset = Math.max(offset, Math.abs(x - straight / order));
        size = Math.max(size, Math.abs(x - coordinates[3 * nodes[first] + axis]));
      }
    }
    return offset > STRAIGHTNESS * size;
  };
}
