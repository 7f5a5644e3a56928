// The Helmholtz problem of Galagusz and McFee: the field of a line source at (−2, 1), given on the rim of (−1, 1)².
import { denseMatrix, setEntry } from '../../solver/linalg/dense/matrix.ts';
import { add, complex, magnitude, ONE, scale, subtract, ZERO } from '../../solver/math/complex.ts';
import { lowestBessels } from '../../solver/math/cylindrical.ts';
import { pointOn } from '../../solver/section/curve.ts';
import { projectionOf } from '../../solver/section/spectral/basis.ts';
import { DualPrimal } from '../../solver/section/spectral/dual-primal.ts';
import { Elements } from '../../solver/section/spectral/elements.ts';
import { readField } from '../../solver/section/spectral/field.ts';
import { slotsOn, tear } from '../../solver/section/spectral/tearing.ts';
import { refinedGrid } from './refined-grid.ts';

/** The first at which an element of degree 32 with l = 3 resonates, on 8 × 8 squares. */
export const RESONANCE = 16.56157163134991;

/** The steps to 10⁻¹⁰, and the largest error at some points over the largest value. */
export async function solveSquare({ k, degree, primal, cells = 8, depthAt = () => 0, isResonanceProof = false }, job) {
  const exactAt = ([x, y]) => {
    const [j0, , y0] = lowestBessels(k * Math.hypot(x + 2, y - 1), new Float64Array(4));
    return complex(-y0 / 4, -j0 / 4);
  };
  const { quads, joints, outer } = refinedGrid({ centre: [0, 0], half: 1 }, cells, depthAt);
  const degreeOf = typeof degree === 'number' ? () => degree : degree;
  const tearing = tear({ quads, joints, held: outer, degreeOf, primalOf: () => primal, isResonanceProof });
  const elements = new Elements(quads, tearing, () => 'free');
  const solver = new DualPrimal(tearing, elements);
  await solver.factor(k, () => ({ alpha: [ONE, ZERO, ZERO, ONE], beta: ONE }), job);

  const [offsets, loads] = [0, 1].map(() => denseMatrix(tearing.start.at(-1), 1));
  // No vertex may hang on a side that reaches the rim, since its offset is left at zero.
  for (const side of outer) {
    const [slots, curve] = [slotsOn(tearing, side), quads[side.quad].sides[side.side]];
    const samples = projectionOf(slots.length - 1, slots.length + 8).map(({ x, shares }) => ({
      shares,
      value: exactAt(pointOn(curve, (1 + x) / 2)),
    }));
    slots.forEach((slot, mode) =>
      setEntry(offsets, slot, 0, samples.map(({ shares, value }) => scale(value, shares[mode])).reduce(add)),
    );
  }
  const { state, steps, residual } = await solver.solve({ offsets, loads }, { tolerance: 1e-10, mostSteps: 110 }, job);
  const points = Array.from({ length: 400 }, (_, i) => [Math.sin(7 * i), Math.sin(11.3 * i)]);
  const found = readField(
    quads.map((quad, i) => ({ quad, weights: elements.expand(i, state) })),
    points,
  );
  const error = Math.max(...points.map((point, i) => magnitude(subtract(found[i], exactAt(point)))));
  return {
    steps,
    residual,
    factored: elements.distinct,
    error: error / Math.max(...points.map((point) => magnitude(exactAt(point)))),
  };
}
