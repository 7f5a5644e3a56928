// What an `rcs` study is asked for. Angles stay in degrees here, because the result tables repeat them exactly.
import type { Differentiated } from '../derivatives/settings.ts';
import type { Target } from '../imaging/target.ts';
import type { Plan, StudySettings } from '../study.ts';

export interface Angles {
  theta: number;
  phi: number;
}

/** The directions over which the RCS is averaged: of a monostatic radar, or else of the observers of `incident`. */
export interface Sector {
  directions: Angles[];
  incident?: Angles[];
  frequencies: number[];
}

export interface RcsSettings extends StudySettings {
  /** Where the radar stands; may be empty. */
  monostatic: Angles[];
  /** Every observer is paired with every incident direction. */
  bistatic?: { incident: Angles[]; observers: Angles[] };
  /** The wave whose currents and fields are exported, and at which frequencies, if any. */
  fields?: { incident: Angles; frequencies: number[] };
  /** Whether to keep the solution for that wave, or else for the first one. */
  keepSolution?: boolean;
  sensitivity?: Sector;
  /** What range profiles and an image of a model add to its plan. */
  imaging?: (target: Target) => Pick<Plan, 'notices' | 'warnings' | 'closing'>;
  derivatives?: Differentiated[];
}

/** The wave for the fields comes first, then the bistatic ones, then the monostatic ones. */
export function incidentWaves({ fields, bistatic, monostatic }: RcsSettings): Angles[] {
  return [...(fields ? [fields.incident] : []), ...(bistatic?.incident ?? []), ...monostatic];
}
