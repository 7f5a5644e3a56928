// u in the box as a continuous scalar on curved triangles:
//
//   ∫ ∇v·α∇u − k² β v u  +  ∫ γ v u on walls and on the rim  =  ∫ v g on the rim
import type { Pair } from '../../cad/solids/plane.ts';
import { continuousSpace } from '../../fem/continuous.ts';
import { curvedDegree, type VolumeForm } from '../../fem/element-matrices.ts';
import { mediaOf, type Medium as FormMedium } from '../../fem/families.ts';
import { Sampler, sitesAt } from '../../fem/sampler.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, factorCost, type Analysis, type FactorCost } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import { EntryList } from '../../linalg/sparse/entries.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { addMapped, transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import { complex, magnitude, ONE, scale, subtract, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { assembleProblem, problemPattern } from '../../multilevel/problem.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { sharedFloat64, sharedInt32, sharedUint8 } from '../../parallel/shared.ts';
import { gridOf, type Grid, type Side } from '../grid.ts';
import { findInTriangles } from '../locate.ts';
import type { Meshed } from '../mesher.ts';
import {
  coefficientsOf,
  holdsField,
  loadOf,
  type Coefficients,
  type Polarisation,
  type SectionModel,
} from '../model.ts';
import { alongSide, type SidePoint } from '../sides.ts';
import type { Interior } from './coupling.ts';

/** Of the value in the scalar family. */
const VALUE = 3;
/** Points on an edge beyond its order. */
const EXTRA_POINTS = 3;
const FREE_SPACE: Coefficients = { alpha: [1, 0, 0, 1].map((entry) => complex(entry)), beta: ONE };

/** Unknowns with their weights in a value. */
type Row = [unknown: number, weight: number][];

/** Of one polarisation, since the two are held on different walls. */
export class NodalInterior implements Interior {
  readonly rim: SidePoint[];
  readonly space: Space;
  private readonly model: SectionModel;
  private readonly grid: Grid;
  private readonly sampler: Sampler;
  private readonly rimRows: Row[];
  private readonly loads: RealMap;
  private readonly pattern: SparsePattern;
  private readonly analysis: Analysis;
  private readonly factors: Multifrontal;
  private readonly memory = new Scratch();
  private matrix?: SparseMatrix;

  constructor(model: SectionModel, meshed: Meshed, polarisation: Polarisation) {
    const isSheet = (wall: number): boolean => model.walls[wall].type === 'sheet';
    const jumps = (wall: number): boolean => !isSheet(wall) || polarisation === 'te';
    const grid = gridOf(meshed, model.pieces, { passes: isSheet, jumps });
    const { mesh, topology, triangles, walls } = grid;
    const held = walls.filter(({ wall }) => holdsField(model.walls[wall], polarisation)).flatMap(({ sides }) => sides);
    const facets = held.map(({ triangle, edge }) => topology.faceEdges[3 * topology.triangleFace[triangle] + edge]);
    const [cells, order] = [Int32Array.from(triangles.keys()), Uint8Array.from(triangles, meshed.orderOf)];
    const space = continuousSpace({
      family: 'scalar',
      dimension: 2,
      mesh,
      topology,
      cells,
      order,
      holds: [{ facets }],
    });
    [this.model, this.grid, this.space, this.sampler] = [model, grid, space, new Sampler(mesh, space)];

    const samples = grid.rim.flatMap((side) => this.samplesOn(side, order[side.triangle]));
    [this.rim, this.rimRows] = [samples.map(({ at }) => at), samples.map(({ row }) => row)];
    this.loads = transposeMap(
      mapOf(
        samples.map(({ at, row }) => row.map(([i, weight]) => [i, at.weight * weight])),
        space.size,
      ),
    );
    const links = walls
      .filter(({ wall }) => isSheet(wall))
      .map(({ sides }) => sides.flatMap(({ triangle }) => [...unknownsOf(space, triangle)]));
    this.pattern = problemPattern(
      space,
      links.map((link) => [...new Set(link)]),
    );
    this.analysis = analyse(this.pattern, 0);
    this.factors = new Multifrontal(this.analysis);
  }

  /** With the matrix. */
  cost(threads: number): FactorCost {
    const cost = factorCost(this.analysis, true, threads);
    return { ...cost, bytes: cost.bytes + 20 * this.pattern.columns.length };
  }

  async prepare(frequency: number, polarisation: Polarisation, gamma: Complex, job: Job): Promise<void> {
    const list = new EntryList();
    const addLoad = (row: Row, load: Complex, weight: number): void =>
      row.forEach(([i, a]) => row.forEach(([j, b]) => list.add(i, j, load, weight * a * b)));
    this.rim.forEach(({ weight }, i) => addLoad(this.rimRows[i], gamma, weight));
    for (const { wall: index, sides } of this.grid.walls) {
      const wall = this.model.walls[index];
      if (!('ohms' in wall)) continue;
      const order = Math.max(...sides.map(({ triangle }) => this.space.order[triangle]));
      const [first, second = []] = sides.map((side) => this.samplesOn(side, order));
      const load = loadOf(wall.ohms(frequency), frequency, polarisation);
      const isJump = wall.type === 'sheet' && polarisation === 'te';
      [...first, ...(wall.type === 'impedance' ? second : [])].forEach(({ at, row }, i) => {
        const behind: Row =
          isJump && second.length > 0 ? second[i].row.map(([unknown, weight]) => [unknown, -weight]) : [];
        addLoad([...row, ...behind], load, at.weight);
      });
    }
    const { symmetric, ...form } = this.formAt(frequency, polarisation);
    this.matrix ??= sparseMatrix(this.pattern);
    await assembleProblem({ space: this.space, form, entries: list.all, symmetric }, this.matrix, portion(job, 0, 0.4));
    await this.factors.factor(this.matrix, portion(job, 0.4, 1));
  }

  async solve(data: DenseMatrix, job: Job): Promise<{ solution: DenseMatrix; residual: number }> {
    const solution = this.memory.matrix(this.space.size, data.columns);
    solution.values.fill(0);
    for (let j = 0; j < data.columns; j++) addMapped(this.loads, columnValues(data, j), columnValues(solution, j));
    const [load, image] = [columnValues(solution, 0).slice(), new Float64Array(2 * solution.rows)];
    await this.factors.solve(solution, job);
    // One column vouches for the factors.
    multiplySparse(this.matrix as SparseMatrix, columnValues(solution, 0), image);
    const [miss, size] = [1, 0].map((share) =>
      load.reduce((sum, value, at) => sum + (value - share * image[at]) ** 2, 0),
    );
    return { solution, residual: Math.sqrt(miss / size) || 0 };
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

  private samplesOn(side: Side, order: number): { at: SidePoint; row: Row }[] {
    return Array.from(alongSide(this.sampler, side, order + EXTRA_POINTS), (at) => ({ at, row: rowAt(this.sampler) }));
  }

  /** A graded medium has one entry for each point of each of its triangles. */
  private formAt(frequency: number, polarisation: Polarisation): VolumeForm & { symmetric: boolean } {
    const [{ media }, { mesh, triangles }, square] = [this.model, this.grid, wavenumber(frequency) ** 2];
    const all = [FREE_SPACE];
    const [cellMedium, varies] = [sharedInt32(triangles.length), sharedUint8(triangles.length)];
    const uniform = new Map<number, number>();
    triangles.forEach(({ region }, cell) => {
      if (region < 0) return;
      const { at, isGraded } = media[region];
      cellMedium[cell] = uniform.get(region) ?? all.length;
      varies[cell] = Number(isGraded);
      if (uniform.has(region)) return;
      if (!isGraded) return void uniform.set(region, all.push(coefficientsOf(at(frequency, [0, 0]), polarisation)) - 1);
      for (const { position } of this.sampler.over(curvedDegree(mesh, this.space.order[cell]), [cell]))
        all.push(coefficientsOf(at(frequency, [position[0], position[1]]), polarisation));
    });
    const mediumOf =
      ({ alpha, beta }: Coefficients): FormMedium =>
      (test, trial) =>
        test < 2 && trial < 2 ? alpha[2 * test + trial] : test === VALUE && trial === VALUE ? scale(beta, -square) : 0;
    const symmetric = all.every(({ alpha: [uu, uv, vu] }) => magnitude(subtract(uv, vu)) <= 1e-13 * magnitude(uu));
    return { mesh, cellMedium, varies, media: mediaOf('scalar', all.map(mediumOf)), symmetric };
  }
}

/** Functions that vanish at the point are left out. */
function rowAt(sampler: Sampler): Row {
  const { unknowns } = sampler;
  return [...sampler.basisRow(VALUE)].flatMap((value, f): Row =>
    unknowns[f] >= 0 && Math.abs(value) > 1e-14 ? [[unknowns[f], value]] : [],
  );
}

function mapOf(rows: Row[], columns: number): RealMap {
  const [start, all] = [sharedInt32(rows.length + 1), rows.flat()];
  rows.forEach(({ length }, i) => (start[i + 1] = start[i] + length));
  return {
    start,
    items: sharedInt32(all.map(([i]) => i)),
    weights: sharedFloat64(all.map(([, weight]) => weight)),
    columns,
  };
}
