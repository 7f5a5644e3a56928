// The types of design. Each loads its code only when a case asks for it.
import type { DesignEntry } from '../case/design-schema.ts';
import type { Case } from '../case/read.ts';
import type { Design } from './design.ts';

const DESIGNS: Record<DesignEntry['type'], (given: Case) => Promise<Design>> = {
  sweep: async (given) => (await import('./sweep/design.ts')).readParameterSweep(given),
};

/** Checks all that needs no solve. */
export function designOf(given: Case, { type }: DesignEntry): Promise<Design> {
  return DESIGNS[type](given);
}
