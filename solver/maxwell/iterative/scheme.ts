// The coupled system of one class of fields, with its preconditioner.
//
// The tiers above the core are smoothed, with the surface's unknowns held fixed. The core stands for the coarsest level
// of that V-cycle. It is solved with the exterior in one piece, the strong coupling, or by a multiplicative sweep whose
// last stage is the exterior with a collar of cells, the weak one.
import { inSequence } from '../../linalg/compose.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addRows, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { LinearSystem } from '../../linalg/krylov/iteration.ts';
import type { Operator } from '../../linalg/operator.ts';
import { add, scale, ZERO, type Complex } from '../../math/complex.ts';
import { runCycle } from '../../multilevel/cycle.ts';
import { Level } from '../../multilevel/level.ts';
import type { Smoothing } from '../../multilevel/smoothing.ts';
import { forEachSource, prolong, type Transfer } from '../../multilevel/transfer.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Discretisation } from '../discretisation.ts';
import { volumeProblem } from '../entries.ts';
import { terminalsAt, type Terminal } from '../ports/terminals.ts';
import type { AssemblyTimes } from '../systems.ts';
import type { Attachment } from './attachment.ts';
import type { Exterior, ExteriorPlan } from './exterior.ts';
import type { Posed, StagePlan } from './stages.ts';
import { planTransfers, type Tier } from './tiers.ts';
import { coupledMatrix, type Trace } from './trace.ts';

export interface SchemePlan {
  /** Coarsest first. Those below `core` serve the stages. */
  tiers: Tier[];
  core: number;
  /** That of the core. */
  trace: Trace;
  /** The discretisation that conforms to the surface. */
  outer: Discretisation;
  attachment?: Attachment;
  /** False if the stages leave nothing to it. */
  solvesExterior: boolean;
  exterior: ExteriorPlan;
  stages?: StagePlan;
  smoothing: Smoothing;
}

export class Scheme {
  private readonly plan: SchemePlan;
  private readonly exterior: Exterior;
  private readonly transfers: Transfer[];
  /** From the core up. */
  private readonly levels: Level[];
  private readonly traces: Trace[];
  private readonly memory = [new Scratch(), new Scratch()];
  private posed: Posed[] = [];
  /** How many levels the last frequency uses. */
  private depth = 0;

  constructor(plan: SchemePlan) {
    const { tiers, core } = plan;
    this.plan = plan;
    this.exterior = plan.exterior.create();
    // Below the core, only the terminals need them.
    const from = plan.outer.gates.length > 0 ? 0 : core;
    this.transfers = [...Array<Transfer>(from), ...planTransfers(tiers.slice(from))];
    this.levels = tiers.slice(core).map(({ part }) => new Level(part.space.size, part.interiorCount));
    this.traces = [plan.trace];
    for (let i = core + 1; i < tiers.length; i++)
      this.traces.push(this.traces[i - core - 1].refined(tiers[i].part, this.transfers[i - 1]));
  }

  /** Those of the finest tier, at the last frequency. */
  get terminals(): Terminal[] {
    return this.posed.at(-1)?.terminals ?? [];
  }

  /** The system on the tier `top`, which is not below the core. */
  async assemble(frequency: number, top: number, times: AssemblyTimes, job: Job): Promise<LinearSystem> {
    const { core, outer, attachment, stages, smoothing, solvesExterior } = this.plan;
    const { exterior, levels, traces } = this;
    const total = times.surface + times.volume + times.elimination;
    const [first, second] = [times.volume / total, (times.volume + times.surface) / total];
    this.depth = top - core + 1;
    this.posed = this.pose(frequency);
    for (let i = 0; i < this.depth; i++) {
      job.progress('Preparing the levels', (first * i) / this.depth);
      await levels[i].prepare(this.posed[core + i].problem, i > 0 ? smoothing : undefined, job.pool);
    }
    const { problem, terminals } = this.posed[core];
    const attached = await attachment?.assemble(problem, portion(job, first, first));
    await exterior.assemble(
      outer,
      { frequency, terminals, symmetric: problem.symmetric, attached },
      portion(job, first, second),
    );
    const inner = (await stages?.prepare(this.posed.slice(0, core + 1), portion(job, second, 1))) ?? [];
    const last = solvesExterior ? [attachment?.stage(exterior.solver) ?? exterior.solver] : [];
    const onCore = inSequence(coupledMatrix(levels[0], traces[0], exterior.matrix, true), [...inner, ...last]);
    return {
      matrix: coupledMatrix(levels[this.depth - 1], traces[this.depth - 1], exterior.matrix, false),
      ...(this.depth > 1
        ? { preconditioner: this.cycle(onCore, false), start: this.cycle(onCore, true) }
        : { preconditioner: onCore }),
    };
  }

