// How the energy of a solution in each element is shared among polynomial degrees. The field and its curl are expanded in
// polynomials that are orthonormal on the reference element. The energy is that of the system's own norm:
//
//   cell       ∫ |curl E|² / |μ| + k² |ε| |E|²
//   triangle   (h / 2p) ∫ |div f|² + k² |f|²,  for each current f, since the surface operators smooth over about h / 2p.
import { locate } from '../bem/patches.ts';
import { basisSize, tabulateBasis } from '../fem/basis.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE } from '../fem/mapping.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { magnitude } from '../math/complex.ts';
import { wavenumber } from '../math/constants.ts';
import { memoize } from '../math/memoize.ts';
import { tetrahedronRule, triangleRule } from '../math/quadrature.ts';
import { lagrangeShapes, lattice, nodesPerElement, type Dimension } from '../math/simplex.ts';
import { cross, norm, vectorAt } from '../math/vector.ts';
import type { Discretisation } from './discretisation.ts';

/** The energy of each degree from 0 to the element's order, summed over the columns and the mirror images. */
export type Spectrum = Float64Array;

export function cellSpectra({ model, space }: Discretisation, frequency: number, field: DenseMatrix): Spectrum[] {
  const { mesh } = model;
  const { gradients } = lagrangeShapes(3, mesh.order, [0.25, 0.25, 0.25]);
  const weights = model.materials.map((material) => {
    const { epsilon, mu } = material.at(frequency);
    const [permittivity, permeability] = [epsilon, mu].map((tensor) => Math.max(...tensor.map(magnitude)));
    return [wavenumber(frequency) ** 2 * permittivity, 1 / permeability];
  });
  const frame = new Float64Array(FRAME_SIZE);
  return Array.from(space.cells, (cell, element) => {
    cellFrame(mesh, cell, gradients, 0, nodesPerElement(3, mesh.order), frame);
    const factors = weights[model.cellMaterial[cell]].map((weight) => Math.sqrt(weight / Math.abs(frame[DETERMINANT])));
    const vectors = frame.map((x, at) => x * factors[at < 9 ? 0 : 1]);
    const unknowns = space.unknowns.subarray(space.start[element], space.start[element + 1]);
    const spectrum = new Float64Array(space.order[element] + 1);
    for (let first = 0; 2 * first < field.values.length; first += space.size) {
      for (const part of [0, 1]) {
        const coefficients = Float64Array.from(unknowns, (unknown) =>
          unknown < 0 ? 0 : field.values[2 * (first + unknown) + part],
        );
        addEnergies(spectrum, 3, coefficients, vectors);
      }
    }
    return spectrum;
  });
}

export function triangleSpectra(
  { domain, surface }: Discretisation,
  frequency: number,
  currents: DenseMatrix,
): Spectrum[] {
  const spectra = Array.from(domain.surface, (_, triangle) => new Float64Array(surface.order[triangle] + 1));
  const k = wavenumber(frequency);
  surface.order.forEach((order, triangle) => {
    const frame = locate(surface.patches, triangle, 1 / 3, 1 / 3, new Float64Array(9));
    const [s, t] = [vectorAt(frame, 1), vectorAt(frame, 2)];
    const area = norm(cross(s, t));
    const factor = Math.sqrt(Math.sqrt(area) / (2 * order) / area);
    const vectors = new Float64Array(18);
    vectors.set([...t.map((x) => -k * factor * x), ...s.map((x) => k * factor * x)]);
    vectors[15] = factor;
    for (const { start, local, unknown, sign } of [surface.electric, surface.magnetic]) {
      for (let column = 0; column < 2 * currents.columns && start[triangle] < start[triangle + 1]; column++) {
        const coefficients = new Float64Array(basisSize(2, order));
        for (let term = start[triangle]; term < start[triangle + 1]; term++) {
          if (unknown[term] >= surface.size - surface.damperCount) continue;
          coefficients[local[term]] +=
            sign[term] * currents.values[2 * (currents.rows * (column >> 1) + unknown[term]) + (column & 1)];
        }
        addEnergies(spectra[triangle % spectra.length], 2, coefficients, vectors);
      }
    }
  });
  return spectra;
}

/** `vectors` has one for each of the six components of `tabulateBasis`. */
function addEnergies(
  spectrum: Spectrum,
  dimension: Dimension,
  coefficients: Float64Array,
  vectors: Float64Array,
): void {
  const size = coefficients.length;
  for (const { degree, moments } of modesOf(dimension, spectrum.length - 1)) {
    for (let first = 0; first < 6; first += 3) {
      let [x, y, z] = [0, 0, 0];
      for (let component = first; component < first + 3; component++) {
        let sum = 0;
        for (let f = 0; f < size; f++) sum += moments[component * size + f] * coefficients[f];
        x += sum * vectors[3 * component];
        y += sum * vectors[3 * component + 1];
        z += sum * vectors[3 * component + 2];
      }
      spectrum[degree] += x * x + y * y + z * z;
    }
  }
}

/** Orthonormal polynomials by Gram-Schmidt, each with its integrals against the basis, as `[component][function]`. */
const modesOf = memoize((dimension: Dimension, order: number): { degree: number; moments: Float64Array }[] => {
  const { points, weights } = (dimension === 3 ? tetrahedronRule : triangleRule)(2 * order);
  const basis = tabulateBasis(dimension, order, points);
  const width = 6 * basisSize(dimension, order);
  const inner = (a: Float64Array, b: Float64Array): number =>
    weights.reduce((sum, weight, m) => sum + weight * a[m] * b[m], 0);
  const found: Float64Array[] = [];
  return lattice(dimension, order)
    .toSorted((a, b) => b[0] - a[0])
    .map(([rest, ...powers]) => {
      let values = weights.map((_, m) =>
        powers.reduce((value, power, axis) => value * (points[dimension * m + axis] - 0.3) ** power, 1),
      );
      for (const earlier of [...found, ...found]) {
        const share = inner(values, earlier);
        values = values.map((value, m) => value - share * earlier[m]);
      }
      const length = Math.sqrt(inner(values, values));
      found.push(values.map((value) => value / length));
      const moments = new Float64Array(width);
      weights.forEach((weight, m) => {
        for (let at = 0; at < width; at++) moments[at] += ((weight * values[m]) / length) * basis[m * width + at];
      });
      return { degree: order - rest, moments };
    });
});
