// What each type of design adds to the summary of `boresight solve`. A new type needs one line here.
import type { Summary } from '../../../results/summary.ts';
import { optimisationLines } from './optimisation.ts';
import { sweepLines } from './sweep.ts';
import { toleranceLines } from './tolerance.ts';

/** Each line is a name and a text. `readRun` and `readDesign` give what the folder holds. */
export const DESIGN_LINES: Partial<Record<string, (folder: string, summary: Summary) => string[][]>> = {
  sweep: sweepLines,
  optimise: optimisationLines,
  tolerance: toleranceLines,
};
