// The smooth body that a case describes.
import type { Work } from '../../cad/assembly.ts';
import type { Case } from '../../case/read.ts';
import { expandBody, type SmoothBody } from '../../spectral/body.ts';
import type { Findings } from '../study.ts';

export interface FoundBody extends Findings {
  body: SmoothBody;
  /** How far it lies from what was drawn, at most, as a share of its radius. Zero if it is exact. */
  fitError: number;
}

export function findBody(given: Case & { path: string }, work: Work): Promise<FoundBody> {
  const { file, scope, place } = given;
  const [solid, at] = [file.geometry.solids?.[0], place.at('geometry', 'solids', 0)];
  work.onStep?.('Fitting the body', 0);
  if (solid?.type !== 'sphere' && solid?.type !== 'ellipsoid') throw at.error('draw a sphere or an ellipsoid.');
  const radii = solid.type === 'sphere' ? [solid.radius, solid.radius, solid.radius] : solid.radii;
  const [a, b, c] = radii.map((radius) => scope.positive(radius, 'length', at));
  const body = expandBody(([x, y, z]) => [a * x, b * y, c * z], 1);
  return Promise.resolve({ body, fitError: 0, notices: [], warnings: [] });
}
