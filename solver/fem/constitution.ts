// The step u ← D u of a matrix-free product. Each element has a column of real samples and one of imaginary ones. In an
// isotropic medium each block of D is a complex number times a real symmetric matrix, which halves the work.
import { MEDIUM_SIZE, pullBack } from './element-matrices.ts';
import { completeFrame, FRAME_SIZE, TANGENTS } from './mapping.ts';
import type { Sampling } from './samplings.ts';

const IMAGINARY = MEDIUM_SIZE / 2;
const frame = new Float64Array(FRAME_SIZE);
const d = new Float64Array(MEDIUM_SIZE);

export class Constitution {
  private readonly media: Float64Array;
  private readonly isotropic: Uint8Array;
  /** The batch at hand: its samples, with `rows` in a column, and its tangents, whose axes lie `step` apart. */
  private samples: Float64Array = frame;
  private tangents: Float64Array = frame;
  private rows = 0;
  private step = 0;
  /** How many values and curls share a frame, and how far the curls lie behind the values. */
  private values = 0;
  private curls = 0;
  private behind = 0;

  constructor(media: Float64Array, factor: number) {
    this.media = media.map((entry) => factor * entry);
    this.isotropic = new Uint8Array(media.length / MEDIUM_SIZE).fill(1);
    media.forEach((entry, at) => {
      if (entry !== ((at % 9) % 4 === 0 ? media[at - (at % 9)] : 0)) this.isotropic[Math.floor(at / MEDIUM_SIZE)] = 0;
    });
  }

  /**
   * `tangents` is [element][axis][point][tangent]. For a curved sampling it has the batch's elements, and for a straight
   * one all those of the space, with one point each.
   */
  apply(
    elements: Int32Array,
    media: Int32Array,
    tangents: Float64Array,
    sampling: Sampling,
    samples: Float64Array,
  ): void {
    const { values, curls, slopes } = sampling;
    const points = slopes ? values : 1;
    [this.samples, this.tangents, this.rows, this.step] = [samples, tangents, 3 * (values + curls), 3 * points];
    [this.values, this.curls, this.behind] = [values / points, curls / points, 3 * values];
    for (let i = 0; i < elements.length; i++) {
      const medium = media[i];
      const first = 9 * points * (slopes ? i : elements[i]);
      for (let row = 0; row < 3 * points; row += 3) {
        if (this.isotropic[medium]) this.byScalars(MEDIUM_SIZE * medium, first + row, 2 * this.rows * i + row);
        else this.byTensors(medium, first + row, 2 * this.rows * i + row);
      }
    }
  }

  /** The metric of the cofactors, which the values need, is the adjugate of that of the tangents. */
  // prettier-ignore
  private byScalars(medium: number, from: number, at: number): void {
    const { tangents: t, samples: u, media, rows, step } = this;
    const a0 = t[from], a1 = t[from + step], a2 = t[from + 2 * step];
    const b0 = t[from + 1], b1 = t[from + step + 1], b2 = t[from + 2 * step + 1];
    const c0 = t[from + 2], c1 = t[from + step + 2], c2 = t[from + 2 * step + 2];
    const scale = 1 / Math.abs(a0 * (b1 * c2 - b2 * c1) + a1 * (b2 * c0 - b0 * c2) + a2 * (b0 * c1 - b1 * c0));
    let aa = a0 * a0 + a1 * a1 + a2 * a2, ab = a0 * b0 + a1 * b1 + a2 * b2, ac = a0 * c0 + a1 * c1 + a2 * c2;
    let bb = b0 * b0 + b1 * b1 + b2 * b2, bc = b0 * c0 + b1 * c1 + b2 * c2, cc = c0 * c0 + c1 * c1 + c2 * c2;
    for (let block = 9, i = at + this.behind, end = i + 3 * this.curls; ; block = 0, i = at, end = i + 3 * this.values) {
      const re = scale * media[medium + block], im = scale * media[medium + block + IMAGINARY];
      for (let j = i + rows; i < end; i += 3, j += 3) {
        const p0 = u[i], p1 = u[i + 1], p2 = u[i + 2], q0 = u[j], q1 = u[j + 1], q2 = u[j + 2];
        const x0 = re * p0 - im * q0, x1 = re * p1 - im * q1, x2 = re * p2 - im * q2;
        const y0 = re * q0 + im * p0, y1 = re * q1 + im * p1, y2 = re * q2 + im * p2;
        u[i] = aa * x0 + ab * x1 + ac * x2;
        u[i + 1] = ab * x0 + bb * x1 + bc * x2;
        u[i + 2] = ac * x0 + bc * x1 + cc * x2;
        u[j] = aa * y0 + ab * y1 + ac * y2;
        u[j + 1] = ab * y0 + bb * y1 + bc * y2;
        u[j + 2] = ac * y0 + bc * y1 + cc * y2;
      }
      if (block === 0) return;
      const g00 = aa, g01 = ab, g02 = ac, g11 = bb, g12 = bc, g22 = cc;
      aa = g11 * g22 - g12 * g12; ab = g02 * g12 - g01 * g22; ac = g01 * g12 - g02 * g11;
      bb = g00 * g22 - g02 * g02; bc = g01 * g02 - g00 * g12; cc = g00 * g11 - g01 * g01;
    }
  }

  private byTensors(medium: number, from: number, at: number): void {
    for (let k = 0; k < 9; k++) frame[TANGENTS + k] = this.tangents[from + this.step * (k % 3) + Math.floor(k / 3)];
    completeFrame(frame);
    pullBack(frame, this.media, medium, 1, d, 0);
    this.byBlock(0, at, this.values);
    this.byBlock(9, at + this.behind, this.curls);
  }

  // prettier-ignore
  private byBlock(block: number, at: number, count: number): void {
    const u = this.samples;
    for (let i = at, j = at + this.rows, end = at + 3 * count; i < end; i += 3, j += 3) {
      const p0 = u[i], p1 = u[i + 1], p2 = u[i + 2], q0 = u[j], q1 = u[j + 1], q2 = u[j + 2];
      for (let row = 0, r = block, s = block + IMAGINARY; row < 3; row++, r += 3, s += 3) {
        u[i + row] = d[r] * p0 + d[r + 1] * p1 + d[r + 2] * p2 - d[s] * q0 - d[s + 1] * q1 - d[s + 2] * q2;
        u[j + row] = d[r] * q0 + d[r + 1] * q1 + d[r + 2] * q2 + d[s] * p0 + d[s + 1] * p1 + d[s + 2] * p2;
      }
    }
  }
}
