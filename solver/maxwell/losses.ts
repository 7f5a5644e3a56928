// The power that a solution loses in materials and on surfaces. Every loss is the imaginary part of a local term of the
// matrix, so it is Im(xᴴ A x) / 2kη for peak amplitudes x, and owes nothing to the far field or the ports.
import { massMatrix } from '../bem/local-matrices.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { basisSize } from '../fem/basis.ts';
import type { SparseMatrix } from '../linalg/sparse/matrix.ts';
import { surfaceLoads } from './coefficients.ts';
import type { Discretisation } from './discretisation.ts';
import { countTerminals } from './ports/gate.ts';

/** In watts, for one column of the surface's unknowns and of the volume's. `fieldLoss` is that of `MaxwellSystem`. */
export async function lostPower(
  discretisation: Discretisation,
  frequency: number,
  fieldLoss: (field: Float64Array) => Promise<number>,
  currents: Float64Array,
  field: Float64Array,
): Promise<number> {
  const { interiorCount, gates, outer = discretisation } = discretisation;
  const x = field.slice().fill(0, 2 * interiorCount, 2 * (interiorCount + countTerminals(gates)));
  const lost = (await fieldLoss(x)) + onSurface(outer, frequency, currents);
  return lost / (2 * wavenumber(frequency) * VACUUM_IMPEDANCE);
}

/** Im(xᴴ y) */
export function imaginaryProduct(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < x.length; at += 2) sum += x[at] * y[at + 1] - x[at + 1] * y[at];
  return sum;
}

/** Im(xᴴ A x). Of a symmetric matrix only the imaginary part counts, which keeps the rounding of the rest out. */
export function lossIn(matrix: SparseMatrix, x: Float64Array): number {
  const { size, rowStart, columns, values, symmetric } = matrix;
  let sum = 0;
  for (let row = 0; row < size; row++) {
    for (let at = rowStart[row], i = 2 * row; at < rowStart[row + 1]; at++) {
      const j = 2 * columns[at];
      sum += values[2 * at + 1] * (x[i] * x[j] + x[i + 1] * x[j + 1]);
      if (!symmetric) sum += values[2 * at] * (x[i] * x[j + 1] - x[i + 1] * x[j]);
    }
  }
  return sum;
}

function onSurface({ domain, surface }: Discretisation, frequency: number, currents: Float64Array): number {
  const loads = surfaceLoads(domain, frequency);
  let sum = 0;
  domain.surface.forEach((_, triangle) => {
    [surface.electric, surface.magnetic].forEach(({ start, local, unknown, sign }, kind) => {
      const loss = loads[4 * triangle + 2 * kind + 1];
      if (loss === 0) return;
      const mass = massMatrix(surface.patches, triangle, surface.order[triangle]);
      const size = basisSize(2, surface.order[triangle]);
      const x = new Float64Array(2 * size);
      for (let term = start[triangle]; term < start[triangle + 1]; term++) {
        if (unknown[term] >= surface.size - surface.damperCount) continue;
        for (const part of [0, 1]) x[2 * local[term] + part] += sign[term] * currents[2 * unknown[term] + part];
      }
      mass.forEach((entry, at) => {
        const [a, b] = [2 * (at % size), 2 * Math.floor(at / size)];
        sum += loss * entry * (x[a] * x[b] + x[a + 1] * x[b + 1]);
      });
    });
  });
  return sum;
}
