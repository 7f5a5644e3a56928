// The square on which the total field inside meets the scattered field outside. With Π for the projection onto the modes
// of its sides, the wave enters as the offset −Π u_inc of the outer elements and as the load ∫ v ∂u_inc/∂n.
//
// The transposes of the same two maps give the sources that radiate the scattered field: the reactions of the outer
// elements become charges, and their field dipoles. No derivative is taken, so the far field has twice the digits of the near.
import { advance, type Pair } from '../../cad/solids/plane.ts';
import { denseMatrix, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { realMap, transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { pointOn } from '../curve.ts';
import { incidentReading, type Source } from '../sources.ts';
import { modesAt, nodesOf, projectionOf } from './basis.ts';
import { chordOf } from './blend.ts';
import { addMappedColumns, negate, type Data, type Solution } from './dual-primal.ts';
import type { Wrapped } from './layer.ts';
import { dualCount } from './shape.ts';
import { slotsOn, type Tearing } from './tearing.ts';

/** On a side, beyond its degree. */
const EXTRA_NODES = 3;

/** All the modes on it must be primal. */
export class Seam {
  readonly sources: Source[] = [];
  /** From the sources to the slots. */
  private readonly charges: RealMap;
  private readonly dipoles: RealMap;
  private readonly transposed: RealMap[];

  constructor({ seam, quads, points, rings, firstRing }: Wrapped, tearing: Tearing) {
    const count = tearing.start[quads.length];
    const [charges, dipoles] = [0, 1].map(() => new Map<number, [source: number, weight: number][]>());
    const place = (source: Source, slots: number[], weights: number[], rows: typeof charges): void => {
      const index = this.sources.push(source) - 1;
      slots.forEach(
        (slot, mode) => rows.get(slot)?.push([index, weights[mode]]) ?? rows.set(slot, [[index, weights[mode]]]),
      );
    };
    const chargeAt = (point: Pair): Source => ({ point, charge: ONE, dipole: [0, 0] });
    for (const { normal, ...side } of seam) {
      const [slots, curve] = [slotsOn(tearing, side), quads[side.quad].sides[side.side]];
      const [degree, at] = [slots.length - 1, (x: number): Pair => pointOn(curve, (1 + x) / 2)];
      for (const { x, shares } of projectionOf(degree, degree + EXTRA_NODES))
        place(chargeAt(at(x)), slots, shares, charges);
      for (const { x, weight } of nodesOf(degree + EXTRA_NODES)) {
        const dipole = advance([0, 0], normal, (weight * chordOf(curve)) / 2);
        place({ point: at(x), charge: ZERO, dipole }, slots, modesAt(degree, x).values, dipoles);
      }
    }
    // Four elements touch it at a corner alone.
    rings.forEach(([i, j], index) => {
      if (Math.abs(i * j) !== 1) return;
      const [quad, corner] = [firstRing + index, Number(i < 0) + 2 * Number(j < 0)];
      const slot = tearing.start[quad] + dualCount(tearing.shapes[quad]) + corner;
      place(chargeAt(points[quads[quad].vertices[corner]]), [slot], [1], charges);
    });
    [this.charges, this.dipoles] = [charges, dipoles].map((rows) =>
      realMap(count, this.sources.length, (slot, add) => rows.get(slot)?.forEach((term) => add(...term))),
    );
    this.transposed = [this.charges, this.dipoles].map(transposeMap);
  }

  /** Of the waves from radars at these angles. */
  dataOf(k: number, angles: number[]): Data {
    const readings = denseMatrix(this.sources.length, angles.length);
    angles.forEach((angle, column) =>
      this.sources.forEach(({ point, charge, dipole }, row) =>
        setEntry(readings, row, column, incidentReading(k, angle, { point, value: charge, normal: dipole })),
      ),
    );
    const [offsets, loads] = [this.charges, this.dipoles].map((map) => {
      const onSlots = denseMatrix(map.start.length - 1, angles.length);
      addMappedColumns(map, readings, onSlots);
      return onSlots;
    });
    negate(offsets);
    return { offsets, loads };
  }

  addStrengths({ state, response }: Solution, strengths: DenseMatrix): void {
    addMappedColumns(this.transposed[0], response, strengths);
    addMappedColumns(this.transposed[1], state, strengths);
  }
}
