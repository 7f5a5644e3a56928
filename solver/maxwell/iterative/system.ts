// The coupled system, solved by a Krylov method.
import { formatFrequency } from '../../case/units.ts';
import { SolveError } from '../../errors.ts';
import { withoutRowWeights, withRowWeights } from '../../linalg/compose.ts';
import { denseMatrix } from '../../linalg/dense/matrix.ts';
import { scaleRow } from '../../linalg/dense/rows.ts';
import type { Convergence, IterationSettings, LinearSystem } from '../../linalg/krylov/iteration.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import { magnitude } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import type { Discretisation } from '../discretisation.ts';
import { imaginaryProduct } from '../losses.ts';
import { diagonalOf, type Terminal } from '../ports/terminals.ts';
import type { AssemblyTimes, Excitations, MaxwellSystem, Solved } from '../systems.ts';
import { Scheme, type SchemePlan } from './scheme.ts';

export interface Setting {
  scheme: SchemePlan;
  iteration: IterationSettings;
  /** The tier that a frequency needs. */
  topAt: (frequency: number) => number;
}

export interface IterativeRecipe {
  discretisation: Discretisation;
  /** For a class of fields. Strength 0 is the usual setting, and each further one is stronger, until there is none. */
  settingOf: (parity: number, strength: number) => Setting | undefined;
  /** What to try after a stall, for a form and for a file. */
  cures: [message: string, text: string];
}

export class IterativeSystem implements MaxwellSystem {
  private readonly recipe: IterativeRecipe;
  private readonly krylov = new KrylovSolver();
  /** A setting that was needed once is kept for the rest of a sweep. */
  private strength = 0;
  private request = { frequency: 0, parity: 0, times: { surface: 1, volume: 1, elimination: 1 } };
  private current?: { parity: number; setting: Setting; scheme: Scheme; system?: LinearSystem };

  constructor(recipe: IterativeRecipe) {
    this.recipe = recipe;
  }

  get terminals(): Terminal[] {
    return this.current?.scheme.terminals ?? [];
  }

  readonly assemble = async (
    frequency: number,
    times: AssemblyTimes,
    job: Job,
    part?: Discretisation,
  ): Promise<void> => {
    const parity = part ? (this.recipe.discretisation.parts?.indexOf(part) ?? 0) : 0;
    this.request = { frequency, parity, times };
    await this.build(this.current?.parity === parity ? undefined : this.recipe.settingOf(parity, this.strength), job);
  };

  readonly solve = async (excitations: Excitations, job: Job): Promise<Solved> => {
    for (let rest = job; ; rest = portion(job, 1, 1)) {
      const { convergence, solved } = await this.iterate(excitations, rest);
      if (solved) return solved;
      const stronger = this.recipe.settingOf(this.request.parity, this.strength + 1);
      if (!stronger) throw this.stall(convergence, excitations);
      this.strength++;
      await this.build(stronger, { ...job, progress: (stage) => job.progress(`A stronger setting: ${stage}`, 1) });
    }
  };

  readonly fieldLoss = async (field: Float64Array, job: Job): Promise<number> =>
    imaginaryProduct(field, await this.ready.scheme.multiplyField(field, job.pool));

  private get ready(): NonNullable<typeof this.current> {
    if (!this.current) throw new Error('The system is not assembled.');
    return this.current;
  }

  private async build(setting: Setting | undefined, job: Job): Promise<void> {
    const { frequency, parity, times } = this.request;
    if (setting) {
      const replaces = this.current !== undefined;
      this.current = undefined;
      if (replaces) await releaseEverywhere(job.pool);
      job.progress('Preparing the levels', 0);
      this.current = { parity, setting, scheme: new Scheme(setting.scheme) };
    }
    const { ready } = this;
    ready.system = await ready.scheme.assemble(frequency, ready.setting.topAt(frequency), times, job);
  }

  private async iterate(
    { sides, currents, inside }: Excitations,
    job: Job,
  ): Promise<{ convergence: Convergence; solved?: Solved }> {
    const { scheme, setting, system } = this.ready;
    const { matrix, preconditioner, start } = system as LinearSystem;
    const first = matrix.size - sides.rows;
    const k = wavenumber(this.request.frequency);
    const weights = new Map(scheme.terminals.map((terminal) => [first + terminal.row, weightOf(terminal, k)]));
    const weighted = {
      matrix: withRowWeights(matrix, weights),
      preconditioner: withoutRowWeights(preconditioner, weights),
      start: start && withoutRowWeights(start, weights),
    };
    const whole = { columns: inside, into: denseMatrix(matrix.size, inside.length) };
    for (const [row, weight] of weights) scaleRow(sides, row - first, weight);
    const convergence = await this.krylov.solveSides(weighted, sides, currents, whole, setting.iteration, job);
    for (const [row, weight] of weights) scaleRow(sides, row - first, 1 / weight);
    if (!convergence.converged) return { convergence };
    const { residual, steps, history } = convergence;
    return {
      convergence,
      solved: { residual, iterations: steps, history, field: await scheme.fieldOf(whole.into, job.pool) },
    };
  }

  private stall({ residual, steps, worstColumn }: Convergence, { nameOf }: Excitations): SolveError {
    const finding =
      `The iteration stalled at ${formatFrequency(this.request.frequency)} for ${nameOf(worstColumn)}: after ${steps} ` +
      `step${steps === 1 ? '' : 's'} the true residual is ${residual.toExponential(1)}, and ${this.ready.setting.iteration.tolerance.toExponential()} is asked for.` +
      (this.strength > 0 ? ' That was with the strongest setting that fits in memory.' : '');
    const [message, text] = this.recipe.cures.map((cure) => `${finding} ${cure}`);
    return new SolveError({ message, text, path: ['solver', 'method'] });
  }
}

/** A terminal's equation is in volts or amperes. This brings it to the size of the field's, whatever the unit of length. */
function weightOf(terminal: Terminal, k: number): number {
  const length = Math.sqrt(terminal.coupling.reduce((sum, { weight }) => sum + magnitude(weight) ** 2, 0));
  const size = terminal.gate.sides ? length : Math.max(length, magnitude(diagonalOf(terminal, k)));
  return size > 0 ? 2 ** Math.round(Math.log2(k / size)) : 1;
}
