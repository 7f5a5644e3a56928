// The public interface of the package. Every export here is a promise, so there are few.
export { Cancelled, InputError, SolveError } from './errors.ts';
export type { Complex } from './math/complex.ts';
export { mieAmplitudes, type LayeredSphere } from './maxwell/mie.ts';
export type { Summary } from './results/summary.ts';
export type { CaseOptions, Estimate, Progress, SolveOptions } from './studies/options.ts';
export { checkCase, solveCase } from './design/solve.ts';
