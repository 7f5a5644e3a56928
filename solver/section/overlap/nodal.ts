// u in the box as a continuous scalar on curved triangles:
//
//   ∫ ∇v·α∇u − k² β v u  +  ∫ γ v u on walls and on the rim  =  ∫ v g on the rim
import type { Pair } from '../../cad/solids/plane.ts';
import { Sampler, sitesAt } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { FactorCost } from '../../linalg/direct/analysis.ts';
import { addMapped } from '../../linalg/sparse/real-map.ts';
import { scale, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { assembleProblem } from '../../multilevel/problem.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { formOn, LAST_ROW } from '../form.ts';
import type { Grid } from '../grid.ts';
import { findInTriangles } from '../locate.ts';
import type { Meshed } from '../mesher.ts';
import { coefficientsOf, type Medium, type Polarisation, type SectionModel } from '../model.ts';
import { alongSide, type SidePoint } from '../sides.ts';
import { BoxSystem, mapOf, spaceInBox, type Row } from './box.ts';
import type { Interior } from './coupling.ts';

/** Of one polarisation, since the two are held on different walls. */
export class NodalInterior implements Interior {
  readonly rim: SidePoint[];
  readonly order: number;
  readonly space: Space;
  private readonly media: Medium[];
  private readonly grid: Grid;
  private readonly sampler: Sampler;
  private readonly system: BoxSystem;

  constructor(model: SectionModel, meshed: Meshed, polarisation: Polarisation) {
    const { grid, space } = spaceInBox(model, meshed, polarisation, 'scalar', meshed.orderOf);
    const sampler = new Sampler(grid.mesh, space);
    [this.media, this.grid, this.space, this.sampler] = [model.media, grid, space, sampler];
    this.order = space.order.reduce((a, b) => Math.max(a, b));
    this.system = new BoxSystem(model.walls, grid, space, {
      along: (side, count) => Array.from(alongSide(sampler, side, count), (at) => ({ at, row: rowAt(sampler) })),
      behind: -1,
    });
    this.rim = this.system.rim;
  }

  cost(threads: number): FactorCost {
    return this.system.cost(threads);
  }

  async prepare(frequency: number, polarisation: Polarisation, gamma: Complex, job: Job): Promise<void> {
    const [{ space, system }, square] = [this, wavenumber(frequency) ** 2];
    const { symmetric, ...form } = formOn(this.grid, space, this.media, frequency, (tensors) => {
      const { alpha, beta } = coefficientsOf(tensors, polarisation);
      return { plane: alpha, last: scale(beta, -square) };
    });
    const entries = system.entriesAt(frequency, polarisation, gamma);
    await assembleProblem({ space, form, entries, symmetric }, system.matrix, portion(job, 0, 0.4));
    await system.factors.factor(system.matrix, portion(job, 0.4, 1));
  }

  solve(data: DenseMatrix, job: Job): Promise<{ solution: DenseMatrix; residual: number }> {
    return this.system.solve(data, job);
  }

  readerAt(points: Pair[]): (solution: DenseMatrix) => DenseMatrix {
    const rows = points.map((): Row => []);
    for (const { element, targets, places } of findInTriangles(this.grid.mesh, points)) {
      const sites = sitesAt(2, places);
      targets.forEach((target, i) => (rows[target] = rowAt(this.sampler.moveTo(element, sites, i))));
    }
    const map = mapOf(rows, this.space.size);
    return (solution) => {
      const values = denseMatrix(points.length, solution.columns);
      for (let j = 0; j < solution.columns; j++) addMapped(map, columnValues(solution, j), columnValues(values, j));
      return values;
    };
  }
}

/** Functions that vanish at the point are left out. */
function rowAt(sampler: Sampler): Row {
  const { unknowns } = sampler;
  return [...sampler.basisRow(LAST_ROW)].flatMap((value, f): Row =>
    unknowns[f] >= 0 && Math.abs(value) > 1e-14 ? [[unknowns[f], value]] : [],
  );
}
