// Where a port meets the field, and how many terminals it has there.
import type { Patches } from '../../bem/patches.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import type { Port } from '../model.ts';
import type { Gap } from './gap.ts';

/** Modes beyond the driven ones that leave without an echo. All others meet a magnetic wall. */
const ABSORBED = 4;

export function terminalCount(port: Port): number {
  return port.type === 'wave' ? port.modes + ABSORBED : 1;
}

export interface Gate {
  port: Port;
  faces: number[];
  patches: Patches;
  /** The side of each face that has a cell. Absent if the port lies in unmeshed air. */
  sides?: number[];
  /** Of a lumped port. */
  gap?: Gap;
  /** Its terminals among those of all gates. */
  first: number;
  count: number;
}

export function centreOf({ balls }: Patches, triangle: number): Vector {
  return vectorAt(balls.subarray(4 * triangle), 0);
}

export function countTerminals(gates: readonly Gate[]): number {
  return gates.reduce((sum, { count }) => sum + count, 0);
}
