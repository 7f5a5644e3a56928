// One thread's WebAssembly kernels (`simd/`), loaded with a surface and a wavenumber. For local functions f_a at x and
// f_b at y, and G = exp(−jkR) / 4πR, they integrate
//
//   T = ∬ G (div f_a div f_b − k² f_a · f_b)            K = k ∬ f_a · (∇G × f_b)
import { basisSize } from '../fem/basis.ts';
import { memoize } from '../math/memoize.ts';
import { evaluateMonomials, interpolate, monomialCount } from '../math/monomials.ts';
import { triangleRule } from '../math/quadrature.ts';
import { latticePoints } from '../math/simplex.ts';
import { loadKernels } from '../parallel/native.ts';
import { blasPays, contractByBlas, type Layout, type Side } from './contraction.ts';
import { TERM_SIZE } from './patches.ts';
import { currentsAtRule, tabulateCurrents, type Surface } from './surface.ts';

type Constant = 'GROUP' | 'BLOCKS' | 'BLOCK_STRIDE' | 'MAX_POINTS' | 'ROW' | 'VECTOR' | 'CURL' | 'SCALAR' | 'HALFWAY';
type Routine = 'allocate' | 'ruleStep' | 'tableStep' | `integrate${'Product' | 'Waves'}` | `${'begin' | 'end'}Moments`;
/** Addresses and strides are in bytes. */
type Kernels = Record<Routine | 'addGroup' | 'selectPart' | 'sumWaves', (...parameters: number[]) => number> &
  Record<Constant, { value: number }> & { memory: WebAssembly.Memory };

/**
 * The `static` part is the first term of T and the limit of K / k at k = 0, which cancel between loops of current. The
 * `dynamic` part is the rest. Both leave out the constant term −jk / 4π of G.
 */
export type Part = (typeof PARTS)[number];
const PARTS = ['whole', 'static', 'dynamic'] as const;

/** The highest degree of a rule that fits the kernels' buffers. */
export const HIGHEST_DEGREE = 31;

const compiledKernels = memoize(() => loadKernels('bem'));

/** The table of `tabulateCurrents`, with monomial coefficients in place of point values. */
const currentCoefficients = memoize((order: number): Float64Array => {
  const [n, size] = [monomialCount(order), basisSize(2, order)];
  const values = tabulateCurrents(order, latticePoints(2, order));
  const table = new Float64Array(values.length);
  for (const row of [(m: number) => 2 * m, (m: number) => 2 * m + 1, (m: number) => 2 * n + m]) {
    for (let f = 0; f < size; f++) {
      interpolate(order, (node) => values[row(node) * size + f]).forEach((c, m) => (table[row(m) * size + f] = c));
    }
  }
  return table;
});

export class Integrator {
  readonly surface: Surface;
  readonly k: number;
  readonly part: Part;
  /** What the quadrature rules are chosen for. */
  readonly band: { lowest: number; highest: number };
  /** The kernels' memory. It is replaced when it grows, so do not keep it across calls. */
  heap: Float64Array;
  /** Entry (a, b) of T is at `heap[blockT + a * blockRow + 2 * b]`, real part first; K likewise. */
  readonly blockT: number;
  readonly blockK: number;
  readonly blockRow: number;
  private readonly kernels = new WebAssembly.Instance(compiledKernels()).exports as unknown as Kernels;
  private readonly group = this.kernels.GROUP.value / 8;
  private readonly groupRow = this.kernels.ROW.value / 8;
  private readonly groupCapacity = this.kernels.MAX_POINTS.value;
  private readonly terms: number;
  private readonly geometry: number;
  private readonly layout: Layout;
  /** Addresses by order, and then by degree; degree 0 is the table of monomial coefficients. */
  private readonly tables: number[] = [];
  private outerU = 0;
  private outerV = 0;
  private outerWeight = 0;
  private innerCount = 0;

  constructor(surface: Surface, k: number, part: Part = 'whole') {
    this.surface = surface;
    this.k = k;
    this.part = part;
    this.kernels.selectPart(PARTS.indexOf(part));
    this.band = surface.band ?? { lowest: k, highest: k };
    this.heap = new Float64Array(this.kernels.memory.buffer);
    this.blockRow = 2 * this.kernels.BLOCK_STRIDE.value;
    this.blockT = this.kernels.BLOCKS.value / 8;
    this.blockK = this.blockT + this.blockRow ** 2 / 2;
    this.terms = monomialCount(surface.patches.order);
    this.geometry = this.store(surface.patches.coefficients);
    const { VECTOR, CURL, SCALAR, HALFWAY } = this.kernels;
    const [vector, curl, scalar, halfway] = [VECTOR, CURL, SCALAR, HALFWAY].map(({ value }) => value / 8);
    const [{ blockT, blockK, blockRow }, result] = [this, this.kernels.allocate(4 * this.blockRow ** 2) / 8];
    this.heap = new Float64Array(this.kernels.memory.buffer);
    this.layout = { vector, curl, scalar, halfway, result, blockT, blockK, blockRow };
  }

