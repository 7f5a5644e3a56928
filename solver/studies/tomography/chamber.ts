// The misfit of a contrast and its gradient. With the scale σ of each entry and their number N,
//
//   m² = Σ |S − D|² / σ² N,          d(½ m²) = Re Σ Rᵢⱼ dSᵢⱼ,          R = (S − D)* / σ² N.
//
// By reciprocity dS = L (Eᵀ dA E) a⁻¹, for the fields E of the ports and the small matrices L and a of their waves. So the
// adjoint fields are a combination of those same fields, F = E (Lᵀ R a⁻ᵀ)ᵀ, and take no solve at all.
import type { Space } from '../../fem/space.ts';
import { denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { multiplyDense } from '../../linalg/dense/product.ts';
import { inverse, product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { addMultiple } from '../../math/complex-array.ts';
import { conjugate, divide, magnitude, multiply, ONE, scale, subtract, ZERO } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Planned } from '../../maxwell/choose.ts';
import { CoupledSystem, type Formed } from '../../maxwell/system.ts';
import type { Job } from '../../parallel/job.ts';
import { Garbage } from '../../parallel/release.ts';
import { ContrastMatrices } from '../../physics/tomography/contrast.ts';
import type { Fit } from '../../physics/tomography/invert.ts';
import { portExcitations, scatteringSlope, waveMatrices } from '../antenna/drive.ts';
import type { TomographySettings } from './settings.ts';

/** One frequency. */
export interface Comparison {
  frequency: number;
  /** S of the first guess, and the data in the model's terms. */
  empty: SmallMatrix;
  data: SmallMatrix;
  /** 1 / σ², or zero for an entry that was not measured. */
  weights: number[][];
}

export interface ChamberFit extends Fit {
  /** S at each frequency. */
  networks: SmallMatrix[];
  residual: number;
}

interface Response {
  s: SmallMatrix;
  /** L and a⁻¹. */
  left: SmallMatrix;
  right: SmallMatrix;
  field: DenseMatrix;
  residual: number;
}

export const UNRELEASED_BYTES = 2e8;

export class Chamber {
  readonly comparisons: Comparison[] = [];
  private readonly formed: Formed[] = [];
  private readonly planned: Planned;
  private readonly system: CoupledSystem;
  private readonly matrices: ContrastMatrices;
  private readonly garbage = new Garbage(UNRELEASED_BYTES);

  private constructor(planned: Planned, space: Space) {
    const system = planned.createSystem();
    if (!(system instanceof CoupledSystem)) throw new RangeError('Tomography needs the direct solver.');
    [this.planned, this.system, this.matrices] = [planned, system, new ContrastMatrices(planned.discretisation, space)];
  }

  /** Forms what no contrast changes, and solves the first guess. */
  static async of(planned: Planned, space: Space, settings: TomographySettings, job: Job): Promise<Chamber> {
    const chamber = new Chamber(planned, space);
    for (const [i, frequency] of settings.frequencies.entries()) {
      chamber.formed.push(await chamber.system.form(frequency, planned.cost.seconds, job));
      const { s } = await chamber.respond(i, frequency, new Float64Array(2 * space.size), job);
      chamber.comparisons.push(compare(frequency, s, settings.data[i], settings.empty?.[i]));
    }
    return chamber;
  }

  async fitOf(contrast: Float64Array, job: Job): Promise<ChamberFit> {
    const count = this.comparisons.flatMap(({ weights }) => weights.flat()).filter(Boolean).length;
    const [gradient, networks] = [new Float64Array(contrast.length), [] as SmallMatrix[]];
    let [square, residual] = [0, 0];
    for (const [band, { frequency, data, weights }] of this.comparisons.entries()) {
      const { s, left, right, field, ...effort } = await this.respond(band, frequency, contrast, job);
      const pulls = tabulate(s.length, s.length, (j, i) => {
        const miss = subtract(s[i][j], data[i][j]);
        square += (weights[i][j] * magnitude(miss) ** 2) / count;
        return scale(conjugate(miss), weights[i][j] / count);
      });
      const adjoints = multiplyDense(field, denseOf(product(product(right, pulls), left)));
      addMultiple(gradient, ONE, this.matrices.gradient(wavenumber(frequency), field, adjoints));
      networks.push(s);
      residual = Math.max(residual, effort.residual);
    }
    return { misfit: Math.sqrt(square), gradient, networks, residual };
  }

  private async respond(band: number, frequency: number, contrast: Float64Array, job: Job): Promise<Response> {
    const [{ system }, k] = [this, wavenumber(frequency)];
    await this.garbage.releaseIfMuch(job.pool);
    await system.factorChanged(this.formed[band], (matrix) => this.matrices.addTo(matrix, k, contrast), job);
    const ports = system.terminals.filter(({ driven }) => driven);
    const excitations = portExcitations(ports, k, this.planned.discretisation.surface.size);
    const { field, residual } = await system.solve(excitations, job);
    this.garbage.add(field.values.byteLength + 2 * excitations.sides.values.byteLength);
    const [incident, returning] = waveMatrices(ports, k, (i, j) => entryOf(excitations.currents, ports[i].row, j), ONE);
    const right = inverse(incident);
    const [s, identity] = [
      product(returning, right),
      tabulate(ports.length, ports.length, (i, j) => (i === j ? ONE : ZERO)),
    ];
    return { s, left: scatteringSlope(ports, k, denseOf(identity), s, identity), right, field, residual };
  }
}

/**
 * A measurement of the empty chamber gives each path the factor that takes it to the model's, whatever cables and antennas
 * do to it. The scale of an entry is the larger of its two sizes, so that one in a null does not outweigh the rest.
 */
function compare(frequency: number, empty: SmallMatrix, measured: SmallMatrix, reference?: SmallMatrix): Comparison {
  const data = tabulate(empty.length, empty.length, (i, j) => {
    if (!reference) return measured[i][j];
    return magnitude(reference[i][j]) > 0 ? multiply(measured[i][j], divide(empty[i][j], reference[i][j])) : ZERO;
  });
  const weights = data.map((row, i) =>
    row.map((value, j) => (magnitude(value) > 0 ? Math.max(magnitude(value), magnitude(empty[i][j])) ** -2 : 0)),
  );
  return { frequency, empty, data, weights };
}

function denseOf(matrix: SmallMatrix): DenseMatrix {
  const dense = denseMatrix(matrix.length, matrix.length);
  matrix.forEach((row, i) => row.forEach((value, j) => setEntry(dense, i, j, value)));
  return dense;
}
