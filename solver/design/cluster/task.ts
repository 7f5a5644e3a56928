// What a task of a job array does on its node. It leaves an outcome for each item that it gets through. If it dies, as for
// lack of memory, it leaves none, and that is how it comes to be sent again.
import { hostname } from 'node:os';
import { sharingCache } from '../../cad/cache.ts';
import { readCase, type Case } from '../../case/read.ts';
import { InputError, SolveError } from '../../errors.ts';
import { blas } from '../../linalg/blas/blas.ts';
import { quietJob } from '../../parallel/job.ts';
import { Pool } from '../../parallel/pool.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import type { ClusterFacts } from '../../results/cluster.ts';
import { arraysOf, refuseUnlessSound, type BandSetting } from '../../studies/band/band.ts';
import { assumingMemory } from '../../studies/machine.ts';
import { prepareWritten } from '../../studies/prepare.ts';
import { runSweep } from '../../studies/sweep.ts';
import { Points } from '../points.ts';
import { designOf } from '../registry.ts';
import { describePlan, packResults, placeOf, refusePlan } from './frequencies.ts';
import { JobFolder } from './job-folder.ts';
import type { Item, ItemOutcome, Submission } from './records.ts';
import { refuseChanges } from './sources.ts';
import { summaryHash } from './work.ts';

type Failure = NonNullable<ItemOutcome['failure']>;
type Solver = (item: Item) => Promise<ItemOutcome & { results?: Uint8Array }>;

interface Node {
  folder: JobFolder;
  submission: Submission;
  pool: Pool;
  /** Of the work since the last item ended. */
  facts: () => ClusterFacts;
}

const OUT_OF_MEMORY = /^The memory ran out/;

export async function runTask(out: string, number: number, index: number, log: (line: string) => void): Promise<void> {
  const folder = new JobFolder(out);
  const array = folder.array(number);
  if (!array?.tasks[index]) throw new InputError(`${out}: this has no task ${index} of array ${number}.`);
  const { submission } = array;
  const { threads, memoryBytes } = submission.resources;
  // Slurm may start a task again, as after the failure of a node.
  const items = array.tasks[index].filter(({ id }) => !folder.outcome(id));
  let since = 0;
  const facts = (): ClusterFacts => factsOf(threads * (performance.now() - since), since === 0);
  const pool = new Pool(threads);
  const work = async (): Promise<void> => {
    const solve = await solverFor({ folder, submission, pool, facts }).catch((error: unknown) => {
      const failure = refusalOf(error);
      for (const { id } of items) folder.settle(id, { failure });
      throw error;
    });
    for (const item of items) {
      const { results, ...outcome } = await solve(item).catch((error: unknown): ReturnType<Solver> => {
        return Promise.resolve({ failure: failureOf(error) });
      });
      folder.settle(item.id, { ...outcome, facts: facts() }, results);
      since = performance.now();
      log(`${item.id}: ${outcome.failure ? 'failed' : 'solved'} after ${(since / 1000).toFixed(1)} s`);
    }
  };
  await sharingCache(folder.cache, 'borrower', () => assumingMemory(memoryBytes, work)).finally(() => pool.close());
}

/** Throws again what another try may cure. */
function failureOf(error: unknown): Failure {
  if (!(error instanceof InputError || error instanceof SolveError) || OUT_OF_MEMORY.test(error.message)) throw error;
  const kind = error instanceof InputError ? 'input' : 'solve';
  return { kind, message: error.findings[0].message, text: error.message };
}

function refusalOf(error: unknown): Failure {
  const { message, text } = failureOf(error);
  return { kind: 'refused', message, text: `On ${nodeName()}: ${text}` };
}

async function solverFor(node: Node): Promise<Solver> {
  const { submission } = node;
  const given = await readCase(submission.path, submission.set).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} It has changed since it was submitted, or is on no shared file system.`);
  });
  await refuseChanges(submission, given);
  return submission.kind === 'points' ? pointSolver(node, given) : studySolver(node, given);
}

async function pointSolver({ folder, submission, pool }: Node, given: Case): Promise<Solver> {
  const design = await designOf(given, given.file.design as NonNullable<Case['file']['design']>);
  const points = await Points.of(submission.path, given, design, submission.out);
  return async ({ id, point }) => {
    const own = points.at(point?.set ?? {}, point?.hasFields);
    let message: string | undefined;
    try {
      message = await points.solve(own, { restart: submission.restart && folder.begin(id) }, pool);
    } catch (error) {
      return { failure: refusalOf(error) };
    }
    return message === undefined ? {} : { failure: failureOf(new SolveError(message)) };
  };
}

async function studySolver({ folder, submission, pool, facts }: Node, given: Case): Promise<Solver> {
  const { path, out, kind, restart } = submission;
  const prepared = await prepareWritten(path, given, { threads: pool.threads });
  refusePlan(submission, describePlan(prepared));
  if (kind === 'whole') {
    return async ({ id }) => {
      await runSweep({ ...prepared, cluster: facts }, pool, { out, restart: restart && folder.begin(id) }, 0);
      return { summary: summaryHash(out) };
    };
  }
  let compared: BandSetting | undefined;
  return async (item) => {
    const { series, index } = placeOf(item);
    // Comparisons come first, and their memory goes before the other plan takes its own.
    if (series === 'comparison') compared ??= prepared.comparison?.setting();
    else if (compared) {
      compared = undefined;
      await releaseEverywhere(pool);
    }
    const [setting, frequency] = [compared ?? prepared, prepared.frequencies[index]];
    const results = await setting.plan.solve(frequency, quietJob(pool));
    refuseUnlessSound(arraysOf(results), results.residual, setting, frequency);
    return { results: packResults(results, index) };
  };
}

const nodeName = (): string => process.env.SLURMD_NODENAME ?? hostname();

function factsOf(coreMilliseconds: number, isFirst: boolean): ClusterFacts {
  const { SLURM_CLUSTER_NAME: name = '', SLURM_ARRAY_JOB_ID: job = '' } = process.env;
  return {
    name,
    jobs: [job],
    nodes: [nodeName()],
    blas: [blas().name],
    tasks: Number(isFirst),
    coreSeconds: Math.round(coreMilliseconds) / 1000,
    peakMemoryBytes: 1024 * process.resourceUsage().maxRSS,
  };
}
