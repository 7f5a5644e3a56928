// Runs a design into its folder, and saves what it has found as it goes.
import type { Case } from '../case/read.ts';
import { Cancelled, SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { POINTS_FILE, type PointRecord } from '../results/design.ts';
import { ResultFolder } from '../results/folder.ts';
import type { Summary } from '../results/summary.ts';
import { counted } from '../studies/amounts.ts';
import type { SolveOptions } from '../studies/options.ts';
import type { Evaluation } from './design.ts';
import type { PlannedDesign } from './plan.ts';
import { finished, Points } from './points.ts';
import { DesignMeter } from './progress.ts';
import { Workbench, type Runner } from './workbench.ts';
import { DesignWriter } from './writer.ts';

export interface DesignRun extends PlannedDesign {
  path: string;
  given: Case;
  options: SolveOptions;
  /** On the clock of `performance.now`. */
  startedAt: number;
  /** Of a run on a cluster: the tasks that have solved its points so far. */
  cluster?: () => Summary['cluster'];
}

/** Saving takes no more than one part in so many of the time. */
const SAVING = 20;
/** Points that are found solved are gathered for this long, so that a resumed run does not seem to start afresh. */
const FIRST_SAVE_MILLISECONDS = 1000;

export function localRunner(points: Points, meter: DesignMeter, { signal, restart }: SolveOptions, pool: Pool): Runner {
  return async (unsolved, settle) => {
    for (const point of unsolved) {
      const onStep = (stage: string): void => meter.tell({ stage });
      settle(point, await points.solve(point, { signal, restart, onStep, onProgress: (own) => meter.tell(own) }, pool));
    }
  };
}

export async function runDesign(
  run: DesignRun,
  runnerFor: (points: Points, meter: DesignMeter) => Runner,
): Promise<Summary> {
  const folder = new ResultFolder(run.options.out);
  try {
    const points = await Points.of(run.path, run.given, run.design, folder.path);
    const meter = new DesignMeter(run.estimate, run.options.onProgress);
    return await explore(run, folder, points, meter, runnerFor(points, meter));
  } finally {
    folder.close();
  }
}

async function explore(
  run: DesignRun,
  folder: ResultFolder,
  points: Points,
  meter: DesignMeter,
  runner: Runner,
): Promise<Summary> {
  const { path, given, design, options, startedAt } = run;
  const { signal, restart = false, earlier, onMessage } = options;
  const writer = new DesignWriter(folder, run, given, path, (text) => onMessage?.('notice', text));
  const shownPoint = (chosen?: Evaluation): Evaluation | undefined =>
    chosen ?? inOrder(bench.evaluations).find(isSolved);
  let nextSaveAt = performance.now() + FIRST_SAVE_MILLISECONDS;
  const save = (status: Summary['status'], { error, key }: { error?: string; key?: string } = {}): Summary => {
    const [start, outcome, records] = [performance.now(), design.outcome(), inOrder(bench.evaluations).map(recordOf)];
    const shown = shownPoint(outcome.shown);
    const summary = writer.save({
      ...{ status, error, seconds: Math.round(start - startedAt) / 1000, records },
      cluster: run.cluster?.(),
      outcome: { ...outcome, warnings: [...(outcome.warnings ?? []), ...troubles(records)] },
      design: {
        type: given.file.design?.type ?? '',
        points: records.length,
        failed: records.filter((record) => !isSolved(record)).length,
        cached: bench.cached,
        planned: design.solves,
        ...(shown && { shown: { point: shown.point, set: shown.set, key: key ?? shown.key } }),
      },
    });
    meter.saves++;
    nextSaveAt = start + SAVING * (performance.now() - start);
    return summary;
  };
  const onEvaluated = ({ point, failure }: Evaluation): void => {
    [meter.done, meter.solved] = [bench.evaluations.length, Math.max(0, bench.evaluations.length - bench.cached)];
    if (failure !== undefined) onMessage?.('warning', `Point ${point} is left out: ${failure}`);
    if (performance.now() >= nextSaveAt) save('running');
    meter.tell({ stage: 'Starting' });
  };
  let hasSolved = false;
  const solve: Runner = (unsolved, settle) => {
    if (!hasSolved) {
      const found = bench.evaluations.length;
      if (found > 0) onMessage?.('notice', `${counted(found, 'point is', 'points are')} solved already.`);
      save('running');
      meter.tell({ stage: 'Starting' });
    }
    hasSolved = true;
    return runner(unsolved, settle);
  };
  const bench: Workbench = new Workbench({ points, design, runner: solve, restart, earlier, signal, onEvaluated });
  try {
    await design.run(bench);
    const { shown: chosen, warnings = [] } = design.outcome();
    const shown = shownPoint(chosen);
    if (!shown)
      throw new SolveError(`No design point could be solved. Point 1: ${inOrder(bench.evaluations)[0].failure}`);
    const whole = points.at(shown.set, true);
    if (whole.key !== shown.key && (restart || !points.fetch(whole, earlier))) await solve([whole], () => undefined);
    if (!hasSolved) onMessage?.('notice', 'Every point was solved already.');
    for (const text of warnings) onMessage?.('warning', text);
    return save('finished', finished(whole) && { key: whole.key });
  } catch (error) {
    if (!(error instanceof Cancelled)) {
      save('failed', { error: error instanceof Error ? error.message : String(error) });
      throw error;
    }
    const kept = counted(save('interrupted').design?.points ?? 0, 'design point');
    throw new Cancelled(`Interrupted. ${options.out} keeps ${kept}; the same command goes on.`);
  }
}

const isSolved = ({ failure }: PointRecord): boolean => failure === undefined;

const inOrder = (evaluations: Evaluation[]): Evaluation[] => evaluations.toSorted((a, b) => a.point - b.point);

function recordOf({ point, parameters, set, key, failure, warnings }: Evaluation): PointRecord {
  return { point, parameters, set, key, failure, warnings };
}

function troubles(records: PointRecord[]): string[] {
  const [failed, warned] = [records.filter((record) => !isSolved(record)), records.filter(({ warnings }) => warnings)];
  const of = (some: PointRecord[]): string => `${some.length} of ${counted(records.length, 'design point')}`;
  return [
    ...failed
      .slice(0, 1)
      .map(({ point, failure }) => `${of(failed)} failed; ${POINTS_FILE} has each reason. Point ${point}: ${failure}`),
    ...warned
      .slice(0, 1)
      .map(({ point, warnings = [] }) => `${of(warned)} gave warnings. Point ${point}: ${warnings[0]}`),
  ];
}
