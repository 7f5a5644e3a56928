// The error of a mode's frequency, element by element. The exact field has no jump of n × H or of n · D across a face,
// and the squares of those jumps measure the error of the magnetic and of the electric energy:
//
//   δf / f ≈ C Σ h / (2p + 1) ∫ |[n × μ⁻¹ curl u]|² μ / k² + |[n · ε u]|² / ε        h = volume / area,  uᴴ M u = 1
import { TANGENTS, DETERMINANT } from '../../fem/mapping.ts';
import { onFace, Sampler, type Sites } from '../../fem/sampler.ts';
import { unknownsOf } from '../../fem/space.ts';
import { blas } from '../../linalg/blas/blas.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { localBlock } from '../../linalg/krylov/strips.ts';
import type { Discrete } from './grid.ts';
import { OF_CURL, OF_FIELD, type Media } from './media.ts';
import { volumesOf } from './scales.ts';

/** C, set so that the estimate is about the true error on boxes. */
const CALIBRATION = 0.5;
/** At a point, for each mode: the real and imaginary parts of n · ε u and of n × μ⁻¹ curl u. */
const PARTS = 8;

export interface Errors {
  /** Relative. */
  ofModes: number[];
  /** The most that each element adds to that of any mode. */
  ofElements: Float64Array;
}

export function estimateErrors(discrete: Discrete, media: Media, squares: number[], vectors: DenseMatrix): Errors {
  const { model, domain, space, orders } = discrete;
  const { faceCount, cellFaces } = model.topology;
  const [modes, volumes] = [squares.length, volumesOf(discrete)];
  const fluxes = new Fluxes(discrete, media, vectors);
  const errors = new Float64Array(modes * space.cells.length);
  const sizes = media.tensors.map((all) => all.map((tensor) => (tensor[0].re + tensor[4].re + tensor[8].re) / 3));
  for (let face = 0; face < faceCount; face++) {
    if (!['open', 'pmc'].includes(domain.boundary.at(face).type)) continue;
    const cells = [domain.medium[2 * face], domain.medium[2 * face + 1]].filter((cell) => cell >= 0);
    for (const beside of domain.boundary.at(face).type === 'open' ? [cells] : cells.map((cell) => [cell])) {
      const elements = beside.map((cell) => fluxes.sampler.elementOn(cell));
      const degree = 2 * Math.max(...elements.map((element) => orders[element]));
      const sites = beside.map((cell) => onFace(cellFaces.indexOf(face, 4 * cell) - 4 * cell, degree));
      const { jumps, area } = fluxes.across(elements, sites);
      const [epsilon, nu] = sizes.map((all) => Math.max(...beside.map((cell) => all[model.cellMaterial[cell]])));
      // The charge on a barrier is no error.
      const electric = beside.some((cell) => media.barriers[model.cellMaterial[cell]] > 0) ? 0 : 1 / epsilon;
      const height = elements.length / elements.reduce((sum, element) => sum + area / volumes[element], 0);
      // Most of a jump is owed to the side of lower order.
      const blames = elements.map((element) => 4 ** -orders[element]);
      const whole = blames.reduce((a, b) => a + b);
      elements.forEach((element, side) => {
        const weight = (CALIBRATION * height * blames[side]) / (whole * (2 * orders[element] + 1));
        for (let mode = 0; mode < modes; mode++)
          errors[modes * element + mode] +=
            weight * (electric * jumps[2 * mode] + jumps[2 * mode + 1] / (nu * squares[mode]));
      });
    }
  }
  const [ofModes, ofElements] = [squares.map(() => 0), new Float64Array(space.cells.length)];
  errors.forEach((error, at) => {
    ofModes[at % modes] += error;
    ofElements[Math.floor(at / modes)] = Math.max(ofElements[Math.floor(at / modes)], error);
  });
  return { ofModes, ofElements };
}

/** Reads all modes at all points of a face with one matrix product, which a `Sampler` would do one by one. */
class Fluxes {
  readonly sampler: Sampler;
  private readonly discrete: Discrete;
  private readonly vectors: DenseMatrix;
  /** As [property][material][part][entry]. */
  private readonly tensors: Float64Array[][];
  private readonly inSpace = new Float64Array(6);
  private readonly flux = new Float64Array(6);

