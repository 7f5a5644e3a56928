// Solves M θ′ + K θ = b for the rise θ above a datum, in the steady state or step by step.
//
// A step τ is made of backward Euler's substeps S, each of γτ with γ = 1 − 1/√2, so one matrix serves throughout:
//
//   θ ← (1 + √2) S²θ − √2 Sθ      Alexander's L-stable method of second order
//   θ ← (2 − √2) S³θ + (√2 − 1) S⁴θ      for the first steps, which damps an abrupt start without overshoot
//
// Every substep balances its heat, and so does their sum.
import { continuousSpace, type HeldSpace } from '../../fem/continuous.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { multiplyBlock } from '../../linalg/sparse/operator.ts';
import { NO_EFFORT, worseOf, type Effort } from '../../maxwell/systems.ts';
import type { DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { assembleProblem, type Problem } from '../../multilevel/problem.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Exchanges } from './exchanges.ts';
import { heatForm, velocitiesOf, type HeatProblem } from './problem.ts';

export interface HeatState {
  /** In seconds; 0 in the steady state. */
  time: number;
  rise: DenseMatrix;
  /** In watts: what each condition brings in, and what goes into warming the body. */
  inflows: number[];
  stored: number;
}

const GAMMA = 1 - Math.SQRT1_2;
/** The weights of the substeps. */
const [USUAL_STEP, FIRST_STEP] = [
  [-Math.SQRT2, 1 + Math.SQRT2],
  [0, 0, 2 - Math.SQRT2, Math.SQRT2 - 1],
];
const FIRST_STEPS = 2;

/** Each held temperature is one of the last unknowns. */
function temperatureSpace({ model, cells, order, conditions }: HeatProblem): HeldSpace {
  const holds = conditions.flatMap((each) => (each.type === 'temperature' ? { facets: each.faces, tied: true } : []));
  return continuousSpace({ ...model, cells, family: 'scalar', order, holds });
}

export class Conduction {
  readonly space: HeldSpace;
  readonly solver: DefiniteSolver;
  /** The temperature that rises count from, so that the tolerance is one of the rise. */
  readonly datum: number;
  /** The worst of any solve. */
  effort: Effort = NO_EFFORT;
  private readonly problem: HeatProblem;
  private readonly symmetric: boolean;
  private vectors?: Record<'change' | 'image', DenseMatrix>;

  constructor(problem: HeatProblem, request: Pick<DefiniteRequest, 'method' | 'iteration' | 'resources'>) {
    const { model, conditions, transient } = problem;
    [this.problem, this.space, this.symmetric] = [problem, temperatureSpace(problem), velocitiesOf(problem).size === 0];
    const sinks = conditions.flatMap((each) =>
      each.type === 'temperature' ? each.temperature : each.type === 'convection' ? each.ambient : [],
    );
    this.datum = transient?.initial ?? sinks[0];
    const solves = transient ? USUAL_STEP.length * (transient.steps + FIRST_STEPS) : 1;
    this.solver = new DefiniteSolver({
      ...request,
      mesh: model.mesh,
      space: this.space,
      symmetric: this.symmetric,
      solves,
    });
  }

  /** The steady state, or the end of each step. The next step overwrites the rise. */
  async *states(exchanges: Exchanges, job: Job): AsyncGenerator<HeatState> {
    const { transient } = this.problem;
    const problemAt = (rate: number): Problem => ({
      space: this.space,
      form: heatForm(this.problem, rate),
      entries: exchanges.entries,
      symmetric: this.symmetric,
    });
    const rise = denseMatrix(this.space.size, 1);
    if (!transient) {
      await this.solver.prepare(problemAt(0), portion(job, 0, 0.8));
      yield await this.advance(rise, exchanges, this.solver.assembled, portion(job, 0.8, 1));
      return;
    }
    const { duration, steps } = transient;
    const [rate, stiffness] = [steps / (GAMMA * duration), sparseMatrix(this.solver.pattern)];
    await assembleProblem(problemAt(0), stiffness, portion(job, 0, 0.05));
    await this.solver.prepare(problemAt(rate), portion(job, 0.05, 0.2));
    const [capacities, quiet] = [exchanges.capacities(), quietJob(job.pool)];
    const substep = denseMatrix(this.space.size, 1);
    for (let step = 1; step <= steps; step++) {
      const inflows = exchanges.each.map(() => 0);
      const state = { time: (duration * step) / steps, rise, inflows, stored: 0 };
      substep.values.set(rise.values);
      rise.values.fill(0);
      for (const weight of step <= FIRST_STEPS ? FIRST_STEP : USUAL_STEP) {
        const own = await this.advance(substep, exchanges, stiffness, quiet);
        addMultiple(rise, weight, substep);
        own.inflows.forEach((watts, i) => (inflows[i] += weight * watts));
        state.stored += weight * rate * product(capacities, this.work.change);
      }
      job.progress('Stepping in time', 0.2 + (0.8 * step) / steps);
      yield state;
    }
  }

  private get work(): Record<'change' | 'image', DenseMatrix> {
    return (this.vectors ??= { change: denseMatrix(this.space.size, 1), image: denseMatrix(this.space.size, 1) });
  }

  /** θ ← θ + δ, where A δ = b − K θ for the solver's matrix A. What the held rows lack is the heat that enters there. */
  private async advance(
    rise: DenseMatrix,
    exchanges: Exchanges,
    stiffness: SparseMatrix,
    job: Job,
  ): Promise<HeatState> {
    const [{ change, image }, { free }, { conditions }] = [this.work, this.space, this.problem];
    await multiplyBlock(stiffness, rise, image, job.pool);
    change.values.set(exchanges.load.values);
    addMultiple(change, -1, image);
    const held = conditions.filter((each) => each.type === 'temperature');
    const unbalanced = held.map((_, i) => change.values[2 * (free + i)]);
    held.forEach(({ temperature }, i) => {
      change.values[2 * (free + i)] = temperature - this.datum - rise.values[2 * (free + i)];
    });
    const { residual, steps, history } = await this.solver.solve(change, job);
    this.effort = worseOf(this.effort, { residual, iterations: steps, ...(steps > 0 && { history }) });
    addMultiple(rise, 1, change);
    multiplySparse(this.solver.assembled, change.values, image.values, free);
    const inflows = conditions.map((condition, i) => {
      const { given, outflow } = exchanges.each[i];
      if (condition.type !== 'temperature') return given - (outflow ? product(outflow, rise) : 0);
      return image.values[2 * (free + held.indexOf(condition))] - unbalanced[held.indexOf(condition)];
    });
    return { time: 0, rise, inflows, stored: 0 };
  }
}

function addMultiple({ values: y }: DenseMatrix, factor: number, { values: x }: DenseMatrix): void {
  for (let at = 0; at < y.length; at += 2) y[at] += factor * x[at];
}

function product({ values: x }: DenseMatrix, { values: y }: DenseMatrix): number {
  let sum = 0;
  for (let at = 0; at < x.length; at += 2) sum += x[at] * y[at];
  return sum;
}