  /** Copies numbers into the kernels' memory, and returns their address. */
  store(values: ArrayLike<number>): number {
    const address = this.kernels.allocate(8 * values.length);
    this.heap = new Float64Array(this.kernels.memory.buffer);
    this.heap.set(values, address / 8);
    return address;
  }

  /** Sets the blocks by a rule on each triangle. */
  product(outer: number, outerDegree: number, inner: number, innerDegree: number, withCurl: boolean): void {
    const p = this.surface.order[outer];
    const q = this.surface.order[inner];
    const nx = triangleRule(outerDegree).weights.length;
    const ny = triangleRule(innerDegree).weights.length;
    const byBlas = blasPays(nx, ny, basisSize(2, q));
    // prettier-ignore
    this.kernels.integrateProduct(
      this.k, this.terms,
      this.geometryOf(outer), this.table(p, outerDegree), nx, byBlas ? 0 : basisSize(2, p),
      this.geometryOf(inner), this.table(q, innerDegree), ny, basisSize(2, q),
      Number(withCurl),
    );
    if (byBlas) contractByBlas(this.heap, this.layout, this.side(p, outerDegree), this.side(q, innerDegree), withCurl);
  }

  /**
   * Integrates by the points that `emit` passes to `outerPoint` and `innerPoint`. The `result` replaces the blocks or
   * is added to them, transposed if the outer triangle's functions are to be the columns.
   */
  nested(
    outer: number,
    inner: number,
    withCurl: boolean,
    result: { transpose: boolean; add: boolean },
    emit: () => void,
  ): void {
    const { patches, order } = this.surface;
    const [p, q] = [order[outer], order[inner]];
    const [outerTable, innerTable] = [this.table(p, 0), this.table(q, 0)];
    this.kernels.beginMoments(this.k, patches.order, this.geometryOf(outer), p, this.geometryOf(inner), q, +withCurl);
    emit();
    this.flush();
    this.kernels.endMoments(outerTable, basisSize(2, p), innerTable, basisSize(2, q), +result.transpose, +result.add);
  }

  outerPoint(u: number, v: number, weight: number): void {
    this.flush();
    this.outerU = u;
    this.outerV = v;
    this.outerWeight = weight;
  }

  innerPoint(u: number, v: number, weight: number): void {
    if (this.innerCount === this.groupCapacity) this.flush();
    const at = this.group + this.innerCount++;
    this.heap[at] = u;
    this.heap[at + this.groupRow] = v;
    this.heap[at + 2 * this.groupRow] = weight;
  }

  /** Sets entry (2w + i, f) of the block T to ∫ f · p_i exp(jκ · y), for waves w stored as κ, p_0 and p_1. */
  waves(triangle: number, degree: number, address: number, count: number): void {
    const order = this.surface.order[triangle];
    const [rule, points] = [this.table(order, degree), triangleRule(degree).weights.length];
    this.kernels.integrateWaves(
      this.terms,
      this.geometryOf(triangle),
      rule,
      points,
      basisSize(2, order),
      address,
      count,
    );
  }

  /** Adds the phased sums of point sources, as `simd/waves.ts` lays them out. */
  sumWaves(
    sources: number,
    step: number,
    points: number,
    components: number,
    waves: number,
    count: number,
    sums: number,
  ): void {
    this.kernels.sumWaves(sources, step, points, components, waves, count, sums);
  }

  private flush(): void {
    if (this.innerCount > 0) this.kernels.addGroup(this.outerU, this.outerV, this.outerWeight, this.innerCount);
    this.innerCount = 0;
  }

  private geometryOf(triangle: number): number {
    return this.geometry + 8 * TERM_SIZE * this.terms * triangle;
  }

  private table(order: number, degree: number): number {
    return (this.tables[order * (HIGHEST_DEGREE + 1) + degree] ??= this.store(
      degree === 0
        ? this.basisRows(order, currentCoefficients(order))
        : [...this.ruleRows(degree), ...this.basisRows(order, currentsAtRule(order, degree))],
    ));
  }

  private side(order: number, degree: number): Side {
    const points = triangleRule(degree).weights.length;
    const functions = basisSize(2, order);
    const table = (this.table(order, degree) + (this.terms + 1) * this.kernels.ruleStep(points)) / 8;
    return { table, stride: this.kernels.tableStep(functions) / 8, points, functions };
  }

  private basisRows(order: number, table: Float64Array): Float64Array {
    const size = basisSize(2, order);
    const step = this.kernels.tableStep(size) / 8;
    const rows = new Float64Array((table.length / size) * step);
    table.forEach((value, at) => (rows[Math.floor(at / size) * step + (at % size)] = value));
    return rows;
  }

  private ruleRows(degree: number): Float64Array {
    const { points, weights } = triangleRule(degree);
    const step = this.kernels.ruleStep(weights.length) / 8;
    const [rows, monomials] = [new Float64Array((this.terms + 1) * step), new Float64Array(this.terms)];
    rows.set(weights);
    for (let m = 0; m < weights.length; m++) {
      evaluateMonomials(this.surface.patches.order, points[2 * m], points[2 * m + 1], monomials);
      monomials.forEach((value, term) => (rows[(term + 1) * step + m] = value));
    }
    return rows;
  }
}
