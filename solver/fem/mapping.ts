// The map from the reference tetrahedron onto a cell. With the tangents t_i = ∂x/∂ξ_i, their cofactors c_i = t_j × t_k
// and J = t_i · c_i, an H(curl) function is Σ c_i û_i / J and its curl is Σ t_i (curl û)_i / J.
import { lattice, nodesPerElement, type Dimension } from '../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh/mesh.ts';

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

/** The same for a triangle, whose third tangent is its unit normal. Triangles in one plane have the same, so J has a sign. */
function triangleFrame(
  { order, coordinates, triangles: { nodes } }: Mesh,
  triangle: number,
  gradients: Float64Array,
  from: number,
  nodeCount: number,
  frame: Float64Array,
): void {
  const first = triangle * nodesPerElement(2, order);
  frame.fill(0);
  for (let node = 1; node < nodeCount; node++) {
    for (let axis = 0; axis < 3; axis++) {
      const x = coordinates[3 * nodes[first + node] + axis] - coordinates[3 * nodes[first] + axis];
      frame[TANGENTS + axis] += x * gradients[from + 2 * node];
      frame[TANGENTS + 3 + axis] += x * gradients[from + 2 * node + 1];
    }
  }
  completeFrame(frame);
  const area = Math.hypot(frame[6], frame[7], frame[8]);
  const leading = Math.abs(frame[8]) > 1e-6 * area ? 8 : Math.abs(frame[7]) > 1e-6 * area ? 7 : 6;
  const side = Math.sign(frame[leading]);
  for (let axis = 0; axis < 3; axis++) frame[TANGENTS + 6 + axis] = (side * frame[6 + axis]) / area;
  completeFrame(frame);
}

export const ELEMENT_FRAMES = { 2: triangleFrame, 3: cellFrame };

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
export function curvedCellTest(mesh: Mesh, dimension: Dimension = 3): (cell: number) => boolean {
  const [{ order, coordinates }, { nodes }] = [mesh, elementsOf(mesh, dimension)];
  if (order === 1) return () => false;
  const labels = lattice(dimension, order);
  return (cell) => {
    const first = cell * labels.length;
    let [offset, size] = [0, 0];
    for (let node = dimension + 1; node < labels.length; node++) {
      for (let axis = 0; axis < 3; axis++) {
        const x = coordinates[3 * nodes[first + node] + axis];
        let straight = 0;
        for (let v = 0; v <= dimension; v++) straight += labels[node][v] * coordinates[3 * nodes[first + v] + axis];
        offset = Math.max(offset, Math.abs(x - straight / order));
        size = Math.max(size, Math.abs(x - coordinates[3 * nodes[first] + axis]));
      }
    }
    return offset > STRAIGHTNESS * size;
  };
}
