// The types of design. Each loads its code only when a case asks for it.
import type { Case } from '../case/read.ts';
import type { DesignEntry } from '../case/schemas/design.ts';
import type { Design } from './design.ts';

const DESIGNS: Record<DesignEntry['type'], (given: Case) => Promise<Design>> = {
  sweep: async (given) => (await import('./sweep/design.ts')).readParameterSweep(given),
  optimise: async (given) => new (await import('./optimise/design.ts')).Optimisation(given),
  tolerance: async (given) => (await import('./tolerance/design.ts')).readTolerance(given),
};

/** Checks all that needs no solve. */
export function designOf(given: Case, { type }: DesignEntry): Promise<Design> {
  return DESIGNS[type](given);
}
