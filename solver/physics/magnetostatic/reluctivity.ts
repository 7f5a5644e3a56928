// The reluctivity ν = (μ₀ μ)⁻¹ of each material, and the forms that are made of it.
import type { VolumeForm } from '../../fem/element-matrices.ts';
import { mediaOf, type Medium } from '../../fem/families.ts';
import { determinant, inverse, tabulate } from '../../linalg/small/matrix.ts';
import { complex } from '../../math/complex.ts';
import { VACUUM_PERMEABILITY } from '../../math/constants.ts';
import type { Material, Model } from '../../maxwell/model.ts';

/** Row by row, in m/H. A static field has no losses, so only the real part of μ counts. */
export function reluctivityOf(material: Material): number[][] {
  const { mu } = material.at(0);
  const permeability = tabulate(3, 3, (i, j) =>
    complex((VACUUM_PERMEABILITY * (mu[3 * i + j].re + mu[3 * j + i].re)) / 2),
  );
  return inverse(permeability).map((row) => row.map(({ re }) => re));
}

/** Whether μ is symmetric and positive definite, as it must be if the field is to store energy. */
export function storesEnergy(material: Material): boolean {
  const mu = material.at(0).mu.map(({ re }) => re);
  const isSymmetric = mu.every((entry, at) => Math.abs(entry - mu[3 * (at % 3) + Math.floor(at / 3)]) <= 1e-6 * mu[0]);
  const whole = determinant(tabulate(3, 3, (i, j) => complex(mu[3 * i + j]))).re;
  return isSymmetric && mu[0] > 0 && mu[0] * mu[4] > mu[1] * mu[3] && whole > 0;
}

/** ∫ ν curl u·curl v + mass u·v */
export function curlForm({ mesh, materials, cellMaterial }: Model, mass = 0): VolumeForm {
  const media = materials.map(reluctivityOf).map(
    (nu): Medium =>
      (test, trial) =>
        test >= 3 ? nu[test - 3][trial - 3] : test === trial ? mass : 0,
  );
  return { mesh, cellMedium: cellMaterial, media: mediaOf('curl', media) };
}
