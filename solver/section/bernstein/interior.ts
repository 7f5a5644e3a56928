// The field in the plane as the unknown: w is α∇u / k² turned clockwise by a right angle, so that u = curl w / β.
//
//   ∫ curl v curl w / β − k² v·τw  −  ∫ (k² / γ) v_t w_t on walls and on the rim  =  ∫ v_t g / γ on the rim
//
// τ is ε in the plane in TE, and μ in TM. Tangents run anticlockwise round each triangle. Since −k² / γ of one polarisation is
// γ of the other, walls hold and load w_t just as they do u of the other polarisation.
import type { Pair } from '../../cad/solids/plane.ts';
import { INSIDE } from '../../fem/bernstein-basis.ts';
import { functionsOf } from '../../fem/families.ts';
import { Sampler, sitesAt } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import { denseMatrix, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { FactorCost } from '../../linalg/direct/analysis.ts';
import { addToSparse } from '../../linalg/sparse/entries.ts';
import { SolveError } from '../../errors.ts';
import { complex, divide, multiply, ONE, scale, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { TRIANGLE_EDGES } from '../../math/simplex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { formOn, FREE_SPACE, LAST_ROW, type SectionForm, type Tensors } from '../form.ts';
import type { Grid, Side } from '../grid.ts';
import { findInTriangles } from '../locate.ts';
import type { Medium, Polarisation, SectionModel } from '../model.ts';
import { BoxSystem, spaceInBox, type Row, type Traces } from '../overlap/box.ts';
import type { Interior } from '../overlap/coupling.ts';
import { alongSide, type SidePoint } from '../sides.ts';
import type { Triangulation } from '../triangulate.ts';
import { Condensation } from './condensation.ts';
import { edgeSpace } from './edge-space.ts';

export interface BernsteinElements {
  /** The degree of u. At 0 they are Whitney's elements. */
  order: number;
  basis: 'plain' | 'enhanced';
  lowestFrequency: number;
}

/** An edge is short below this kh. */
const SHORT = 0.01;
const DUAL = { tm: 'te', te: 'tm' } as const;

/** Of one polarisation. A solution holds the edges' unknowns alone, and can be read until the next `prepare`. */
export class BernsteinInterior implements Interior {
  readonly rim: SidePoint[];
  readonly order: number;
  readonly grid: Grid;
  readonly space: Space;
  readonly system: BoxSystem;
  readonly condensation: Condensation;
  private readonly media: Medium[];
  private readonly polarisation: Polarisation;
  private readonly sampler: Sampler;
  private prepared = { frequency: 0, gamma: ONE };

  constructor(
    model: SectionModel,
    meshed: Triangulation,
    polarisation: Polarisation,
    { order, basis, lowestFrequency }: BernsteinElements,
  ) {
    const family = basis === 'plain' ? 'bernstein' : 'enhanced-bernstein';
    const { grid, space: whole } = spaceInBox(model, meshed, DUAL[polarisation], family, () => order + 1);
    [this.media, this.polarisation, this.order, this.grid] = [model.media, polarisation, order, grid];
    this.space = edgeSpace(whole, grid.triangles, meshed.points, SHORT / wavenumber(lowestFrequency));
    this.sampler = new Sampler(grid.mesh, this.space);
    this.condensation = new Condensation(this.space);
    const traces: Traces = { along: (side, count) => tangentsAlong(this.sampler, side, count), behind: 1 };
    this.system = new BoxSystem(model.walls, grid, this.space, traces);
    this.rim = this.system.rim;
  }

  cost(threads: number): FactorCost {
    const [sparse, local] = [this.system.cost(threads), this.condensation.cost];
    return { ...sparse, bytes: sparse.bytes + local.bytes, flops: sparse.flops + local.flops };
  }

  async prepare(frequency: number, _: Polarisation, gamma: Complex, job: Job): Promise<void> {
    const { system } = this;
    this.prepared = { frequency, gamma };
    await this.condensation.assemble(this.formAt(frequency), system.matrix, portion(job, 0, 0.7));
    const onRim = divide(complex(-(wavenumber(frequency) ** 2)), gamma);
    addToSparse(system.matrix, system.entriesAt(frequency, DUAL[this.polarisation], onRim));
    await system.factors.factor(system.matrix, portion(job, 0.7, 1));
  }

  solve(data: DenseMatrix, job: Job): Promise<{ solution: DenseMatrix; residual: number }> {
    const [{ re, im }, values] = [divide(ONE, this.prepared.gamma), data.values.slice()];
    for (let at = 0; at < values.length; at += 2) {
      values[at] = re * data.values[at] - im * data.values[at + 1];
      values[at + 1] = re * data.values[at + 1] + im * data.values[at];
    }
    return this.system.solve({ ...data, values }, job);
  }

  readerAt(points: Pair[]): (solution: DenseMatrix) => DenseMatrix {
    const found = findInTriangles(this.grid.mesh, points).map(({ element, targets, places }) => {
      const sites = sitesAt(2, places);
      return {
        element,
        targets,
        curls: targets.map((_, i) => this.sampler.moveTo(element, sites, i).basisRow(LAST_ROW)),
      };
    });
    return (solution) => {
      const values = denseMatrix(points.length, solution.columns);
      for (const { element, targets, curls } of found) {
        const [local, { region }] = [this.condensation.recover(element, solution), this.grid.triangles[element]];
        targets.forEach((target, i) => {
          const tensors = region < 0 ? FREE_SPACE : this.media[region].at(this.prepared.frequency, points[target]);
          const inverse = divide(ONE, this.partsOf(tensors).beta);
          for (let j = 0; j < local.columns; j++)
            setEntry(values, target, j, multiply(inverse, weighColumn(curls[i], local, j)));
        });
      }
      return values;
    };
  }

  private partsOf({ epsilon, mu }: Tensors): { tau: Complex[]; beta: Complex } {
    const [across, along] = this.polarisation === 'tm' ? [mu, epsilon] : [epsilon, mu];
    return { tau: across.slice(0, 4), beta: along[4] };
  }

  /** Where β turns by a right angle within one triangle, it passes so near zero that 1 / β cannot be integrated. */
  private formAt(frequency: number): SectionForm {
    const [square, firsts] = [wavenumber(frequency) ** 2, new Map<number, Complex>()];
    return formOn(this.grid, this.space, this.media, frequency, (tensors, cell) => {
      const { tau, beta } = this.partsOf(tensors);
      const first = firsts.get(cell) ?? beta;
      firsts.set(cell, first);
      if (first.re * beta.re + first.im * beta.im <= 0) throw this.vanishing(cell);
      return { plane: tau.map((entry) => scale(entry, -square)), last: divide(ONE, beta) };
    });
  }

  private vanishing(cell: number): SolveError {
    const [{ name }, symbol] = [this.media[this.grid.triangles[cell].region], this.polarisation === 'tm' ? 'ε' : 'μ'];
    const cause = `In "${name}", ${symbol} along the axis is zero or passes through zero, and edge elements divide by it.`;
    return new SolveError({ message: `${cause} Set the algorithm to "auto".`, path: ['study', 'algorithm'] });
  }
}

function tangentsAlong(sampler: Sampler, side: Side, count: number): ReturnType<Traces['along']> {
  const functions = functionsOf(sampler.space, sampler.space.order[side.triangle]);
  const entities = [side.edge, ...TRIANGLE_EDGES[side.edge].map((vertex) => INSIDE + 1 + vertex)];
  const own = [...functions.keys()].filter((f) => entities.includes(functions[f].entity));
  return Array.from(alongSide(sampler, side, count), (at) => {
    const [x, y, { unknowns }] = [sampler.basisRow(0), sampler.basisRow(1), sampler];
    const row: Row = own.map((f) => [unknowns[f], at.normal[0] * y[f] - at.normal[1] * x[f]]);
    return { at, row: row.filter(([unknown]) => unknown >= 0) };
  });
}

function weighColumn(weights: Float64Array, { rows, values }: DenseMatrix, column: number): Complex {
  let [re, im] = [0, 0];
  for (let f = 0, at = 2 * rows * column; f < rows; f++, at += 2) {
    re += weights[f] * values[at];
    im += weights[f] * values[at + 1];
  }
  return complex(re, im);
}
