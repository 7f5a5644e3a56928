// The sparse system of the elements in the box, whatever they are. Each function has a trace on the edges, which walls and
// the rim weigh:  ∫ γ v u  joins the matrix, and  ∫ v g  on the rim is the right side.
import { continuousSpace } from '../../fem/continuous.ts';
import type { FamilyName } from '../../fem/families.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, factorCost, type Analysis, type FactorCost } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { addMapped, transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import type { Complex } from '../../math/complex.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import type { Job } from '../../parallel/job.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { gridOf, type Grid, type Side } from '../grid.ts';
import { holdsField, loadOf, type Polarisation, type SectionModel, type Wall } from '../model.ts';
import type { SidePoint } from '../sides.ts';
import type { Triangle, Triangulation } from '../triangulate.ts';

/** Unknowns with their weights in a value. */
export type Row = [unknown: number, weight: number][];

export interface Traces {
  /** At so many of Gauss's points. */
  along: (side: Side, count: number) => { at: SidePoint; row: Row }[];
  /** The factor of the second side's trace in a jump. */
  behind: 1 | -1;
}

/** Points on an edge beyond its order. */
const EXTRA_POINTS = 3;

/** Its traces are held, and jump, where u of this polarisation does. */
export function spaceInBox(
  { pieces, walls }: SectionModel,
  meshed: Triangulation,
  polarisation: Polarisation,
  family: FamilyName,
  orderOf: (triangle: Triangle) => number,
): { grid: Grid; space: Space } {
  const isSheet = (wall: number): boolean => walls[wall].type === 'sheet';
  const grid = gridOf(meshed, pieces, { passes: isSheet, jumps: (wall) => !isSheet(wall) || polarisation === 'te' });
  const { mesh, topology, triangles } = grid;
  const held = grid.walls.filter(({ wall }) => holdsField(walls[wall], polarisation)).flatMap(({ sides }) => sides);
  const facets = held.map(({ triangle, edge }) => topology.faceEdges[3 * topology.triangleFace[triangle] + edge]);
  const [cells, order] = [Int32Array.from(triangles.keys()), Uint8Array.from(triangles, orderOf)];
  return { grid, space: continuousSpace({ family, dimension: 2, mesh, topology, cells, order, holds: [{ facets }] }) };
}

export class BoxSystem {
  readonly rim: SidePoint[];
  readonly loads: RealMap;
  readonly factors: Multifrontal;
  private readonly walls: Wall[];
  private readonly grid: Grid;
  private readonly space: Space;
  private readonly traces: Traces;
  private readonly rimRows: Row[];
  private readonly pattern: SparsePattern;
  private readonly analysis: Analysis;
  private readonly memory = new Scratch();
  private allocated?: SparseMatrix;

  constructor(walls: Wall[], grid: Grid, space: Space, traces: Traces) {
    [this.walls, this.grid, this.space, this.traces] = [walls, grid, space, traces];
    const samples = grid.rim.flatMap((side) => traces.along(side, space.order[side.triangle] + EXTRA_POINTS));
    [this.rim, this.rimRows] = [samples.map(({ at }) => at), samples.map(({ row }) => row)];
    const weighted = samples.map(({ at, row }): Row => row.map(([i, weight]) => [i, at.weight * weight]));
    this.loads = transposeMap(mapOf(weighted, space.size));
    const links = grid.walls
      .filter(({ wall }) => walls[wall].type === 'sheet')
      .map(({ sides }) => [...new Set(sides.flatMap(({ triangle }) => [...unknownsOf(space, triangle)]))]);
    this.pattern = problemPattern(space, links);
    this.analysis = analyse(this.pattern, 0);
    this.factors = new Multifrontal(this.analysis);
  }

  get matrix(): SparseMatrix {
    return (this.allocated ??= sparseMatrix(this.pattern));
  }

  /** With the matrix. */
  cost(threads: number): FactorCost {
    const cost = factorCost(this.analysis, true, threads);
    return { ...cost, bytes: cost.bytes + 20 * this.pattern.columns.length };
  }

  /** Of the walls, as they load u of this polarisation, and of the rim. */
  entriesAt(frequency: number, polarisation: Polarisation, onRim: Complex): Entries {
    const [list, { along, behind }] = [new EntryList(), this.traces];
    const addLoad = (row: Row, load: Complex, weight: number): void =>
      row.forEach(([i, a]) => row.forEach(([j, b]) => list.add(i, j, load, weight * a * b)));
    this.rim.forEach(({ weight }, i) => addLoad(this.rimRows[i], onRim, weight));
    for (const { wall: index, sides } of this.grid.walls) {
      const wall = this.walls[index];
      if (!('ohms' in wall)) continue;
      const order = Math.max(...sides.map(({ triangle }) => this.space.order[triangle]));
      const [first, second = []] = sides.map((side) => along(side, order + EXTRA_POINTS));
      const load = loadOf(wall.ohms(frequency), frequency, polarisation);
      const isJump = wall.type === 'sheet' && polarisation === 'te' && second.length > 0;
      [...first, ...(wall.type === 'impedance' ? second : [])].forEach(({ at, row }, i) => {
        const other: Row = isJump ? second[i].row.map(([unknown, weight]) => [unknown, behind * weight]) : [];
        addLoad([...row, ...other], load, at.weight);
      });
    }
    return list.all;
  }

  /** As `Interior` does, once the matrix is factored. */
  async solve(data: DenseMatrix, job: Job): Promise<{ solution: DenseMatrix; residual: number }> {
    const solution = this.memory.matrix(this.space.size, data.columns);
    solution.values.fill(0);
    for (let j = 0; j < data.columns; j++) addMapped(this.loads, columnValues(data, j), columnValues(solution, j));
    const [load, image] = [columnValues(solution, 0).slice(), new Float64Array(2 * solution.rows)];
    await this.factors.solve(solution, job);
    // One column vouches for the factors.
    multiplySparse(this.matrix, columnValues(solution, 0), image);
    const [miss, size] = [1, 0].map((share) =>
      load.reduce((sum, value, at) => sum + (value - share * image[at]) ** 2, 0),
    );
    return { solution, residual: Math.sqrt(miss / size) || 0 };
  }
}

export function mapOf(rows: Row[], columns: number): RealMap {
  const [start, all] = [sharedInt32(rows.length + 1), rows.flat()];
  rows.forEach(({ length }, i) => (start[i + 1] = start[i] + length));
  return {
    start,
    items: sharedInt32(all.map(([i]) => i)),
    weights: sharedFloat64(all.map(([, weight]) => weight)),
    columns,
  };
}
