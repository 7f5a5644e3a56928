// The coupled system at a low frequency. Its terms in k² are all that acts on loops, and in the plain basis they drown in
// the rounding and the quadrature errors of the others. So loops get unknowns of their own (a loop-tree splitting on the
// surface, and a tree-cotree one in the volume), and the other terms are kept off them. The solution is the same.
import { columnValues, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { SmallMatrix } from '../../linalg/small/matrix.ts';
import { addToSparse } from '../../linalg/sparse/entries.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { add, magnitude, multiply, ZERO } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Job } from '../../parallel/job.ts';
import { surfaceLoads } from '../coefficients.ts';
import type { Discretisation } from '../discretisation.ts';
import { volumeProblem } from '../entries.ts';
import { volumeBorder, type Terminal } from '../ports/terminals.ts';
import { LoopBasis } from './basis.ts';
import { findLoops, type Loops } from './loops.ts';
import { lengthsOf } from './regime.ts';
import { assembleSplitSurface, splitSurface, type SplitSurface } from './surface.ts';
import { assembleSplitVolume, splitVolume, type SplitVolume } from './volume.ts';

/** A material counts as a conductor from this relative permittivity on. */
const CONDUCTING = 1e4;

/** What serves one class of fields at every frequency with the same conductors. */
interface Prepared {
  part: Discretisation;
  conducts: boolean[];
  volumeLoops: Loops;
  surface: SplitSurface;
  volume?: SplitVolume;
  /** Room for the volume's matrix in the plain basis, and for right sides. */
  plain?: SparseMatrix;
  sides: Scratch;
}

/** Does nothing until a frequency needs it. */
export class Splitter {
  private readonly pattern?: SparsePattern;
  private readonly prepared = new Map<Discretisation, Prepared>();
  private readonly sides = new Scratch();
  private plain?: SparseMatrix;

  /** `pattern` is the volume's, in the plain basis. */
  constructor(pattern: SparsePattern | undefined) {
    this.pattern = pattern;
  }

  at(part: Discretisation, frequency: number, terminals: Terminal[]): Split {
    const conducts = part.model.materials.map((material) =>
      material.at(frequency).epsilon.some((entry) => magnitude(entry) > CONDUCTING),
    );
    const known = this.prepared.get(part);
    const prepared = known?.conducts.every((own, i) => own === conducts[i]) ? known : this.prepare(part, conducts);
    this.prepared.set(part, prepared);
    return new Split(prepared, frequency, terminals);
  }

  private prepare(part: Discretisation, conducts: boolean[]): Prepared {
    const [{ pattern, sides }, loops] = [this, findLoops(part, conducts)];
    this.plain ??= pattern && sparseMatrix(pattern);
    const volume = pattern && splitVolume(pattern, part.space.size - part.interiorCount, loops.volume);
    const surface = splitSurface(part.surface, loops.surface);
    return { part, conducts, volumeLoops: loops.volume, surface, volume, plain: this.plain, sides };
  }
}

/** One frequency. */
export class Split {
  /** With their couplings in the new basis. */
  readonly terminals: Terminal[];
  private readonly prepared: Prepared;
  private readonly frequency: number;
  private readonly onSurface: LoopBasis;
  private readonly inVolume: LoopBasis;

  constructor(prepared: Prepared, frequency: number, terminals: Terminal[]) {
    const [{ part }, k] = [prepared, wavenumber(frequency)];
    const phase = k * lengthsOf(part).typical;
    this.prepared = prepared;
    this.frequency = frequency;
    this.onSurface = new LoopBasis(prepared.surface.loops, phase);
    this.inVolume = new LoopBasis(prepared.volumeLoops, phase);
    this.terminals = terminals.map((terminal) => ({
      ...terminal,
      coupling: (terminal.gate.sides ? this.inVolume : this.onSurface).testPort(terminal.coupling),
    }));
  }

  get volumePlan(): SplitVolume | undefined {
    return this.prepared.volume;
  }

  async assembleSurface(matrix: DenseMatrix, spare: DenseMatrix, job: Job): Promise<void> {
    const [{ part, surface }, { frequency }, { scales }] = [this.prepared, this, this.onSurface];
    const loads = surfaceLoads(part.domain, frequency);
    await assembleSplitSurface({ ...surface, k: wavenumber(frequency), loads, scales, matrix, spare }, job);
  }

  /** `matrix` has the pattern of `volumePlan`. */
  async assembleVolume(matrix: SparseMatrix, job: Job): Promise<void> {
    const { part, volume, plain } = this.prepared;
    if (!volume || !plain) return;
    await assembleSplitVolume(
      volume,
      volumeProblem(part, this.frequency, []),
      this.inVolume.scales,
      [plain, matrix],
      job,
    );
    addToSparse(matrix, volumeBorder(this.terminals, part.interiorCount));
  }

  /** The result lasts until the next call. */
  sidesOf({ rows, columns, values }: DenseMatrix): DenseMatrix {
    const sides = this.prepared.sides.matrix(rows, columns);
    sides.values.set(values);
    for (let column = 0; column < columns; column++) this.onSurface.test(columnValues(sides, column));
    return sides;
  }

  /** As in `Solved`, of a solution in the new basis. */
  readingsOf(currents: DenseMatrix, field: DenseMatrix, inside: number[]): SmallMatrix {
    return this.terminals.map(({ gate, coupling }) =>
      inside.map((given, i) => {
        const [solution, column] = gate.sides ? [field, i] : [currents, given];
        return coupling.reduce(
          (sum, { unknown, weight }) => add(sum, multiply(weight, entryOf(solution, unknown, column))),
          ZERO,
        );
      }),
    );
  }

  toPlain(currents: DenseMatrix, field: DenseMatrix): void {
    for (let column = 0; column < currents.columns; column++) this.onSurface.toPlain(columnValues(currents, column));
    for (let column = 0; column < field.columns; column++) this.inVolume.toPlain(columnValues(field, column));
  }

  /** From the plain basis. */
  fieldOf(plain: Float64Array): Float64Array {
    const field = plain.slice();
    this.inVolume.fromPlain(field);
    return field;
  }
}
