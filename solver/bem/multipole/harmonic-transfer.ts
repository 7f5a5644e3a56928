// A transfer by its matrices, which holds at any frequency. With Gaunt's coefficients G_abc,
//
//   W_ab = 4π Σ_c j^(l_b − l_a − l_c) G_abc f_c(k|t|) Y_c(t̂).
//
// A mirrored vector only changes signs, so all the links along one vector and its images make one matrix product.
import { blas } from '../../linalg/blas/blas.ts';
import { besselJ, besselY, logScales } from '../../math/bessel.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import {
  expandProduct,
  harmonicCount,
  harmonicIndex,
  harmonicLabels,
  harmonicParities,
  Harmonics,
} from '../../math/harmonics.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';
import { Panel } from './panel.ts';
import type { Move, Transfer, TransferDesign } from './transfer.ts';

/** Targets times the width, in one item. */
const ITEM_ROWS = 256;
/** Links times the width, in one matrix product. */
const PANEL_ROWS = 192;
/** Smaller entries would make subnormal numbers in single precision, which are slow. */
const NEGLIGIBLE = 1e-25;

export function harmonicTableLength({ source, target, links }: TransferDesign): number {
  return (2 * harmonicCount(source.degree) * harmonicCount(target.degree) * links.vectors.length) / 3;
}

/** For each vector the real and imaginary parts of f_c Y_c, divided by exp(logs[l]). */
function radialTerms(
  { vectors, phase, far }: Transfer,
  degree: number,
): { terms: Float64Array[][]; logs: Float64Array } {
  const [harmonics, scales] = [new Harmonics(degree), logScales(phase, degree)];
  const terms = Array.from({ length: vectors.length / 3 }, (_, i) => {
    const [x, y, z] = vectors.subarray(3 * i);
    const [j, n] = [besselJ, besselY].map((bessel) =>
      bessel(phase * Math.hypot(x, y, z), new Float64Array(degree + 1), phase),
    );
    const parts = far
      ? [n.map((value) => -value), j.map((value, l) => -value * Math.exp(2 * scales[l]))]
      : [j, j.map(() => 0)];
    return parts.map((radial) => harmonics.evaluate(x, y, z, radial, new Float64Array(harmonicCount(degree))));
  });
  return { terms, logs: far ? scales.map((log) => -log) : scales };
}

/** The table is [vector][a][b], and an item is one a. */
const fillMatrices = defineTask(import.meta.url, 'fillMatrices', (transfer: Transfer, items) => {
  const { source, target, table } = transfer;
  const [degree, labels] = [source.degree + target.degree, harmonicLabels(source.degree)];
  const { terms, logs } = radialTerms(transfer, degree);
  const sums = new Float64Array(2 * terms.length);
  for (const row of items) {
    const a = harmonicLabels(target.degree)[row];
    labels.forEach((b, column) => {
      sums.fill(0);
      expandProduct(degree, a, b, (l, m, coefficient) => {
        const size = 4 * Math.PI * Math.exp(target.logs[a.l] + source.logs[b.l] + logs[l]);
        const [factor, c] = [((b.l - a.l - l) & 2 ? -size : size) * coefficient, harmonicIndex(degree, l, m)];
        for (let i = 0; i < sums.length; i++) sums[i] += factor * terms[i >> 1][i & 1][c];
      });
      sums.forEach((sum, i) => {
        const at = 2 * (((i >> 1) * items.count + row) * labels.length + column) + (i & 1);
        table[at] = table instanceof Float32Array && Math.abs(sum) < NEGLIGIBLE ? 0 : sum;
      });
    });
  }
});

export function tabulateHarmonics(transfer: Transfer, pool: Pool): Promise<void> {
  return pool.run(fillMatrices, transfer, harmonicCount(transfer.target.degree));
}

const panels = [new Panel(), new Panel()];

/** `links` has a source, a target and a mirror for each. */
function moveAlong({ transfer, from, to, width }: Move, vector: number, links: number[]): void {
  const [inward, outward] = [transfer.source, transfer.target].map(({ degree }) => harmonicParities(degree));
  const [columns, results] = [inward.length / 8, outward.length / 8];
  const [rows, run] = [(width * links.length) / 3, 2 * width];
  const [source, target] = [from.values, to.values];
  const [given, moved] = [panels[0].like(source, 2 * rows * columns), panels[1].like(source, 2 * rows * results)];
  for (let b = 0, at = 0; b < columns; b++) {
    for (let link = 0; link < links.length; link += 3) {
      const sign = inward[links[link + 2] * columns + b];
      for (let i = run * (b * from.boxes + links[link]), end = at + run; at < end; at += 2, i += 2) {
        given[at] = sign * source[i];
        given[at + 1] = sign * source[i + 1];
      }
    }
  }
  const matrix = { values: transfer.table, offset: vector * columns * results, stride: columns };
  const [left, product] = [given, moved].map((values) => ({ values, offset: 0, stride: rows }));
  blas().gemm(false, false, rows, results, columns, ONE, left, matrix, ZERO, product);
  for (let a = 0, at = 0; a < results; a++) {
    for (let link = 0; link < links.length; link += 3) {
      const sign = outward[links[link + 2] * results + a];
      for (let i = run * (a * to.boxes + links[link + 1]), end = at + run; at < end; at += 2, i += 2) {
        target[i] += sign * moved[at];
        target[i + 1] += sign * moved[at + 1];
      }
    }
  }
}

const targetsPerItem = (width: number): number => Math.ceil(ITEM_ROWS / width);

const multiplyExpansions = defineTask(import.meta.url, 'multiplyExpansions', (move: Move, items) => {
  const { start, sources, shifts, target } = move.transfer;
  const [step, most] = [targetsPerItem(move.width), 3 * Math.ceil(PANEL_ROWS / move.width)];
  for (const item of items) {
    const byVector: number[][] = [];
    for (let box = item * step; box < Math.min((item + 1) * step, target.count); box++) {
      for (let link = start[box]; link < start[box + 1]; link++)
        (byVector[shifts[link] >> 3] ??= []).push(sources[link], box, shifts[link] & 7);
    }
    byVector.forEach((links, vector) => {
      for (let first = 0; first < links.length; first += most)
        moveAlong(move, vector, links.slice(first, first + most));
    });
  }
});

export function moveHarmonics(move: Move, pool: Pool): Promise<void> {
  return pool.run(multiplyExpansions, move, Math.ceil(move.transfer.target.count / targetsPerItem(move.width)));
}
