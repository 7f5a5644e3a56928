// An ISAR image by filtered back-projection. A point at r returns a exp(+2jk û·r) to a radar in the direction û, so
//
//   I(r) = Σ_û w(û) Σ_k w(k) a(k, û) exp(−2jk û·r),   Σ w = 1,
//
// peaks there with the point's own amplitude, for any aperture and any steps. w(k) holds the factor k of the polar area
// element. The inner sum is a range profile, which is found once for each direction and read at s = −û·r.
// This file runs in the browser too.
import type { Pair } from '../../case/polarisations.ts';
import { wavenumber } from '../../math/constants.ts';
import { dot, type Vector } from '../../math/vector.ts';
import { lookAt, type Aperture } from './aperture.ts';
import { pointOf, type ImageGrid } from './grid.ts';
import { axisOver, sumWaves, type Axis } from './profiles.ts';
import { levelOf, type Returns } from './returns.ts';
import { normalised, weightsOver, type Windowing } from './windows.ts';

/** The echoes of one polarisation over an aperture, ready to be summed. */
export interface Exposure {
  /** 2k of each frequency, and its weight. */
  rates: number[];
  weights: number[];
  /** The amplitudes have both weights in them. */
  looks: { toward: Vector; weight: number; amplitudes: Float64Array }[];
}

/** Work that pauses now and then, so that a window can go on answering. */
export type Steps<Result> = Generator<void, Result>;

/** Samples of a profile in each cell. Without its carrier it is smooth, and a line between them is good to 0.01 dB. */
const FINENESS = 24;

export function allAtOnce<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

export function expose({ band, amplitudes }: Returns, aperture: Aperture, pair: Pair, windowing: Windowing): Exposure {
  const weights = normalised(weightsOver(band, windowing).map((weight, i) => weight * band.values[i]));
  return {
    rates: band.values.map((frequency) => 2 * wavenumber(frequency)),
    weights,
    looks: weightsOver(aperture.arc, windowing).map((weight, n) => ({
      toward: lookAt(aperture, aperture.arc.values[n]).toward,
      weight,
      amplitudes: amplitudes(aperture.looks[n], pair).map((part, i) => part * weight * weights[i >> 1]),
    })),
  };
}

/** The level of each pixel, in dBsm. */
export function* backProject({ rates, looks }: Exposure, grid: ImageGrid): Steps<Float64Array> {
  const { u, v, axes } = grid;
  const [lowest, highest] = [rates[0], rates[rates.length - 1]];
  const carrier = (lowest + highest) / 2;
  const baseband = rates.map((rate) => rate - carrier);
  const step = (2 * Math.PI) / (highest - lowest) / FINENESS;
  const sums = new Float64Array(2 * u.count * v.count);
  for (const { toward, amplitudes } of looks) {
    const [corner, alongU, alongV] = [pointOf(grid, 0, 0), ...axes].map((vector) => -dot(toward, vector));
    const [acrossU, acrossV] = [alongU * u.step * (u.count - 1), alongV * v.step * (v.count - 1)];
    const [near, far] = [Math.min, Math.max].map((pick) => corner + pick(acrossU, 0) + pick(acrossV, 0));
    const ranges = axisOver(near - step, far + step, step);
    const profile = sumWaves(amplitudes, baseband, ranges);
    const row = { from: 0, step: alongU * u.step, count: u.count };
    const turns = sumWaves(Float64Array.of(1, 0), [carrier], row);
    for (let j = 0; j < v.count; j++) {
      const from = corner + j * alongV * v.step;
      smear(sums.subarray(2 * j * u.count), { ...row, from }, profile, ranges, turns, carrier * from);
    }
    yield;
  }
  return new Float64Array(sums.length / 2).map((_, i) => levelOf(sums[2 * i], sums[2 * i + 1]));
}

/** Adds a profile to a row of pixels, whose ranges are `row`. The carrier is `phase` at the first, times `turns`. */
function smear(
  sums: Float64Array,
  row: Axis,
  profile: Float64Array,
  ranges: Axis,
  turns: Float64Array,
  phase: number,
): void {
  const [first, stride, count] = [(row.from - ranges.from) / ranges.step, row.step / ranges.step, row.count];
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  for (let i = 0; i < count; i++) {
    const place = first + i * stride;
    const below = place | 0;
    const share = place - below;
    const re = profile[2 * below] + share * (profile[2 * below + 2] - profile[2 * below]);
    const im = profile[2 * below + 1] + share * (profile[2 * below + 3] - profile[2 * below + 1]);
    const turnRe = cos * turns[2 * i] - sin * turns[2 * i + 1];
    const turnIm = cos * turns[2 * i + 1] + sin * turns[2 * i];
    sums[2 * i] += re * turnRe - im * turnIm;
    sums[2 * i + 1] += re * turnIm + im * turnRe;
  }
}

/** I(r) at one point, with no interpolation. */
export function amplitudeAt({ rates, looks }: Exposure, point: Vector): [re: number, im: number] {
  let [re, im] = [0, 0];
  for (const { toward, amplitudes } of looks) {
    const range = -dot(toward, point);
    for (let i = 0; i < rates.length; i++) {
      const cos = Math.cos(rates[i] * range);
      const sin = Math.sin(rates[i] * range);
      re += amplitudes[2 * i] * cos - amplitudes[2 * i + 1] * sin;
      im += amplitudes[2 * i] * sin + amplitudes[2 * i + 1] * cos;
    }
  }
  return [re, im];
}

/** The same without the echoes of an ideal point. */
export function withoutPoint(exposure: Exposure, point: Vector, [re, im]: [number, number]): Exposure {
  const { rates, weights } = exposure;
  const looks = exposure.looks.map((look) => {
    const [nearness, amplitudes] = [dot(look.toward, point), look.amplitudes.slice()];
    for (let i = 0; i < rates.length; i++) {
      const cos = look.weight * weights[i] * Math.cos(rates[i] * nearness);
      const sin = look.weight * weights[i] * Math.sin(rates[i] * nearness);
      amplitudes[2 * i] -= re * cos - im * sin;
      amplitudes[2 * i + 1] -= re * sin + im * cos;
    }
    return { ...look, amplitudes };
  });
  return { ...exposure, looks };
}
