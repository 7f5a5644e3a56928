// Conductors in dielectrics, with  div ε∇u = 0  between them. Here ε is relative, so a capacitance is a length.
import { inverse, tabulate } from '../../linalg/small/matrix.ts';
import { complex } from '../../math/complex.ts';
import type { Vector } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Topology } from '../../mesh/topology.ts';

/** Faces through which the field goes on to infinity, falling as if from one point. See `open-faces.ts`. */
export interface OpenFaces {
  faces: Int32Array;
  centre: Vector;
  /** The potential falls as r to minus this power: 1, and one more for each plane that is at zero volts. */
  decay: number;
}

export interface Dielectrics {
  mesh: Mesh;
  topology: Topology;
  /** Those that have a field. */
  cells: Int32Array;
  /** For each cell of the mesh, an index into `permittivities`, which are symmetric and go row by row. */
  cellMedium: Int32Array;
  permittivities: number[][];
  open?: OpenFaces;
}

export interface Arrangement extends Dielectrics {
  /** The faces of each terminal, and after them those of each floating conductor. No two have a point in common. */
  conductors: Int32Array[];
  terminals: number;
  /** Faces at zero volts, and faces that no flux crosses. */
  grounded: Int32Array;
  insulating: Int32Array;
}

export function invertTensor(tensor: number[]): number[] {
  return inverse(tabulate(3, 3, (i, j) => complex(tensor[3 * i + j]))).flatMap((row) => row.map(({ re }) => re));
}

/** Writes the tensor times three values that lie `step` apart, from `out[at]` on. */
export function applyTensor(tensor: number[], x: ArrayLike<number>, step: number, out: Float64Array, at = 0): void {
  for (let i = 0; i < 3; i++)
    out[at + i] = tensor[3 * i] * x[0] + tensor[3 * i + 1] * x[step] + tensor[3 * i + 2] * x[2 * step];
}