  /** The field in the finest space, from the unknowns of the last system. */
  async fieldOf(unknowns: DenseMatrix, pool: Pool): Promise<DenseMatrix> {
    const { levels, traces, transfers, depth } = this;
    let field = denseMatrix(levels[depth - 1].size, unknowns.columns);
    await traces[depth - 1].expand(unknowns, field, pool);
    for (let i = depth; i < levels.length; i++) {
      const finer = denseMatrix(levels[i].size, field.columns);
      await prolong(transfers[this.plan.core + i - 1], field, finer, pool);
      field = finer;
    }
    return field;
  }

  /** A x in the finest space. The result lasts until the next solve or product. */
  async multiplyField(x: Float64Array, pool: Pool): Promise<Float64Array> {
    const level = this.levels[this.levels.length - 1];
    if (this.depth < this.levels.length)
      await level.prepare(this.posed[this.posed.length - 1].problem, undefined, pool);
    const { change, residual } = level.work(1);
    change.values.set(x);
    residual.values.fill(0);
    await level.addProduct(1, change, residual, false, pool);
    return columnValues(residual, 0);
  }

  /** The ports' modes are found on the finest tier alone, and restricted, so that all tiers mean the same ones. */
  private pose(frequency: number): Posed[] {
    const { tiers, outer } = this.plan;
    const terminals = tiers.map((): Terminal[] => []);
    terminals[tiers.length - 1] = terminalsAt(tiers[tiers.length - 1].part, frequency, outer);
    for (let i = tiers.length - 2; i >= 0; i--)
      terminals[i] = terminals[i + 1].map((terminal) => restrictTerminal(terminal, this.transfers[i]));
    return tiers.map(({ part }, i) => ({
      frequency,
      terminals: terminals[i],
      problem: volumeProblem(part, frequency, terminals[i]),
    }));
  }

  private cycle(onCore: Operator, full: boolean): Operator {
    const { depth, traces } = this;
    const [levels, transfers] = [this.levels.slice(0, depth), this.transfers.slice(this.plan.core)];
    const [bottom, top, count] = [traces[0], traces[depth - 1], this.exterior.matrix.size];
    return {
      size: top.interiorCount + count,
      apply: async (b, x, pool) => {
        const [sides, result] = this.memory.map((scratch) => scratch.matrix(onCore.size, b.columns));
        const solve = async (loads: DenseMatrix, field: DenseMatrix): Promise<void> => {
          await bottom.fold(loads, sides, pool);
          await addRows([b, top.interiorCount], [sides, bottom.interiorCount], count, 1, pool);
          await onCore.apply(sides, result, pool);
          await bottom.expand(result, field, pool);
        };
        const { residual, solution } = levels[depth - 1].work(b.columns);
        await top.copyInterior(b, residual, pool);
        await runCycle({ levels, transfers, solve, full }, b.columns, pool);
        await copyRows([solution, 0], [x, 0], top.interiorCount, pool);
        await copyRows([result, bottom.interiorCount], [x, top.interiorCount], count, pool);
      },
    };
  }
}

function restrictTerminal(terminal: Terminal, transfer: Transfer): Terminal {
  if (!terminal.gate.sides) return terminal;
  const sums = new Map<number, Complex>();
  for (const { unknown, weight } of terminal.coupling)
    forEachSource(transfer, unknown, (source, share) =>
      sums.set(source, add(sums.get(source) ?? ZERO, scale(weight, share))),
    );
  return { ...terminal, coupling: Array.from(sums, ([unknown, weight]) => ({ unknown, weight })) };
}
