// A batch of plane waves against the basis functions f of one triangle, ∫ f · p exp(j κ · y), or against point sources.
import { dot, makePhasors, one } from './lanes';
import { BLOCK_STRIDE, BLOCKS, ruleStep, tableStep, VECTOR } from './pair';
import { product } from './product';
import { INNER, place, project, ROW } from './samples';

const PHASORS = heap.alloc(2 * ROW);

/** Each wave is κ and two polarisations p, nine numbers. Sets `BLOCKS` as [2 · wave + polarisation][function]. */
export function integrateWaves(
  terms: i32,
  geometry: usize,
  rule: usize,
  points: i32,
  functions: i32,
  waves: usize,
  count: i32,
): void {
  const step = ruleStep(points);
  place(INNER, geometry, terms, rule + step, step, points);
  for (let wave = 0; wave < count; wave++, waves += 72) {
    const x = v128.load64_splat(waves);
    const y = v128.load64_splat(waves, 8);
    const z = v128.load64_splat(waves, 16);
    for (let point = 0; point < points; point += 2) {
      v128.store(PHASORS + 16 * point, v128.load(rule + 8 * point));
      v128.store(PHASORS + 16 * point, dot(x, y, z, INNER + 8 * point, ROW), 16);
    }
    makePhasors(PHASORS, points);
    for (let i = 0, p = waves + 24; i < 2; i++, p += 24) {
      project(
        VECTOR + 32 * wave + 16 * i,
        32 * count,
        PHASORS,
        points,
        load<f64>(p),
        load<f64>(p, 8),
        load<f64>(p, 16),
      );
    }
  }
  const table = rule + (terms + 1) * step;
  product(
    BLOCKS,
    16 * BLOCK_STRIDE,
    16,
    2 * count,
    functions,
    2 * points,
    VECTOR,
    32 * count,
    table,
    tableStep(functions),
    8,
    false,
  );
}

/**
 * Adds Σ s exp(j κ · y) over point sources to `sums`, as [wave][component]. The sources are rows, `step` bytes apart and
 * of even length: three of y, then the real and the imaginary part of each component of s.
 */
export function sumWaves(
  sources: usize,
  step: i32,
  points: i32,
  components: i32,
  waves: usize,
  count: i32,
  sums: usize,
): void {
  for (let wave = 0; wave < count; wave++, waves += 72) {
    const x = v128.load64_splat(waves);
    const y = v128.load64_splat(waves, 8);
    const z = v128.load64_splat(waves, 16);
    for (let point = 0; point < points; point += 2) {
      v128.store(PHASORS + 16 * point, one());
      v128.store(PHASORS + 16 * point, dot(x, y, z, sources + 8 * point, step), 16);
    }
    // The second lane of the last pair may hold no source.
    if (points & 1) store<f64>(PHASORS + 16 * (points - 1), 0, 8);
    makePhasors(PHASORS, points);
    for (let i = 0, row = sources + 3 * step; i < components; i++, row += 2 * step, sums += 16) {
      let re = f64x2.splat(0);
      let im = re;
      for (let point = 0; point < points; point += 2) {
        const cos = v128.load(PHASORS + 16 * point);
        const sin = v128.load(PHASORS + 16 * point, 16);
        const a = v128.load(row + 8 * point);
        const b = v128.load(row + step + 8 * point);
        re = f64x2.add(re, f64x2.sub(f64x2.mul(a, cos), f64x2.mul(b, sin)));
        im = f64x2.add(im, f64x2.add(f64x2.mul(a, sin), f64x2.mul(b, cos)));
      }
      const sum = f64x2.add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3));
      v128.store(sums, f64x2.add(v128.load(sums), sum));
    }
  }
}
