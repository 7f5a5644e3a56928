// Adds the double integrals of a pair of triangles to a matrix, whose transpose the caller adds in the end.
import { Integrator, type Part } from './integrator.ts';
import { PairQuadrature } from './pairs.ts';
import { countOriginals, hasTerms, type Expansion, type Surface } from './surface.ts';

/** A complex matrix by columns, and the places that the unknowns have in it. */
export interface Target {
  rows: number;
  values: Float64Array;
  rowOf: Int32Array;
  columnOf: Int32Array;
}

export class PairBlocks {
  readonly quadrature: PairQuadrature;
  private readonly out: Integrator;
  private readonly originals: number;

  constructor(surface: Surface, k: number, lessDepth = 0, part?: Part) {
    this.out = new Integrator(surface, k, part);
    this.quadrature = new PairQuadrature(this.out, lessDepth);
    this.originals = countOriginals(surface);
  }

  /** The unknowns of the `outer` triangle, an original, are the columns. A preconditioner may scale a pair, or omit K. */
  add(target: Target, outer: number, inner: number, factor = 1, withK = true): void {
    const { surface, blockT, blockK } = this.out;
    const { electric, magnetic } = surface;
    // A triangle and its own image are their own transpose, as a triangle with itself is.
    const weight = inner !== outer && inner % this.originals === outer ? factor / 2 : factor;
    const withCurl = withK && (hasTerms(magnetic, outer) || hasTerms(magnetic, inner));
    this.quadrature.integrate(outer, inner, withCurl);
    this.addBlock(target, blockT, electric, outer, electric, inner, weight);
    this.addBlock(target, blockT, magnetic, outer, magnetic, inner, weight);
    if (!withCurl) return;
    this.addBlock(target, blockK, electric, outer, magnetic, inner, weight);
    this.addBlock(target, blockK, magnetic, outer, electric, inner, weight);
  }

  private addBlock(
    { rows, values, rowOf, columnOf }: Target,
    block: number,
    columns: Expansion,
    outer: number,
    { start, local, unknown, sign }: Expansion,
    inner: number,
    weight: number,
  ): void {
    const { heap, blockRow } = this.out;
    const from = start[inner];
    const to = start[inner + 1];
    for (let a = columns.start[outer]; a < columns.start[outer + 1]; a++) {
      const column = 2 * rows * columnOf[columns.unknown[a]];
      const source = block + blockRow * columns.local[a];
      for (let b = from; b < to; b++) {
        const factor = weight * columns.sign[a] * sign[b];
        const at = column + 2 * rowOf[unknown[b]];
        values[at] += factor * heap[source + 2 * local[b]];
        values[at + 1] += factor * heap[source + 2 * local[b] + 1];
      }
    }
  }
}
