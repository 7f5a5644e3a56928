// The table of how an iterative solve converged. This file runs in the browser too.
import { columnOf } from '../columns.ts';
import type { Table } from '../results.ts';

export const ITERATIONS_TABLE = 'iterations';
export const RESIDUAL = 'residual';

export function iterationsTable(frequency: number, history: readonly number[]): Table {
  return {
    name: ITERATIONS_TABLE,
    columns: ['frequency_hz', 'step', RESIDUAL].map(columnOf),
    values: Float64Array.from(history.flatMap((residual, step) => [frequency, step, residual])),
  };
}
