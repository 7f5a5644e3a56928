// ∫ f · p exp(j κ · y) over one triangle, for its basis functions f and a batch of plane waves.
import { dot, makePhasors } from './lanes';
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
