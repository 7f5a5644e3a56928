// The step u ← D u of a matrix-free product. Each element has a column of real samples and one of imaginary ones. In an
// isotropic medium each block of D is a complex number times a real symmetric matrix, which halves the work.
import { MEDIUM_SIZE, pullBack } from './element-matrices.ts';
import { completeFrame, DETERMINANT, FRAME_SIZE, TANGENTS } from './mapping.ts';
import type { Sampling } from './samplings.ts';

const IMAGINARY = MEDIUM_SIZE / 2;
const frame = new Float64Array(FRAME_SIZE);
const d = new Float64Array(MEDIUM_SIZE);

export class Constitution {
  private readonly media: Float64Array;
  private readonly isotropic: Uint8Array;

  constructor(media: Float64Array, factor: number) {
    this.media = media.map((entry) => factor * entry);
    this.isotropic = new Uint8Array(media.length / MEDIUM_SIZE).fill(1);
    media.forEach((entry, at) => {
      if (entry !== ((at % 9) % 4 === 0 ? media[at - (at % 9)] : 0)) this.isotropic[Math.floor(at / MEDIUM_SIZE)] = 0;
    });
  }

  /** `tangents` has nine numbers for each element of the space. */
  onStraight(
    cells: Int32Array,
    cellMedium: Int32Array,
    elements: Int32Array,
    tangents: Float64Array,
    { values, curls }: Sampling,
    u: Float64Array,
  ): void {
    const m = 3 * (values + curls);
    for (let i = 0; i < elements.length; i++) {
      for (let k = 0; k < 9; k++) frame[TANGENTS + k] = tangents[9 * elements[i] + k];
      this.transform(cellMedium[cells[elements[i]]], u, m, 2 * m * i, values, 2 * m * i + 3 * values, curls);
    }
  }

  /** `tangents` is [element][axis][point][tangent], for the given elements. */
  onCurved(
    cells: Int32Array,
    cellMedium: Int32Array,
    elements: Int32Array,
    tangents: Float64Array,
    { values }: Sampling,
    u: Float64Array,
  ): void {
    const rows = 3 * values;
    for (let i = 0; i < elements.length; i++) {
      const medium = cellMedium[cells[elements[i]]];
      for (let row = 0; row < rows; row += 3) {
        for (let k = 0, from = 3 * rows * i + row; k < 9; k += 3, from++) {
          frame[TANGENTS + k] = tangents[from];
          frame[TANGENTS + k + 1] = tangents[from + rows];
          frame[TANGENTS + k + 2] = tangents[from + 2 * rows];
        }
        this.transform(medium, u, 2 * rows, 4 * rows * i + row, 1, 4 * rows * i + rows + row, 1);
      }
    }
  }

  private transform(
    medium: number,
    u: Float64Array,
    m: number,
    valuesAt: number,
    values: number,
    curlsAt: number,
    curls: number,
  ): void {
    completeFrame(frame);
    if (this.isotropic[medium]) {
      byScalar(this.media, MEDIUM_SIZE * medium, 0, u, m, valuesAt, values);
      byScalar(this.media, MEDIUM_SIZE * medium, 9, u, m, curlsAt, curls);
    } else {
      pullBack(frame, this.media, medium, 1, d, 0);
      byTensor(0, u, m, valuesAt, values);
      byTensor(9, u, m, curlsAt, curls);
    }
  }
}

/** `block` is where the medium's tensor starts, and the frame's three vectors. */
function byScalar(
  media: Float64Array,
  medium: number,
  block: number,
  u: Float64Array,
  m: number,
  at: number,
  count: number,
): void {
  const scale = 1 / Math.abs(frame[DETERMINANT]);
  const re = scale * media[medium + block];
  const im = scale * media[medium + block + IMAGINARY];
  const a0 = frame[block], a1 = frame[block + 1], a2 = frame[block + 2]; // prettier-ignore
  const b0 = frame[block + 3], b1 = frame[block + 4], b2 = frame[block + 5]; // prettier-ignore
  const c0 = frame[block + 6], c1 = frame[block + 7], c2 = frame[block + 8]; // prettier-ignore
  const aa = a0 * a0 + a1 * a1 + a2 * a2;
  const ab = a0 * b0 + a1 * b1 + a2 * b2;
  const ac = a0 * c0 + a1 * c1 + a2 * c2;
  const bb = b0 * b0 + b1 * b1 + b2 * b2;
  const bc = b0 * c0 + b1 * c1 + b2 * c2;
  const cc = c0 * c0 + c1 * c1 + c2 * c2;
  for (let i = at, j = at + m, end = at + 3 * count; i < end; i += 3, j += 3) {
    const p0 = u[i], p1 = u[i + 1], p2 = u[i + 2], q0 = u[j], q1 = u[j + 1], q2 = u[j + 2]; // prettier-ignore
    const x0 = re * p0 - im * q0, x1 = re * p1 - im * q1, x2 = re * p2 - im * q2; // prettier-ignore
    const y0 = re * q0 + im * p0, y1 = re * q1 + im * p1, y2 = re * q2 + im * p2; // prettier-ignore
    u[i] = aa * x0 + ab * x1 + ac * x2;
    u[i + 1] = ab * x0 + bb * x1 + bc * x2;
    u[i + 2] = ac * x0 + bc * x1 + cc * x2;
    u[j] = aa * y0 + ab * y1 + ac * y2;
    u[j + 1] = ab * y0 + bb * y1 + bc * y2;
    u[j + 2] = ac * y0 + bc * y1 + cc * y2;
  }
}

function byTensor(block: number, u: Float64Array, m: number, at: number, count: number): void {
  for (let i = at, j = at + m, end = at + 3 * count; i < end; i += 3, j += 3) {
    const p0 = u[i], p1 = u[i + 1], p2 = u[i + 2], q0 = u[j], q1 = u[j + 1], q2 = u[j + 2]; // prettier-ignore
    for (let row = 0, r = block, s = block + IMAGINARY; row < 3; row++, r += 3, s += 3) {
      u[i + row] = d[r] * p0 + d[r + 1] * p1 + d[r + 2] * p2 - d[s] * q0 - d[s + 1] * q1 - d[s + 2] * q2;
      u[j + row] = d[r] * q0 + d[r + 1] * q1 + d[r + 2] * q2 + d[s] * p0 + d[s + 1] * p1 + d[s + 2] * p2;
    }
  }
}
