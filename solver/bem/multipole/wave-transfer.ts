// A transfer by plane waves, in which it is diagonal.
// The rule has Gauss's nodes in cos θ and equal steps in φ. Harmonics become plane waves in two matrix products for all
// boxes at once, over l and then over m, and come back likewise. Only one ring of directions is held at a time.
import { blas, type Block, type Values } from '../../linalg/blas/blas.ts';
import { besselJ, besselY } from '../../math/bessel.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { azimuthal, harmonicCount, harmonicIndex, harmonicLabels, Harmonics } from '../../math/harmonics.ts';
import { memoize } from '../../math/memoize.ts';
import { gaussRule } from '../../math/quadrature.ts';
import { loadKernels } from '../../parallel/native.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';
import type { End, Expansions, Move, Transfer, TransferDesign } from './transfer.ts';

const PAGE_BYTES = 65536;

type Kernels = Record<'heapStart' | 'translate', (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

const loadedKernels = memoize(
  () => new WebAssembly.Instance(loadKernels('bem/multipole')).exports as unknown as Kernels,
);

type Shape = Pick<TransferDesign, 'source' | 'target' | 'rings'>;

/** The table has [ring][harmonic] for each end, then [φ][m] for each, which are real, and then T as [ring][φ][vector]. */
function tableLengths({ source, target, rings }: Shape, vectors: number): number[] {
  const degrees = [source.degree, target.degree];
  return [
    ...degrees.map((degree) => 2 * rings * harmonicCount(degree)),
    ...degrees.map((degree) => 2 * rings * (2 * degree + 1)),
    4 * rings * rings * vectors,
  ];
}

export function waveTableLength(design: TransferDesign): number {
  return tableLengths(design, design.links.vectors.length / 3).reduce((sum, length) => sum + length);
}

function tablesOf(transfer: Transfer): { polar: Values[]; azimuth: Values[]; factors: Values } {
  let end = 0;
  const parts = tableLengths(transfer, transfer.vectors.length / 3).map((length) =>
    transfer.table.subarray(end, (end += length)),
  );
  return { polar: parts.slice(0, 2), azimuth: parts.slice(2, 4), factors: parts[4] };
}

/** The complex coefficients of P_l in T. Between far boxes the series stops where the rule would no longer follow it. */
function seriesOf({ rings, far }: Transfer, x: number): Float64Array {
  const length = far ? rings : 2 * rings;
  const j = besselJ(x, new Float64Array(length));
  const y = far ? besselY(x, new Float64Array(length)) : j;
  const series = new Float64Array(2 * length);
  for (let l = 0; l < length; l++) {
    const [re, im] = far ? [-y[l], -j[l]] : [j[l], 0];
    const size = l & 2 ? -(2 * l + 1) : 2 * l + 1;
    series.set(l & 1 ? [size * im, -size * re] : [size * re, size * im], 2 * l);
  }
  return series;
}

function sumSeries(series: Float64Array, cosine: number, out: Values, at: number): void {
  let [re, im, previous, value] = [0, 0, 0, 1];
  for (let l = 0; 2 * l < series.length; l++) {
    re += series[2 * l] * value;
    im += series[2 * l + 1] * value;
    const next = cosine * value + (l / (l + 1)) * (cosine * value - previous);
    previous = value;
    value = next;
  }
  out[at] = re;
  out[at + 1] = im;
}

/** An item is a ring, and two columns of the tables in φ. */
const fillRings = defineTask(import.meta.url, 'fillRings', (transfer: Transfer, items) => {
  const { source, target, rings, vectors, phase } = transfer;
  const { polar, azimuth, factors } = tablesOf(transfer);
  const { points, weights } = gaussRule(rings);
  const harmonics = [source, target].map(({ degree }) => new Harmonics(degree));
  const lines = Array.from({ length: vectors.length / 3 }, (_, i) => {
    const length = Math.hypot(...vectors.subarray(3 * i, 3 * i + 3));
    return { unit: vectors.slice(3 * i, 3 * i + 3).map((x) => x / length), series: seriesOf(transfer, phase * length) };
  });
  for (const ring of items) {
    const cosine = 2 * points[ring] - 1;
    [source, target].forEach(({ degree, logs }, end) => {
      const [values, labels] = [harmonics[end].polar(cosine), harmonicLabels(degree)];
      const weight = end === 0 ? 1 : (2 * weights[ring] * Math.PI) / rings;
      labels.forEach(({ l }, a) => {
        // j^l on the way out, and its conjugate on the way back.
        const [turns, at] = [end === 0 ? l : -l, 2 * (ring * labels.length + a)];
        polar[end][at + (turns & 1)] = (turns & 2 ? -weight : weight) * Math.exp(logs[l]) * values[a];
        polar[end][at + 1 - (turns & 1)] = 0;
      });
      for (const step of [2 * ring, 2 * ring + 1]) {
        for (let m = -degree; m <= degree; m++)
          azimuth[end][step * (2 * degree + 1) + degree + m] = azimuthal(m, (Math.PI * step) / rings);
      }
    });
    const sine = Math.sqrt(1 - cosine * cosine);
    for (let step = 0; step < 2 * rings; step++) {
      const [x, y] = [sine * Math.cos((Math.PI * step) / rings), sine * Math.sin((Math.PI * step) / rings)];
      lines.forEach(({ unit, series }, i) => {
        const at = 2 * ((2 * rings * ring + step) * lines.length + i);
        sumSeries(series, x * unit[0] + y * unit[1] + cosine * unit[2], factors, at);
      });
    }
  }
});

export function tabulateWaves(transfer: Transfer, pool: Pool): Promise<void> {
  return pool.run(fillRings, transfer, transfer.rings);
}

/** The sums over l, as [ring][m][box][channel][column]: those of the sources, and then those of the targets. */
interface WaveMove extends Move {
  spectra: Values;
}

const spectrumEntries = ({ count, degree }: End, width: number): number => (2 * degree + 1) * count * width;

export function spectraLength({ source, target, rings }: Shape, width: number): number {
  return 2 * rings * (spectrumEntries(source, width) + spectrumEntries(target, width));
}

/** The sum over l for one m: towards the plane waves at end 0, and back at end 1. */
function sumOverDegrees(
  { transfer, width, spectra }: WaveMove,
  { values, boxes }: Expansions,
  end: number,
  item: number,
): void {
  const { source, target, rings } = transfer;
  const own = end === 0 ? source : target;
  const [rows, m] = [own.count * width, item - own.degree];
  const [first, length] = [harmonicIndex(own.degree, Math.abs(m), m), own.degree + 1 - Math.abs(m)];
  const harmonics = { values, offset: first * boxes * width, stride: boxes * width };
  const table = { values: tablesOf(transfer).polar[end], offset: first, stride: harmonicCount(own.degree) };
  const offset = end * rings * spectrumEntries(source, width) + item * rows;
  const waves = { values: spectra, offset, stride: spectrumEntries(own, width) };
  if (end === 0) blas().gemm(false, false, rows, rings, length, ONE, harmonics, table, ZERO, waves);
  else blas().gemm(false, true, rows, length, rings, ONE, waves, table, ONE, harmonics);
}

const spreadHarmonics = defineTask(import.meta.url, 'spreadHarmonics', (move: WaveMove, items) => {
  for (const item of items) sumOverDegrees(move, move.from, 0, item);
});

const gatherHarmonics = defineTask(import.meta.url, 'gatherHarmonics', (move: WaveMove, items) => {
  for (const item of items) sumOverDegrees(move, move.to, 1, item);
});

interface RingKernels {
  /** A ring of each end, as [φ][box][channel][column]. */
  waves: Values[];
  /** The factors of one direction, as [mirror][vector]. */
  mirrored: Values;
  translate: (step: number) => number;
}

/** Puts the links into the kernels' memory, and makes room there. */
function prepareKernels({ transfer, width, spectra }: WaveMove): RingKernels {
  const { source, target, rings, start, sources, shifts, vectors } = transfer;
  const [kernels, bytes, count] = [loadedKernels(), spectra.BYTES_PER_ELEMENT, vectors.length / 3];
  const row = 2 * bytes * width;
  const sizes = [
    source.count * 2 * rings * row,
    target.count * 2 * rings * row,
    16 * bytes * count,
    8 * sources.length,
  ];
  let end = kernels.heapStart();
  const [given, moved, factors, links, first] = [...sizes, 4 * start.length].map((size) => (end += size) - size);
  const missing = end - kernels.memory.buffer.byteLength;
  if (missing > 0) kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
  const { buffer } = kernels.memory;
  new Int32Array(buffer, first).set(start);
  const offsets = new Int32Array(buffer, links);
  for (let link = 0; link < sources.length; link++) {
    offsets[2 * link] = row * sources[link];
    offsets[2 * link + 1] = 2 * bytes * ((shifts[link] & 7) * count + (shifts[link] >> 3));
  }
  const view = (address: number): Values => new (bytes === 4 ? Float32Array : Float64Array)(buffer, address);
  const translate = (step: number): number => {
    const [to, from] = [moved + step * target.count * row, given + step * source.count * row];
    return kernels.translate(bytes, to, from, row, target.count, first, links, factors);
  };
  return { waves: [view(given), view(moved)], mirrored: view(factors), translate };
}

const translateRings = defineTask(import.meta.url, 'translateRings', (move: WaveMove, items) => {
  const { transfer, width, spectra } = move;
  const { source, target, rings } = transfer;
  const { azimuth, factors } = tablesOf(transfer);
  const { waves, mirrored, translate } = prepareKernels(move);
  const [steps, run] = [2 * rings, (2 * transfer.vectors.length) / 3];
  const sumOverOrders = (end: number, ring: number): void => {
    const own = end === 0 ? source : target;
    const [rows, orders] = [2 * own.count * width, 2 * own.degree + 1];
    const offset = 2 * end * rings * spectrumEntries(source, width) + ring * orders * rows;
    const spectrum: Block = { values: spectra, offset, stride: rows };
    const table = { values: azimuth[end], offset: 0, stride: orders };
    const samples = { values: waves[end], offset: 0, stride: rows };
    if (end === 0) blas().realGemm(false, false, rows, steps, orders, 1, spectrum, table, 0, samples);
    else blas().realGemm(false, true, rows, orders, steps, 1, samples, table, 0, spectrum);
  };
  for (const ring of items) {
    sumOverOrders(0, ring);
    for (let step = 0; step < steps; step++) {
      // A mirrored vector has the factor of the mirrored direction.
      for (let flips = 0, at = 0; flips < 8; flips++) {
        const turned = flips & 1 ? (3 * rings - step) % steps : step;
        const direction =
          steps * (flips & 4 ? rings - 1 - ring : ring) + (flips & 2 ? (steps - turned) % steps : turned);
        for (let i = run * direction, end = at + run; at < end;) mirrored[at++] = factors[i++];
      }
      translate(step);
    }
    sumOverOrders(1, ring);
  }
});

export async function moveWaves(move: WaveMove, pool: Pool): Promise<void> {
  const { source, target, rings } = move.transfer;
  await pool.run(spreadHarmonics, move, 2 * source.degree + 1);
  await pool.run(translateRings, move, rings);
  await pool.run(gatherHarmonics, move, 2 * target.degree + 1);
}
