// The potential of each conductor at one volt with all others at none:  ∫ ∇w · ε∇v + ∮ α w v = 0  for every w of H¹ that
// is zero on the conductors.
import { continuousSpace, type HeldSpace } from '../../fem/continuous.ts';
import { mediaOf } from '../../fem/families.ts';
import { Sampler } from '../../fem/sampler.ts';
import { denseMatrix, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { ONE } from '../../math/complex.ts';
import type { Problem } from '../../multilevel/problem.ts';
import type { Arrangement } from './arrangement.ts';
import { openEntries } from './open-faces.ts';

/** Its last unknowns are the conductors' voltages. */
export function potentialSpace(arrangement: Arrangement, order: Uint8Array): HeldSpace {
  const { mesh, topology, cells, conductors, grounded } = arrangement;
  const holds = [{ facets: grounded }, ...conductors.map((facets) => ({ facets, tied: true }))];
  return continuousSpace({ mesh, topology, cells, family: 'scalar', order, holds });
}

export function potentialProblem(arrangement: Arrangement, space: HeldSpace): Problem {
  const { mesh, cellMedium, permittivities } = arrangement;
  const media = mediaOf(
    'scalar',
    permittivities.map((tensor) => (test, trial) => (test < 3 && trial < 3 ? tensor[3 * test + trial] : 0)),
  );
  const entries = openEntries(arrangement, new Sampler(mesh, space), (point, alpha) =>
    point.basisRow(3).map((value) => value * Math.sqrt(alpha)),
  );
  return { space, form: { mesh, cellMedium, media }, entries, symmetric: true };
}

/** A column for each conductor. */
export function unitVoltages({ size, free }: HeldSpace): DenseMatrix {
  const potentials = denseMatrix(size, size - free);
  for (let column = 0; column < potentials.columns; column++) setEntry(potentials, free + column, column, ONE);
  return potentials;
}
