// The nearby values of a parameter between which its case's expressions are differenced. That costs no solve.
import type { Case } from '../../case/read.ts';
import { Scope } from '../../case/scope.ts';
import { withPowers } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import { readPhysics, type Physics } from '../model/model.ts';

export interface Shifted {
  weight: number;
  given: Case;
  physics: Physics;
}

/** The step as a share of the value, and the step from zero. The slope then has about ten digits. */
const STEP = { share: 1e-5, fromZero: 1e-9 };
/** A step that changes no value by this share drowns in rounding, as in "4 + x" for a tiny x, and is made longer. */
const LEAST_CHANGE = 1e-9;
const [LENGTHENING, MOST_LENGTHENINGS] = [1e3, 5];
/** Multiples of the step with their weights: central, or one-sided where a loss is zero. All are of second order. */
// prettier-ignore
const STENCILS = [[[1, 0.5], [-1, -0.5]], [[1, 2], [2, -0.5]], [[-1, -2], [-2, 0.5]]];

/** Nothing if the case is unsound on both sides, or if a boundary changes its type. */
export function stencilOf(given: Case, name: string, frequencies: readonly number[]): Shifted[] | undefined {
  const ends = [frequencies[0], frequencies[frequencies.length - 1]];
  const [own, { value }] = [readPhysics(given, ends), given.scope.measure(name, given.place)];
  const values = valuesOf(own, ends);
  const isSeen = ({ physics }: Shifted): boolean =>
    valuesOf(physics, ends).some((other, i) => Math.abs(other - values[i]) > LEAST_CHANGE * Math.abs(values[i]));
  const withStep = (step: number): Shifted[] | undefined => {
    for (const stencil of STENCILS) {
      const points = stencil.flatMap(([steps, weight]) => {
        const shifted = shift(given, name, value + steps * step, ends);
        return shifted && typesOf(shifted.physics) === typesOf(own) ? [{ ...shifted, weight: weight / step }] : [];
      });
      if (points.length === stencil.length) return points;
    }
    return undefined;
  };
  const step = STEP.share * Math.abs(value) || STEP.fromZero;
  const first = withStep(step);
  for (let [found, i] = [first, 1]; found && i <= MOST_LENGTHENINGS; found = withStep(step * LENGTHENING ** i++))
    if (found.some(isSeen)) return found;
  return first;
}

function shift(given: Case, name: string, value: number, frequencies: number[]): Omit<Shifted, 'weight'> | undefined {
  const { file, unit, place } = given;
  const { powers } = given.scope.measure(name, place);
  const parameters = { ...file.parameters, [name]: `${value} ${withPowers(powers)}` };
  try {
    const shifted = { ...given, scope: new Scope(parameters, {}, unit.metres, place.at('parameters')) };
    return { given: shifted, physics: readPhysics(shifted, frequencies) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function typesOf({ boundaries, boundaryKeys }: Physics): string {
  return Array.from(boundaryKeys.values(), (index) => boundaries[index].type).join();
}

function valuesOf({ materials, boundaries, boundaryKeys }: Physics, frequencies: number[]): number[] {
  const walls = Array.from(boundaryKeys.values(), (index) => boundaries[index]);
  return frequencies
    .flatMap((frequency) => [
      ...materials.flatMap((material) => Object.values(material.at(frequency)).flat()),
      ...walls.flatMap((wall) => ('ohms' in wall ? [wall.ohms(frequency)] : [])),
    ])
    .flatMap(({ re, im }) => [re, im]);
}
