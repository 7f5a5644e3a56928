// A case as work for a cluster: what its items are, what each demands, and how their outcomes become the result folder.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../../case/read.ts';
import type { DesignEntry } from '../../case/schemas/design.ts';
import { InputError, SolveError } from '../../errors.ts';
import { Pool } from '../../parallel/pool.ts';
import { hashOf } from '../../results/folder.ts';
import { readSummary } from '../../results/read.ts';
import { SUMMARY_FILE, type Summary } from '../../results/summary.ts';
import type { CaseOptions, Estimate, SolveOptions } from '../../studies/options.ts';
import { prepareWritten } from '../../studies/prepare.ts';
import type { PreparedCase } from '../../studies/prepared.ts';
import { runSweep } from '../../studies/sweep.ts';
import { planDesign } from '../plan.ts';
import { finished, type Point } from '../points.ts';
import { runDesign } from '../run.ts';
import type { Dispatcher, News } from './dispatcher.ts';
import { describePlan, itemsOf, withTasksResults } from './frequencies.ts';
import type { Submission } from './records.ts';
import type { Demand } from './requests.ts';

export interface Work extends Pick<Submission, 'kind' | 'plan'> {
  estimate: Estimate;
  demand: Demand;
  /** Why its frequencies cannot be shared out. */
  notice?: string;
  run: (dispatcher: Dispatcher, options: SolveOptions) => Promise<Summary>;
}

const WHOLE = 'study';

export function summaryHash(out: string): string | undefined {
  const path = join(out, SUMMARY_FILE);
  return existsSync(path) ? hashOf(readFileSync(path)) : undefined;
}

export async function workOf(path: string, given: Case, options: CaseOptions): Promise<Work> {
  if (given.file.design) return designWork(path, given, given.file.design, options);
  // Meshing is over by its last step, and no task repeats it.
  let start = performance.now();
  const onStep: CaseOptions['onStep'] = (...step) => {
    start = performance.now();
    options.onStep?.(...step);
  };
  const prepared = await prepareWritten(path, given, { ...options, onStep });
  return studyWork(prepared, (performance.now() - start) / 1000);
}

function studyWork(prepared: PreparedCase, planningSeconds: number): Work {
  const { estimate, frequencies, adapt, sweep, plan } = prepared;
  const compared = prepared.comparison?.setting();
  const common = { estimate, plan: describePlan(prepared) };
  const demand = { bytes: mostBytes(estimate), planningSeconds, isRough: adapt !== undefined };
  const notice = adapt
    ? 'Each pass of an adaptive refinement needs the one before, so the whole study is one task.'
    : (sweep.tolerance ?? compared?.sweep.tolerance)
      ? 'Each solve of an adaptive sweep depends on those before, so it is one task. A discrete sweep is shared among many.'
      : undefined;
  if (notice !== undefined || frequencies.length === 1)
    return { ...common, kind: 'whole', notice, demand: { ...demand, seconds: estimate.seconds }, run: awaitWhole };
  return {
    ...common,
    kind: 'frequencies',
    demand: { ...demand, seconds: Math.max(plan.secondsPerFrequency, compared?.plan.secondsPerFrequency ?? 0) },
    async run(dispatcher, { onProgress, ...options }) {
      const { folder } = dispatcher.venue;
      const tell = (news: News): void => onProgress?.({ ...news, ...merged(options.out, estimate) });
      const sweeping = withTasksResults(prepared, compared, folder, () =>
        dispatcher.outcomes(
          itemsOf(prepared, readSummary(options.out).frequenciesSolved),
          (id) => existsSync(folder.resultsPath(id)),
          tell,
        ),
      );
      const pool = new Pool(1, false);
      return runSweep(sweeping, pool, options).finally(() => pool.close());
    },
  };

  /** Its task solves into the result folder itself. */
  async function awaitWhole(dispatcher: Dispatcher, { out, onProgress, onMessage }: SolveOptions): Promise<Summary> {
    const tell = (news: News): void => {
      const state = merged(out, estimate);
      onProgress?.({ ...news, ...state, fraction: state.solved / state.frequencies });
    };
    const outcomes = dispatcher.outcomes([{ id: WHOLE }], (_, { summary }) => summary === summaryHash(out), tell);
    for await (const [, { failure }] of outcomes)
      if (failure) throw new (failure.kind === 'input' ? InputError : SolveError)(failure);
    const summary = readSummary(out);
    for (const text of summary.warnings.slice(estimate.warnings.length)) onMessage?.('warning', text);
    return summary;
  }
}

/** A finished folder is that of an earlier run, which the task has yet to replace. */
function merged(out: string, { frequencies }: Estimate): { frequency: number; solved: number; frequencies: number } {
  try {
    const { status, frequenciesSolved } = readSummary(out);
    return { frequency: 0, solved: status === 'running' ? frequenciesSolved : 0, frequencies };
  } catch {
    return { frequency: 0, solved: 0, frequencies };
  }
}

async function designWork(path: string, given: Case, entry: DesignEntry, options: CaseOptions): Promise<Work> {
  const startedAt = performance.now();
  const planned = await planDesign(path, given, entry, options);
  const { estimate } = planned;
  const seconds = estimate.seconds / (estimate.solves ?? 1);
  return {
    kind: 'points',
    plan: '',
    estimate,
    demand: { bytes: mostBytes(estimate), seconds, planningSeconds: 0, isRough: true },
    run(dispatcher, { onProgress, ...rest }) {
      const { folder, submission } = dispatcher.venue;
      let latest: Pick<News, 'stage' | 'tasks'> | undefined;
      const own: SolveOptions = {
        ...rest,
        // Or else a later command would take the old results for the new.
        restart: submission.restart,
        onProgress: (progress) => onProgress?.({ ...progress, ...latest }),
      };
      // A point that is found solved comes by no runner.
      const cluster = (): Summary['cluster'] => {
        folder.outcomes();
        return folder.facts;
      };
      const run = { ...planned, path, given, options: own, startedAt, cluster };
      return runDesign(run, (_, meter) => async (unsolved, settle) => {
        const points = new Map(unsolved.map((point) => [point.key, point]));
        const tell = ({ stage, tasks }: News): void => {
          latest = { stage, tasks };
          meter.tell({ stage });
        };
        const items = unsolved.map(({ key, set, hasFields }) => ({ id: key, point: { set, hasFields } }));
        const isKept = (id: string): boolean => finished(points.get(id) as Point) !== undefined;
        for await (const [id, { failure }] of dispatcher.outcomes(items, isKept, tell))
          settle(points.get(id) as Point, failure?.message);
      });
    },
  };
}

/** A task cannot outgrow what it asked for, so it asks for its reserve too. */
function mostBytes({ memoryBytes, reserveBytes = 0 }: Estimate): number {
  return memoryBytes + reserveBytes;
}
