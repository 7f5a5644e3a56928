import type { Pool } from './pool.ts';
import type { Task } from './task.ts';

/** A shape on its way to fit some data. */
export interface Iterate {
  /** Zero is the first guess. */
  iteration: number;
  /** Relative to the data. */
  misfit: number;
  /** x, y and z of each spherical harmonic of its surface, in metres. */
  coefficients: number[];
}

/** What a computation gets from whoever runs it. Cancellation arrives through the pool. */
export interface Job {
  pool: Pool;
  /** Names the stage that is running, and how much of this job is done, from 0 to 1. */
  progress(stage: string, fraction: number): void;
  /** Hears the relative residual of an iterative solve after each step. Step 0 is the start of some new right sides. */
  iterated?: (step: number, residual: number) => void;
  /** Hears each shape of a recovery. */
  shaped?: (iterate: Iterate) => void;
}

/** The part of a job that takes its progress from `from` to `to`. */
export function portion(job: Job, from: number, to: number): Job {
  return { ...job, progress: (stage, fraction) => job.progress(stage, from + (to - from) * fraction) };
}

/** A job whose progress nobody watches. */
export function quietJob(pool: Pool): Job {
  return { pool, progress: () => undefined };
}

/** Runs a task, and reports the share of its items that are done as the job's progress. */
export function runStage<Input>(
  task: Task<Input>,
  input: Input,
  count: number,
  job: Job,
  stage: string,
): Promise<void> {
  return job.pool.run(task, input, count, (fraction) => job.progress(stage, fraction));
}
