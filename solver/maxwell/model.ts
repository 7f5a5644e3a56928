// A mesh with its physics, in SI units and with the time factor exp(+jωt): a passive ε has a negative imaginary part.
import type { Finding } from '../errors.ts';
import type { Complex } from '../math/complex.ts';
import type { Vector } from '../math/vector.ts';
import type { Refined } from '../mesh/lineage.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MirrorPlane } from '../mesh/mirror-plane.ts';
import type { Topology } from '../mesh/topology.ts';

/** Nine entries, row by row. */
export type Tensor = readonly Complex[];

/** For heat and vibration. Each is there only if the case gives it. */
export interface Bulk {
  density?: number;
  thermalConductivity?: number;
  specificHeat?: number;
  youngModulus?: number;
  poissonRatio?: number;
}

export interface Material {
  name: string;
  /** In siemens per metre. */
  conductivity?: number;
  bulk?: Bulk;
  /** Relative permittivity, with conductivity included unless the frequency is zero, and relative permeability. */
  at(frequency: number): { epsilon: Tensor; mu: Tensor };
  /** Of a perfectly matched layer: the decibels that a normal wave loses there and back. See `absorbers.ts`. */
  layer?: { attenuation: number };
}

export type Boundary =
  /** A wave `port` is free on the side of its cells, and metal behind. */
  | { type: 'pec' | 'pmc' | 'open' | 'port' }
  /** `impedance` is opaque, with E = Z n × H on each side. Fields pass through a `sheet`, which carries J = E / Z. */
  | { type: 'impedance' | 'sheet'; ohms: (frequency: number) => Complex; absorbs?: true };

/** A port, or a lumped element, which is a port that is never driven. */
export interface Port {
  type: 'lumped' | 'wave';
  name?: string;
  triangles: Int32Array;
  /** How many ports of the network it makes. */
  modes: number;
  /** From minus to plus across a gap, or along the first mode's field. */
  direction?: Vector | 'radial';
  /** The reference impedance. Without one, each mode is its own reference. */
  impedance?: Complex;
  /** What it ends in. Without a load, each mode is absorbed. */
  load?: (frequency: number) => Complex;
  /** How far the reference plane lies inside the model. */
  deembed: number;
  /** Completes a sentence that begins with the port's name and the place. */
  blame(cause: string, place: Vector): Finding;
}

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
  ports: Port[];
  /** Absent if there are none. A ground comes last. See `symmetry/planes.ts`. */
  planes?: MirrorPlane[];
  /** Whether the field comes from the ports, and not from outside. */
  driven?: boolean;
  /** The same on the mesh that this one is a refinement of. */
  coarser?: Omit<Refined, 'mesh'> & { model: Model };
  /** The length unit that the user works in, for messages that name a place. */
  unit: { name: string; metres: number };
}
