// The two spheres behind the headline figures, at a wavelength of one metre.
import { complex, ONE } from '../../solver/math/complex.ts';
import { caseFile } from './cases.ts';
import { shape, sphereSurface } from './shapes.ts';

/** A metal core of radius 0.5 m under 0.05 m of ε = 4 − j. */
export function coatedSphere() {
  const geo = `Sphere(1) = {0, 0, 0, 0.55}; Sphere(2) = {0, 0, 0, 0.5};
    BooleanDifference(3) = { Volume{1}; Delete; } { Volume{2}; Delete; };
    Physical Volume("coating") = {3}; Mesh.HighOrderOptimize = 1;`;
  const physics = { materials: { lossy: { epsilon: [4, 1] } }, regions: { coating: 'lossy' } };
  return {
    file: caseFile(shape(geo, { size: 0.2, order: 2 }), physics),
    sphere: { core: { radius: 0.5, surface: 'pec' }, layers: [{ radius: 0.55, epsilon: complex(4, -1), mu: ONE }] },
  };
}

export function metalSphere() {
  return {
    file: caseFile(sphereSurface(1, 0.4, 3), { boundaries: { skin: 'pec' }, solver: { order: 3 } }),
    sphere: { core: { radius: 1, surface: 'pec' }, layers: [] },
  };
}
