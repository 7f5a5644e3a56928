// The unknowns of one frequency in the basis with loops: x = Z S y. The scales S bring the loops' terms in k² to the size
// of the others.
import { complex, magnitude, type Complex } from '../../math/complex.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import type { Coupling } from '../ports/modes.ts';
import { contract, expand, gather, type Loops } from './loops.ts';

/** A port's weight on a loop that is below this share of its largest is an error of quadrature, or of its mode. */
const STRAY = 1e-4;

export class LoopBasis {
  readonly scales: Float64Array;
  private readonly loops: Loops;

  /** `phase` is that across a usual element. */
  constructor(loops: Loops, phase: number) {
    const scale = 2 ** Math.max(0, Math.round(-Math.log2(phase)));
    this.loops = loops;
    this.scales = sharedFloat64(Float64Array.from(loops.isLoop, (isLoop) => (isLoop ? scale : 1)));
  }

  /** b ← S Zᵀ b */
  test(b: Float64Array): void {
    gather(this.loops, b);
    for (let at = 0; at < b.length; at++) b[at] *= this.scales[at >> 1];
  }

  /** y ← Z S y */
  toPlain(y: Float64Array): void {
    for (let at = 0; at < y.length; at++) y[at] *= this.scales[at >> 1];
    expand(this.loops, y);
  }

  /** x ← S⁻¹ Z⁻¹ x */
  fromPlain(x: Float64Array): void {
    contract(this.loops, x);
    for (let at = 0; at < x.length; at++) x[at] /= this.scales[at >> 1];
  }

  /** A stray weight would put a capacitor in series with the port, or a coil across it, and in the end either takes over. */
  testPort(coupling: Coupling): Coupling {
    const weights = new Float64Array(2 * this.scales.length);
    for (const { unknown, weight } of coupling) {
      weights[2 * unknown] += weight.re;
      weights[2 * unknown + 1] += weight.im;
    }
    const weightOf = (unknown: number, scale = 1): Complex =>
      complex(scale * weights[2 * unknown], scale * weights[2 * unknown + 1]);
    const least = STRAY * coupling.reduce((most, { unknown }) => Math.max(most, magnitude(weightOf(unknown))), 0);
    gather(this.loops, weights);
    const tested: Coupling = [];
    this.scales.forEach((scale, unknown) => {
      const size = Math.abs(weights[2 * unknown]) + Math.abs(weights[2 * unknown + 1]);
      if (size > (this.loops.isLoop[unknown] ? least : 0)) tested.push({ unknown, weight: weightOf(unknown, scale) });
    });
    return tested;
  }
}
