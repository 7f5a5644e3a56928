// The public interface of the package, which docs/library.md describes. Every export here is a promise, so there are few.

// A case file is checked or solved, as by the command, and its tables are read back.
export { checkCase, solveCase } from './design/solve.ts';
export { readColumns } from './results/read-columns.ts';
export type { CaseOptions, Estimate, Progress, SolveOptions } from './studies/options.ts';
export type { Summary } from './results/summary.ts';

// The failures that are not bugs.
export { Cancelled, InputError, SolveError } from './errors.ts';

// The exact answer for a layered sphere, to check a set-up against.
export { mieAmplitudes, type LayeredSphere } from './maxwell/mie.ts';
export type { Complex } from './math/complex.ts';
