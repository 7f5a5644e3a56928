// boresight solve CASE --out DIR
import { solveCase } from '../design/solve.ts';
import { attended } from './attended.ts';
import type { CaseFlags } from './flags.ts';
import { printSummary } from './summary/summary.ts';

export interface SolveFlags extends CaseFlags {
  out: string;
  restart?: boolean;
}

export async function solve(path: string, flags: SolveFlags): Promise<void> {
  printSummary(flags.out, await attended((options) => solveCase(path, { ...flags, ...options })));
}
