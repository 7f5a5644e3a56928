// The size and the place at which a first guess fits the data best. Gauss-Newton finds only the nearest minimum, and these
// four numbers have others. A shift t needs no solve: it multiplies an amplitude by exp(jk (r̂ + r̂′) · t).
import { plus, times, type Vector } from '../../math/vector.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { SmoothBody } from '../body.ts';
import { fitOf, type Fitting, type Measured } from './fit.ts';
import { meanRadius, scaledBody } from './shape.ts';

/** From 0.6 to 1.7. */
const SCALES = Array.from({ length: 9 }, (_, i) => 1.14 ** (i - 4));
/** Shifts are tried so many steps each way along each axis. A step is this share of the mean radius. */
const [REACH, STEP] = [6, 0.15];
const SIDE = 2 * REACH + 1;

/** The guess itself, if nothing is better. */
export async function placeGuess(guess: SmoothBody, fitting: Fitting, job: Job): Promise<SmoothBody> {
  const [{ data }, step] = [fitting, STEP * meanRadius(guess)];
  let best = { shape: guess, square: Infinity };
  for (const [i, scale] of SCALES.entries()) {
    const scaled = scaledBody(guess, scale);
    const part = portion(job, i / SCALES.length, (i + 1) / SCALES.length);
    const { amplitudes } = await fitOf(scaled, { ...fitting, differentiates: false }, part);
    const squares = new Float64Array(SIDE ** 3);
    data.forEach((measured, at) => addSquares(squares, measured, amplitudes[at], step));
    const square = Math.min(...squares);
    if (!(square < best.square)) continue;
    const along = (axis: number): number => (Math.floor(squares.indexOf(square) / SIDE ** axis) % SIDE) - REACH;
    const shift: Vector = [along(0), along(1), along(2)];
    const isSame = scale === 1 && shift.every((each) => each === 0);
    const frame = { ...guess.frame, origin: plus(guess.frame.origin, times(shift, step)) };
    best = { square, shape: isSame ? guess : { ...scaled, frame } };
  }
  return best.shape;
}

/** ‖F exp(jK · t) − d‖² / ‖d‖² − 1 for each shift, with x running fastest. */
function addSquares(squares: Float64Array, measured: Measured, amplitudes: Float64Array, step: number): void {
  const { k, directions, links, values } = measured;
  const power = (pairs: Float64Array): number => pairs.reduce((sum, each) => sum + each * each, 0);
  const [total, own] = [power(values), power(amplitudes)];
  const [cosines, sines] = [new Float64Array(3 * SIDE), new Float64Array(3 * SIDE)];
  squares.forEach((_, at) => (squares[at] += own / total));
  for (let link = 0; link < links.length; link += 2) {
    const wave = times(plus(directions[links[link] >> 1][0], directions[links[link + 1] >> 1][0]), k * step);
    for (let i = 0; i < 3 * SIDE; i++) {
      const phase = wave[Math.floor(i / SIDE)] * ((i % SIDE) - REACH);
      cosines[i] = Math.cos(phase);
      sines[i] = Math.sin(phase);
    }
    const re = (2 * (amplitudes[link] * values[link] + amplitudes[link + 1] * values[link + 1])) / total;
    const im = (2 * (amplitudes[link + 1] * values[link] - amplitudes[link] * values[link + 1])) / total;
    for (let z = 2 * SIDE, at = 0; z < 3 * SIDE; z++) {
      const a = re * cosines[z] - im * sines[z];
      const b = re * sines[z] + im * cosines[z];
      for (let y = SIDE; y < 2 * SIDE; y++) {
        const c = a * cosines[y] - b * sines[y];
        const d = a * sines[y] + b * cosines[y];
        for (let x = 0; x < SIDE; x++) squares[at++] -= c * cosines[x] - d * sines[x];
      }
    }
  }
}
