// All that evaluating a field needs, as plain data. Users keep it in files, so it stands alone: it does not depend on how
// a later version would repair or number the mesh.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { complex, multiply } from '../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { invert } from './coefficients.ts';
import type { Discretisation } from './discretisation.ts';
import { AIR } from './domain.ts';
import type { Model, Tensor } from './model.ts';
import type { Shape } from './shape.ts';
import { wholeField, wholeShape } from './symmetry/whole-solution.ts';

/** The unknowns of one frequency, with a column for each excitation. */
export interface Solution {
  frequency: number;
  currents: DenseMatrix;
  field: DenseMatrix;
  /** j μ⁻¹ / kη of each material. */
  curlToMagnetic: Tensor[];
}

type Stored = Omit<Solution, 'currents' | 'field'> &
  Record<'currents' | 'field', Omit<DenseMatrix, 'values'> & { values: Float32Array }>;

export function shapeOf(discretisation: Discretisation): Shape {
  const { model, space, surface } = discretisation;
  const { domain } = discretisation.outer ?? discretisation;
  const isAir = (side: number): number => Number(domain.medium[side] === AIR);
  const airSide = Int8Array.from(domain.surface, (face) => isAir(2 * face) - isAir(2 * face + 1));
  const shape = { mesh: model.mesh, cellMaterial: model.cellMaterial, space, surface, airSide };
  return domain.cut ? wholeShape(shape, model, domain.surface, domain.cut) : shape;
}

export function solutionOf(model: Model, frequency: number, currents: DenseMatrix, field: DenseMatrix): Solution {
  const factor = complex(0, 1 / (wavenumber(frequency) * VACUUM_IMPEDANCE));
  const curlToMagnetic = model.materials.map((material) =>
    invert(material.at(frequency).mu).map((entry) => multiply(entry, factor)),
  );
  return { frequency, currents, field: model.driven ? wholeField(model, field) : field, curlToMagnetic };
}

/** Seven digits are plenty for pictures. */
export function inSinglePrecision({ currents, field, ...rest }: Solution): Stored {
  const [first, second] = [currents, field].map((matrix) => ({ ...matrix, values: new Float32Array(matrix.values) }));
  return { ...rest, currents: first, field: second };
}

export function fromStored(stored: unknown): Solution {
  const { currents, field, ...rest } = stored as Stored;
  const [first, second] = [currents, field].map((matrix) => ({ ...matrix, values: sharedFloat64(matrix.values) }));
  return { ...rest, currents: first, field: second };
}
