// The modes of the lossless cavity, K u = k² M u: by shift-invert where the matrix is factored, and otherwise by LOBPCG.
import { SolveError } from '../../errors.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { lobpcg } from '../../linalg/eigen/lobpcg.ts';
import { type Eigenmodes } from '../../linalg/eigen/pencil.ts';
import { shiftInvert } from '../../linalg/eigen/shift-invert.ts';
import { complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { CavitySystem, Operators } from './operators.ts';
import { lowSquare, modesBelow } from './scales.ts';

/** Beside `lowSquare`. Such a field circles a hole in a magnetic wall; it has no curl, and yet is no gradient. */
const STATIC_FIELD = 1e-7;
/** The imaginary part of an interior shift, which keeps it off every resonance. */
const DETUNING = 1e-3;
const LOOSEST_ARNOLDI = 1e-7;
/** Iteration finds every mode below the wanted ones, and no more than this many. */
const MOST_ITERATED = 300;

export interface Wanted {
  count: number;
  /** Without it, the lowest. */
  near?: number;
}

export interface Lossless extends Eigenmodes {
  operators: Operators;
  history: number[];
}

/** The numbers of those that are wanted, by rising wavenumber. */
export function chooseWanted(wavenumbers: number[], { count, near = 0 }: Wanted): number[] {
  const distance = (i: number): number => Math.abs(wavenumbers[i] - wavenumber(near));
  const nearest = [...wavenumbers.keys()].filter((i) => wavenumbers[i] > 0).sort((a, b) => distance(a) - distance(b));
  return nearest.slice(0, count).sort((a, b) => wavenumbers[a] - wavenumbers[b]);
}

/** With a few to spare, since loss and dispersion may change which are wanted. */
export function searchCount({ count, near }: Wanted, isExact: boolean): number {
  return count + (isExact && near === undefined ? 0 : 2 + Math.floor(count / 8));
}

/** Finds the wanted modes and some of their neighbours, unless it has not `converged`. */
export async function findLossless(
  system: CavitySystem,
  wanted: Wanted,
  iteration: { tolerance: number; mostSteps: number },
  job: Job,
): Promise<Lossless> {
  const { discrete, media, rank } = system;
  const [low, target] = [lowSquare(discrete, media.reference), wavenumber(wanted.near ?? 0)];
  const isDirect = system.field.plan.method === 'direct';
  const shift = isDirect && target ** 2 > low ? complex(target ** 2, -DETUNING * target ** 2) : complex(-low);
  const operators = await system.prepare(shift, portion(job, 0, 0.35));
  const history: number[] = [];
  const iterated = (step: number, residual: number): void => job.iterated?.(step, (history[step] = residual));
  const own = { ...portion(job, 0.35, 1), iterated };

  let count = searchCount(wanted, media.inVolume.length + media.walls.length === 0);
  if (shift.re < 0) count += Math.floor(modesBelow(discrete, wanted.near ?? 0));
  for (let start; ;) {
    count = Math.min(count, rank);
    if (!isDirect && count > Math.max(MOST_ITERATED, 2 * wanted.count)) throw tooDeep();
    history.length = 0;
    const tolerance = Math.min(iteration.tolerance, LOOSEST_ARNOLDI);
    const found: Eigenmodes = isDirect
      ? await shiftInvert(operators, { ...operators, count, tolerance }, own)
      : await lobpcg(operators, { ...operators, ...iteration, shift: low, count, start }, own);
    if (!found.converged) return { ...found, operators, history };
    const statics = found.values.filter((value) => value < STATIC_FIELD * low).length;
    const values = found.values.slice(statics);
    // No mode that was not found is as near to the shift as these are.
    const reach = shift.re + Math.max(...found.values.map((value) => Math.abs(value - shift.re)));
    const distances = chooseWanted(values.map(Math.sqrt), wanted).map((i) => Math.abs(Math.sqrt(values[i]) - target));
    const isComplete =
      distances.length === wanted.count && (target + Math.max(...distances)) ** 2 <= reach * (1 + 1e-9);
    if (isComplete || count === rank) {
      const vectors = columnRange(found.vectors, statics, values.length);
      return { ...found, values, vectors, operators, history, steps: isDirect ? 0 : found.steps };
    }
    [count, start] = [count + Math.max(statics + 1, Math.ceil(count / 2)), found.vectors];
  }
}

export function stall({ steps, residual }: Eigenmodes, tolerance: number): SolveError {
  return new SolveError({
    message:
      `The modes did not converge: after ${steps} steps the residual is ${residual.toExponential(1)}, and ` +
      `${tolerance.toExponential()} is asked for. Raise solver.maxIterations, or set solver.method to "direct".`,
    path: ['solver', 'method'],
  });
}

function tooDeep(): SolveError {
  return new SolveError({
    message:
      `More than ${MOST_ITERATED} modes lie below the wanted ones, and an iterative method has to find them all. ` +
      'Set solver.method to "direct", on a coarser mesh or with symmetry planes if the memory is short.',
    path: ['solver', 'method'],
  });
}
