// One discrete problem on a smooth body, as plain data that a worker can take.
import { basisSize } from './basis.ts';
import type { SmoothBody } from './body.ts';
import type { Formulation } from './formulation.ts';
import { HYBRID } from './hybrid.ts';
import { RESONANCE_FREE } from './resonance-free.ts';
import { gaussRings, type Rings } from './rings.ts';

const FORMULATIONS = { 'resonance-free': RESONANCE_FREE, hybrid: HYBRID };

export interface Problem {
  body: SmoothBody;
  k: number;
  /** The highest of the unknown's harmonics. */
  degree: number;
  formulation: keyof typeof FORMULATIONS;
}

type Space = Pick<Problem, 'degree' | 'formulation'>;

export const formulationOf = ({ formulation }: Space): Formulation => FORMULATIONS[formulation];

/** With the two idle places of l = 0. */
export const sizeOf = (space: Space): number => basisSize(formulationOf(space).basis, space.degree);

export const unknownsOf = (space: Space): number => sizeOf(space) - 2;

/** The rule that tests the equation. */
export const outerRings = ({ degree }: Space): Rings => gaussRings(degree + 1);

/** The rule of the operator. Its degree must exceed the unknown's by a factor, or the convergence stalls. */
export const innerRings = ({ degree }: Space): Rings => gaussRings(2 * degree + 1);
