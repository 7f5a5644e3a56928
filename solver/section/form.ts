// The media of a cross section as the form of some finite elements.
import { curvedDegree, type VolumeForm } from '../fem/element-matrices.ts';
import { mediaOf, type Medium as FormMedium } from '../fem/families.ts';
import { Sampler } from '../fem/sampler.ts';
import type { Space } from '../fem/space.ts';
import { magnitude, ONE, subtract, ZERO, type Complex } from '../math/complex.ts';
import { sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import type { Grid } from './grid.ts';
import type { Medium, PlaneTensor } from './model.ts';

export type Tensors = ReturnType<Medium['at']>;

const IDENTITY: PlaneTensor = [ONE, ZERO, ZERO, ONE, ONE];
export const FREE_SPACE: Tensors = { epsilon: IDENTITY, mu: IDENTITY };

/** Of a function's two rows in the plane, row by row, and of its last row. */
export interface Weights {
  plane: readonly Complex[];
  last: Complex;
}

export interface SectionForm extends VolumeForm {
  symmetric: boolean;
}

/** The scalar and the Bernstein-Bézier families both end with it. */
export const LAST_ROW = 3;

/** A graded medium has an entry for each point of each of its triangles. `weightsOf` hears which triangle it is asked for. */
export function formOn(
  { mesh, triangles }: Grid,
  space: Space,
  media: Medium[],
  frequency: number,
  weightsOf: (tensors: Tensors, cell: number) => Weights,
): SectionForm {
  const [cellMedium, varies] = [sharedInt32(triangles.length), sharedUint8(triangles.length)];
  const [sampler, uniform] = [new Sampler(mesh, space), new Map<number, number>()];
  const all: Weights[] = [];
  triangles.forEach(({ region }, cell) => {
    const { at, isGraded } = region < 0 ? { at: () => FREE_SPACE, isGraded: false } : media[region];
    cellMedium[cell] = uniform.get(region) ?? all.length;
    varies[cell] = Number(isGraded);
    if (uniform.has(region)) return;
    if (!isGraded) return void uniform.set(region, all.push(weightsOf(at(frequency, [0, 0]), cell)) - 1);
    for (const { position } of sampler.over(curvedDegree(mesh, space.order[cell]), [cell]))
      all.push(weightsOf(at(frequency, [position[0], position[1]]), cell));
  });
  const mediumOf =
    ({ plane, last }: Weights): FormMedium =>
    (test, trial) =>
      test < 2 && trial < 2 ? plane[2 * test + trial] : test === LAST_ROW && trial === LAST_ROW ? last : 0;
  const symmetric = all.every(({ plane: [uu, uv, vu] }) => magnitude(subtract(uv, vu)) <= 1e-13 * magnitude(uu));
  return { mesh, cellMedium, varies, media: mediaOf(space.family ?? 'curl', all.map(mediumOf)), symmetric };
}