  constructor(discrete: Discrete, { tensors }: Media, vectors: DenseMatrix) {
    [this.discrete, this.vectors, this.sampler] = [discrete, vectors, new Sampler(discrete.model.mesh, discrete.space)];
    this.tensors = tensors.map((all) =>
      all.map((tensor) => Float64Array.from([...tensor.map(({ re }) => re), ...tensor.map(({ im }) => im)])),
    );
  }

  /** For each mode, the integrals of the squares of its electric and its magnetic jump. */
  across(elements: number[], sites: Sites[]): { jumps: Float64Array; area: number } {
    const [{ count }, { columns }] = [sites[0], this.vectors];
    const [sums, weights] = [new Float64Array(PARTS * count * columns), new Float64Array(count)];
    elements.forEach((element, side) => this.addOutward(element, sites[side], sums, weights));
    const jumps = new Float64Array(2 * columns);
    for (let point = 0, at = 0; point < count; point++)
      for (let mode = 0; mode < columns; mode++)
        for (let part = 0; part < PARTS; part++) jumps[2 * mode + Number(part > 1)] += weights[point] * sums[at++] ** 2;
    return { jumps, area: weights.reduce((a, b) => a + b) };
  }

  private addOutward(element: number, sites: Sites, sums: Float64Array, weights: Float64Array): void {
    const { sampler, vectors, flux, discrete } = this;
    const samples = this.sample(element, sites);
    const material = discrete.model.cellMaterial[discrete.space.cells[element]];
    const [rows, n] = [6 * sites.count, sampler.normal];
    for (let point = 0, at = 0; point < sites.count; point++) {
      weights[point] = sampler.moveTo(element, sites, point).weight;
      for (let mode = 0; mode < vectors.columns; mode++) {
        const from = 2 * rows * mode + 6 * point;
        this.findFlux(samples, from, rows, 0, this.tensors[OF_FIELD][material]);
        for (let i = 0; i < 6; i += 3) sums[at++] += n[0] * flux[i] + n[1] * flux[i + 1] + n[2] * flux[i + 2];
        this.findFlux(samples, from + 3, rows, TANGENTS, this.tensors[OF_CURL][material]);
        for (let i = 0; i < 6; i += 3) {
          sums[at++] += n[1] * flux[i + 2] - n[2] * flux[i + 1];
          sums[at++] += n[2] * flux[i] - n[0] * flux[i + 2];
          sums[at++] += n[0] * flux[i + 1] - n[1] * flux[i];
        }
      }
    }
  }

  /** On the reference element, as [mode][real or imaginary][point][row]. */
  private sample(element: number, sites: Sites): Float64Array {
    const [{ space }, { rows, columns, values }] = [this.discrete, this.vectors];
    const unknowns = unknownsOf(space, element);
    const [n, m] = [unknowns.length, 6 * sites.count];
    const [local, samples] = [localBlock(0, n, columns), localBlock(1, m, columns)];
    for (let column = 0, at = 0; column < 2 * columns; column++)
      for (let f = 0, first = 2 * rows * (column >> 1) + (column & 1); f < n; f++)
        local.values[at++] = unknowns[f] < 0 ? 0 : values[first + 2 * unknowns[f]];
    const table = { values: sites.basis('curl', space.order[element]), offset: 0, stride: n };
    blas().realGemm(true, false, m, 2 * columns, n, 1, table, local, 0, samples);
    return samples.values as Float64Array;
  }

  /** Maps three rows into space with the vectors of the frame from `basis` on, and multiplies by a tensor. */
  private findFlux(samples: Float64Array, from: number, apart: number, basis: number, tensor: Float64Array): void {
    const [{ inSpace: u, flux }, { frame }] = [this, this.sampler];
    for (let i = 0; i < 6; i++) {
      const [at, along] = [i < 3 ? from : from + apart, basis + (i % 3)];
      u[i] =
        (frame[along] * samples[at] + frame[along + 3] * samples[at + 1] + frame[along + 6] * samples[at + 2]) /
        frame[DETERMINANT];
    }
    for (let i = 0; i < 3; i++) {
      flux[i] = flux[i + 3] = 0;
      for (let j = 0; j < 3; j++) {
        flux[i] += tensor[3 * i + j] * u[j] - tensor[9 + 3 * i + j] * u[j + 3];
        flux[i + 3] += tensor[3 * i + j] * u[j + 3] + tensor[9 + 3 * i + j] * u[j];
      }
    }
  }
}
