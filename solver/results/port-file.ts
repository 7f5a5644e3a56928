// ports.bin: where each port and lumped element lies, and the modes of the wave ports. Lengths are in metres.
import { join } from 'node:path';
import type { Complex } from '../math/complex.ts';
import type { Vector } from '../math/vector.ts';
import { readStored, seal, unseal } from './sealed.ts';

export const PORT_FILE = 'ports.bin';
const FORMAT = 1;

export interface ModeView {
  gamma: Complex;
  ohms: Complex;
  /** Known for a line, and for a guide with one isotropic filling. The cut-off is in hertz. */
  kind?: 'TEM' | 'Quasi-TEM' | 'TE' | 'TM';
  cutOff?: number;
  /** At each point: E along the two axes at the instant when it is strongest, and the magnitude of all of E. */
  field: Float32Array;
}

/** The whole cross-section of a wave port, with its images in the symmetry planes that cut it. */
export interface SectionView {
  frequency: number;
  axes: [Vector, Vector];
  /** Two coordinates each, along the axes. */
  points: Float32Array;
  triangles: Int32Array;
  /** Pairs of points. A rim is any other end of the port, and a mirror is a symmetry plane. */
  lines: Record<'metal' | 'rim' | 'interface' | 'mirror', Int32Array>;
  modes: ModeView[];
}

export interface PortView {
  /** Among the case's ports and then its elements. */
  index: number;
  centre: Vector;
  /** A unit vector from minus to plus across a gap, or into the model from a wave port. */
  direction: Vector | 'radial';
  section?: SectionView;
}

export function portFile(ports: PortView[]): Buffer {
  return seal({ format: FORMAT, ports });
}

/** Undefined if the file is missing, damaged, or from a later version. */
export function readPortFile(folder: string): PortView[] | undefined {
  try {
    const { format, ports } = unseal(readStored(join(folder, PORT_FILE)));
    return format === FORMAT && Array.isArray(ports) ? (ports as PortView[]) : undefined;
  } catch {
    return undefined;
  }
}
