// What each condition adds to the equations, and the heat that it brings into the body.
import { Sampler } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { complex } from '../../math/complex.ts';
import { constantsOf, type Condition, type HeatProblem } from './problem.ts';

/** The watts that enter at a rise θ above the datum: `given` − `outflow` · θ. */
export interface Exchange {
  given: number;
  outflow?: DenseMatrix;
  /** Of a source, in W/m³. */
  density?: number;
}

/** A function whose square is below this share of the face's area vanishes there. */
const VANISHING = 1e-24;

export class Exchanges {
  /** One for each condition. That of a held temperature is empty, since only the solution tells. */
  readonly each: Exchange[];
  readonly load: DenseMatrix;
  private readonly problem: HeatProblem;
  private readonly sampler: Sampler;
  private readonly list = new EntryList();
  /** That of the cells' matrices, so that the heat balances to rounding. */
  private readonly degree: number;

  constructor(problem: HeatProblem, space: Space, datum: number) {
    const { model, order, conditions } = problem;
    [this.problem, this.sampler, this.load] = [problem, new Sampler(model.mesh, space), denseMatrix(space.size, 1)];
    this.degree = 2 * Math.max(order, model.mesh.order);
    this.each = conditions.map((condition) => this.add(condition, datum));
  }

  /** What convection adds to the matrix. */
  get entries(): Entries {
    return this.list.all;
  }

  /** Its product with a rise is the heat that this stores. */
  capacities(): DenseMatrix {
    return this.integrate(this.sampler.over(this.degree), (cell) => [0, 0, 0, this.capacityOf(cell)]).vector;
  }

  private add(condition: Condition, datum: number): Exchange {
    if (condition.type === 'temperature') return { given: 0 };
    const { sampler, degree, problem } = this;
    const points =
      'cells' in condition
        ? sampler.over(degree, condition.cells)
        : sampler.overFaces(problem.model.topology, degree, condition.faces, true);
    if (condition.type === 'flow') {
      const carried = (cell: number): number[] => [...condition.velocity.map((v) => v * this.capacityOf(cell)), 0];
      return { given: 0, outflow: this.integrate(points, carried).vector };
    }
    const coefficient = condition.type === 'convection' ? condition.coefficient : 1;
    const { vector, measure } = this.integrate(points, () => [0, 0, 0, coefficient]);
    const level = condition.type === 'convection' ? condition.ambient - datum : condition.power / measure;
    vector.values.forEach((value, at) => (this.load.values[at] += level * value));
    if (condition.type !== 'convection')
      return { given: condition.power, ...(condition.type === 'source' && { density: level }) };
    for (const face of condition.faces) this.addFaceMatrix(face, coefficient);
    return { given: coefficient * measure * level, outflow: vector };
  }

  private capacityOf(cell: number): number {
    const { model } = this.problem;
    return constantsOf(model, model.cellMaterial[cell]).capacity;
  }

  private integrate(
    points: Iterable<Sampler>,
    densityIn: (cell: number) => number[],
  ): { vector: DenseMatrix; measure: number } {
    const vector = denseMatrix(this.load.rows, 1);
    let [measure, cell, density] = [0, -1, [0]];
    for (const point of points) {
      if (point.cell !== cell) density = densityIn((cell = point.cell));
      point.addLoad(density, vector);
      measure += point.weight;
    }
    return { vector, measure };
  }

  /** h ∫ u v */
  private addFaceMatrix(face: number, coefficient: number): void {
    const { sampler, problem } = this;
    let [matrix, area] = [new Float64Array(0), 0];
    for (const point of sampler.overFaces(problem.model.topology, this.degree, [face], true)) {
      const [values, { weight }] = [point.basisRow(3), point];
      const n = values.length;
      if (matrix.length === 0) matrix = new Float64Array(n * n);
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) matrix[n * i + j] += weight * values[i] * values[j];
      area += weight;
    }
    const onFace = sampler.unknowns.map((unknown, f, { length }) =>
      matrix[f * (length + 1)] > VANISHING * area ? unknown : -1,
    );
    this.list.addMatrix(onFace, matrix, complex(coefficient));
  }
}
