// Interpolation on the sphere from the grid θ_j = jπ/N, φ_k = kπ/N, after Domínguez and Ganesh (arXiv:1407.5152):
//
//   Q F(θ, φ) = Σ_m exp(imφ) Σ_l c_lm t(lθ),     m = 1 − N … N,   l = 0 … N,   t = cos for even m and sin for odd m,
//
// because F(−θ, φ + π) = F(θ, φ). It is exact for spherical harmonics of degree below N.
import { addTurned, fourier } from './fourier.ts';

export interface SphereSamples {
  /** N, at least 2. */
  steps: number;
  /** N + 1 rings from the north pole, of 2N points each. A point has one or more complex components. */
  values: Float64Array;
}

/** θ and φ of a point of the grid, in radians. */
export function gridAngles(steps: number, point: number): [theta: number, phi: number] {
  return [(Math.PI * Math.floor(point / (2 * steps))) / steps, (Math.PI * (point % (2 * steps))) / steps];
}

export function gridSize(steps: number): number {
  return 2 * steps * (steps + 1);
}

export class SphereInterpolant {
  readonly steps: number;
  /** The numbers that a point holds. */
  private readonly width: number;
  /** A row for each l. In it, m runs from 0 to N and then from 1 − N to −1. */
  private readonly coefficients: Float64Array;
  /** Σ_l c_lm t(lθ) at the latest θ. */
  private readonly ring: Float64Array;
  private theta = NaN;

  constructor({ steps, values }: SphereSamples) {
    const [width, row] = [values.length / gridSize(steps), values.length / (steps + 1)];
    const torus = new Float64Array(2 * steps * row);
    torus.set(values);
    for (let j = 0; j <= steps; j++) {
      const ring = torus.subarray(j * row, (j + 1) * row);
      fourier(ring, 2 * steps, -1);
      if (j === 0 || j === steps) ring.fill(0, width);
      else
        for (let m = 0; m < 2 * steps; m++)
          addTurned(ring, m * width, torus, (2 * steps - j) * row + m * width, width, m & 1 ? -1 : 1, 0);
    }
    fourier(torus, 2 * steps, -1);
    this.coefficients = new Float64Array(values.length);
    for (let l = 0; l <= steps; l++) {
      const factor = (l === 0 || l === steps ? 0.25 : 0.5) / steps ** 2;
      for (let m = 0, at = l * row; m < 2 * steps; m++, at += width)
        addTurned(torus, at, this.coefficients, at, width, m & 1 ? 0 : factor, m & 1 ? factor : 0);
    }
    this.steps = steps;
    this.width = width;
    this.ring = new Float64Array(row);
  }

  /** Takes O(N²) steps, or O(N) if θ is that of the call before. */
  at(theta: number, phi: number): Float64Array {
    const { steps, width, ring } = this;
    if (theta !== this.theta) this.moveTo(theta);
    const value = new Float64Array(width);
    const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
    for (let m = 0, re = 1, im = 0; m <= steps; m++) {
      addTurned(ring, m * width, value, 0, width, re, im);
      if (m > 0 && m < steps) addTurned(ring, (2 * steps - m) * width, value, 0, width, re, -im);
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    return value;
  }

  /** The values on a finer grid. */
  resampled(finer: number): SphereSamples {
    const { steps, width, coefficients } = this;
    const row = 2 * steps * width;
    const torus = new Float64Array(2 * finer * row);
    for (let l = 0; l <= steps; l++) {
      for (let m = 0; m < 2 * steps; m++) {
        const [re, im] = m & 1 ? [0, -0.5] : [0.5, 0];
        const at = l * row + m * width;
        addTurned(coefficients, at, torus, at, width, re, im);
        addTurned(coefficients, at, torus, ((2 * finer - l) % (2 * finer)) * row + m * width, width, re, -im);
      }
    }
    fourier(torus, 2 * finer, 1);
    const values = new Float64Array(gridSize(finer) * width);
    const [upward, fineRow] = [(steps + 1) * width, 2 * finer * width];
    for (let j = 0; j <= finer; j++) {
      const ring = values.subarray(j * fineRow, (j + 1) * fineRow);
      ring.set(torus.subarray(j * row, j * row + upward));
      ring.set(torus.subarray(j * row + upward, (j + 1) * row), fineRow - row + upward);
      fourier(ring, 2 * finer, 1);
    }
    return { steps: finer, values };
  }

  private moveTo(theta: number): void {
    const { steps, width, ring, coefficients } = this;
    this.theta = theta;
    ring.fill(0);
    for (let l = 0, at = 0; l <= steps; l++) {
      const cos = Math.cos(l * theta);
      const sin = Math.sin(l * theta);
      for (let even = 0; even < ring.length; even += 2 * width, at += 2 * width) {
        for (let i = 0; i < width; i++) {
          ring[even + i] += cos * coefficients[at + i];
          ring[even + width + i] += sin * coefficients[at + width + i];
        }
      }
    }
  }
}
