// A mesh with its physics, in SI units and with the time factor exp(+jωt): a passive ε has a negative imaginary part.
import type { Complex } from '../math/complex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';

/** Nine entries, row by row. */
export type Tensor = readonly Complex[];

export interface Material {
  name: string;
  /** Relative permittivity, with conductivity included, and relative permeability. */
  at(frequency: number): { epsilon: Tensor; mu: Tensor };
}

export type Boundary =
  | { type: 'pec' | 'pmc' | 'open' }
  /** `impedance` is opaque, with E = Z n × H on each side. Fields pass through a `sheet`, which carries J = E / Z. */
  | { type: 'impedance' | 'sheet'; ohms: (frequency: number) => Complex };

/** In `cellMaterial`: a solid perfect conductor. */
export const METAL = -1;
/** In `triangleBoundary`: the case says nothing of this triangle. */
export const UNNAMED = -1;

export interface Model {
  mesh: Mesh;
  topology: Topology;
  materials: Material[];
  /** An index into `materials` for each tetrahedron, or `METAL`. */
  cellMaterial: Int32Array;
  boundaries: Boundary[];
  /** An index into `boundaries` for each triangle, or `UNNAMED`. An unnamed triangle lies on a tetrahedron. */
  triangleBoundary: Int32Array;
  /** The length unit that the user works in, for messages that name a place. */
  unit: { name: string; metres: number };
}
