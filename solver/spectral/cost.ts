// The memory and the time of one spectral solve, from the sizes of its arrays and its counts of operations.
import { denseSolveCost, flopsPerSecond } from '../linalg/dense/cost.ts';
import { assemblyBytes, POINTS } from './assemble.ts';
import { isRound } from './body.ts';
import { formulationOf, sizeOf, type Problem } from './problem.ts';
import { rowSize } from './rows.ts';

/** Of one core: for the kernels of a pair of points, for a tilt over its degree cubed, for a wave at a point, and for what every solve does. */
const SECONDS = { pair: 90e-9, tilt: 25e-9, wave: 90e-9, solve: 0.1 };
/** The products of a transform are thin, and reach this share of the speed of a square one. */
const THIN = 0.6;
/** Of shared arrays that are no longer used. */
export const UNRELEASED_BYTES = 3e7;

export interface Load {
  /** Directions that are solved for at once, those in all, and those that are only observed. */
  block: number;
  waves: number;
  observers: number;
  threads: number;
}

export interface SpectralCost {
  bytes: number;
  /** The part of `bytes` that is allocated anew for each block of directions. */
  waveBytes: number;
  seconds: number;
}

export function spectralCost(problem: Problem, { block, waves, observers, threads }: Load): SpectralCost {
  const [{ degree, body }, { parts, basis }, size, round] = [
    problem,
    formulationOf(problem),
    sizeOf(problem),
    isRound(problem.body),
  ];
  const [rings, turns, inner] = [degree + 2, 2 * degree + 4, 2 * degree + 2];
  const kernels = parts.reduce((sum, { components }) => sum + 2 * components ** 2, 0);
  const modes = kernels * (2 * degree + 1) + 9 * (2 * body.degree + 1);
  const pairs = rings * (round ? 1 : turns) * 2 * inner ** 2;
  const tilts = rings * Math.max(degree, body.degree) ** 3;
  const blocks = (2 * basis.families) ** 2 * degree ** 3;
  const solving = round
    ? {
        bytes: 8 * rings * parts.reduce((sum, part) => sum + rowSize(part, degree), 0),
        flops: (4 / 3) * basis.families * degree * blocks + (16 / 3) * waves * blocks,
      }
    : denseSolveCost(size, 2 * block, false);
  const tested = (2 * waves + observers) * rings * turns;
  const flops = (3 * pairs * modes + 24 * basis.components * degree * tested) / THIN + solving.flops;
  // The tables of the harmonics on the inner rings, and the modes of a batch of points.
  const perThread = 12 * inner * (degree ** 2 + body.degree ** 2) + 8 * (round ? 1 : POINTS) * inner * modes;
  const matrix = round ? 0 : 16 * size ** 2 + assemblyBytes(problem);
  const waveBytes = 32 * size * (3 * block + Math.min(observers, block + 1024));
  return {
    bytes: matrix + solving.bytes + threads * perThread + waveBytes,
    waveBytes,
    seconds:
      SECONDS.solve +
      (SECONDS.pair * pairs + SECONDS.tilt * tilts + SECONDS.wave * tested + flops / flopsPerSecond()) / threads,
  };
}
