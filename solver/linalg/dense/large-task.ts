// Tasks whose input holds arrays of 4 GiB or more, such as a matrix of over 16,383 unknowns.
// A message between Node 20's threads keeps a shared buffer whole, but only the low 32 bits of a view's place in it.
// So such a view travels as its buffer and two numbers.
import type { Job } from '../../parallel/job.ts';
import { defineTask, type Task } from '../../parallel/task.ts';

const KINDS = { 4: Float32Array, 8: Float64Array };

interface ViewParts {
  largeBuffer: ArrayBuffer;
  bytes: keyof typeof KINDS;
  byteOffset: number;
  length: number;
}

function mapFields(value: unknown, convert: (field: unknown) => unknown): unknown {
  if (value === null || typeof value !== 'object' || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, convert(field)]));
}

function takeApart(value: unknown): unknown {
  const isView = value instanceof Float64Array || value instanceof Float32Array;
  if (!isView || value.byteOffset + value.byteLength < 2 ** 32) return mapFields(value, takeApart);
  const { buffer, byteOffset, length } = value;
  return { largeBuffer: buffer, bytes: value.BYTES_PER_ELEMENT, byteOffset, length };
}

function putTogether(value: unknown): unknown {
  if (value === null || typeof value !== 'object' || !('largeBuffer' in value)) return mapFields(value, putTogether);
  const { largeBuffer, bytes, byteOffset, length } = value as ViewParts;
  return new KINDS[bytes](largeBuffer, byteOffset, length);
}

export function defineLargeTask<Input>(module: string, name: string, body: Task<Input>['body']): Task<Input> {
  return defineTask<Input>(module, name, (input, items) => body(putTogether(input) as Input, items));
}

/** Runs a task from `defineLargeTask`, and reports the share of its items that are done as the job's progress. */
export function runLargeTask<Input>(
  task: Task<Input>,
  input: Input,
  count: number,
  job: Job,
  stage: string,
): Promise<void> {
  return job.pool.run(task, takeApart(input) as Input, count, (fraction) => job.progress(stage, fraction));
}
