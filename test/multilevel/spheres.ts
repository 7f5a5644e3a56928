// The coated spheres of Chanaud and others (2013), with a core of 0.5 m under 0.2 m of each material, at k = π.
import { caseFile, ONE_METRE } from '../scattering/cases.ts';
import { onion } from '../scattering/shapes.ts';

/** ε and μ, as a case gives them. */
// prettier-ignore
export const COATS = {
  'ε = 2, μ = 1': [[2, 0], [1, 0]],
  'ε = 4, μ = 2': [[4, 0], [2, 0]],
  'ε = 8, μ = 4': [[8, 0], [4, 0]],
  'ε = μ = 1 − j': [[1, 1], [1, 1]],
  'ε = μ = 2 − 2j': [[2, 2], [2, 2]],
  'ε = μ = 4 − 4j': [[4, 4], [4, 4]],
};

export function thickCoat([epsilon, mu], size, solver) {
  const value = ([re, loss]) => ({ re, im: -loss });
  return {
    file: caseFile(onion([0.5, 0.7], size, 2), {
      materials: { coat: { epsilon, mu } },
      regions: { v1: 'coat' },
      boundaries: { s0: 'pec' },
      study: { frequencies: ONE_METRE / 2 },
      solver: { method: 'multigrid', order: 2, ...solver },
    }),
    sphere: {
      core: { radius: 0.5, surface: 'pec' },
      layers: [{ radius: 0.7, epsilon: value(epsilon), mu: value(mu) }],
    },
  };
}
