// The modes of a wave port.
import { InputError } from '../../errors.ts';
import type { Complex } from '../../math/complex.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Port } from '../model.ts';
import type { Gate } from './gates.ts';

/** Weights on unknowns. One unknown may come several times. */
export type Coupling = { unknown: number; weight: Complex }[];

/** Its fields e and h are scaled to ∫ e × h · n = 1, without conjugates, where n points into the model. */
export interface Mode {
  /** It runs into the model as exp(−γz). */
  gamma: Complex;
  /** The characteristic impedance. */
  ohms: Complex;
  /** ∫ v × h · n for each function v of the volume. */
  coupling: Coupling;
}

export function terminalCount(port: Port): number {
  return port.modes;
}

/** At most `gate.count`, the driven ones first. */
export function portModes(_discretisation: Discretisation, gate: Gate, _frequency: number): Mode[] {
  throw new InputError(gate.port.blame('is a wave port, which this version cannot solve.', [0, 0, 0]));
}
