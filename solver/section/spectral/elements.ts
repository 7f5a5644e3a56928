// All the elements of a mesh, condensed on the pool. Those that are translates of each other share their matrices.
import { between, type Pair } from '../../cad/solids/plane.ts';
import { SolveError } from '../../errors.ts';
import { blas, subBlock } from '../../linalg/blas/blas.ts';
import { blockOf } from '../../linalg/dense/columns.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import type { Coefficients } from '../model.ts';
import { nodesOf } from './basis.ts';
import { blendAt, chordOf } from './blend.ts';
import { condense, PER_POINT, type Condensed, type Element } from './element.ts';
import type { Quad } from './quads.ts';
import { dualCount, functionsOf, slotCount, type Shape } from './shape.ts';
import type { Tearing } from './tearing.ts';

/** Names what fills an element, or gives nothing if that varies from point to point. */
export type Filling = (quad: number) => string | undefined;
export type CoefficientsAt = (quad: number, point: Pair) => Coefficients;

/** Beyond those that are exact on a uniform rectangle. */
const EXTRA_NODES = 4;
/** Of an element's size. Outlines that differ by less are the same. */
const LIKENESS = 1e-12;

/** Elements that are alike, with the place of their numbers in the shared memory. */
interface Kind extends Omit<Element, 'coefficients'> {
  quad: number;
  samples: number;
  at: number;
}

export class Elements {
  readonly bytes: number;
  readonly flops: number;
  /** Whether α equals its transpose everywhere. */
  symmetric = true;
  private readonly tearing: Tearing;
  private readonly kinds: Kind[] = [];
  private readonly kindOf: number[];
  private readonly memory = new Scratch();
  private condensed: Condensed[] = [];

  constructor(quads: Quad[], tearing: Tearing, filling: Filling) {
    const known = new Map<string, number>();
    let [length, flops] = [0, 0];
    this.kindOf = quads.map(({ sides, isSquare }, quad) => {
      const [shape, name] = [tearing.shapes[quad], filling(quad)];
      const key = name === undefined ? `${quad}` : JSON.stringify([name, shape, outlineOf(sides)]);
      const twin = known.get(key);
      if (twin !== undefined) return twin;
      const isStatic = isSquare && name !== undefined;
      const nodes = shape.degree + 1 + (isStatic ? 0 : EXTRA_NODES);
      const samples = name === undefined ? nodes * nodes : 1;
      known.set(key, this.kinds.push({ quad, shape, sides, nodes, isStatic, samples, at: length }) - 1);
      length += sizesOf(shape).reduce((sum, [rows, columns]) => sum + 2 * rows * columns, PER_POINT * samples);
      flops += (isStatic ? 4 : 2.5) * ((shape.degree + 1) ** 2 + dualCount(shape)) ** 3;
      return this.kinds.length - 1;
    });
    [this.tearing, this.bytes, this.flops] = [tearing, 8 * length, flops];
  }

  /** How many are factored. */
  get distinct(): number {
    return this.kinds.length;
  }

  async factor(k: number, coefficientsAt: CoefficientsAt, job: Job): Promise<void> {
    const [{ kinds }, values] = [this, this.memory.doubles(this.bytes / 8)];
    this.symmetric = true;
    for (const { quad, sides, nodes, samples, at } of kinds) {
      const places = samples > 1 ? nodesOf(nodes).map(({ x }) => x) : [0];
      blendAt(sides, places, places).forEach(({ point }, node) => {
        const { alpha, beta } = coefficientsAt(quad, point);
        [...alpha, beta].forEach(({ re, im }, entry) => {
          values[at + PER_POINT * node + 2 * entry] = re;
          values[at + PER_POINT * node + 2 * entry + 1] = im;
        });
        const skew = Math.abs(alpha[1].re - alpha[2].re) + Math.abs(alpha[1].im - alpha[2].im);
        if (skew > 1e-13 * (Math.abs(alpha[0].re) + Math.abs(alpha[0].im))) this.symmetric = false;
      });
    }
    const input = { kinds, values, k, symmetric: this.symmetric };
    await runStage(condenseElements, input, kinds.length, job, 'Factoring the elements');
    this.condensed = kinds.map((kind) => matricesOf(kind, values));
  }

  of(quad: number): Condensed {
    return this.condensed[this.kindOf[quad]];
  }

  /** Sets the slots of y that this matrix of each element reaches. */
  multiply(name: 'response' | 'stiffness', x: DenseMatrix, y: DenseMatrix): void {
    this.kindOf.forEach((kind, quad) => {
      const matrix = this.condensed[kind][name];
      const [from, to] = [x, y].map((each) => subBlock(blockOf(each), this.tearing.start[quad], 0));
      blas().gemm(false, false, matrix.rows, x.columns, matrix.rows, ONE, blockOf(matrix), from, ZERO, to);
    });
  }

  /** The weights of all the functions of an element, from the first column of (ν, φ₂). */
  expand(quad: number, state: DenseMatrix): Float64Array {
    const [{ extension }, shape, first] = [this.of(quad), this.tearing.shapes[quad], this.tearing.start[quad]];
    const functions = functionsOf(shape);
    const ordered = { rows: functions.length, columns: 1, values: new Float64Array(2 * functions.length) };
    ordered.values.set(state.values.subarray(2 * first, 2 * (first + extension.columns)), 2 * (shape.degree - 1) ** 2);
    const slots = subBlock(blockOf(state), first, 0);
    blas().gemm(
      false,
      false,
      extension.rows,
      1,
      extension.columns,
      ONE,
      blockOf(extension),
      slots,
      ZERO,
      blockOf(ordered),
    );
    const weights = new Float64Array(2 * (shape.degree + 1) ** 2);
    functions.forEach((each, i) => {
      weights[2 * each] = ordered.values[2 * i];
      weights[2 * each + 1] = ordered.values[2 * i + 1];
    });
    return weights;
  }
}

function outlineOf(sides: Quad['sides']): number[] {
  const power = Math.round(Math.log2(Math.min(...sides.map(chordOf))));
  const offsets = sides.flatMap((side) => side.flatMap((point) => between(sides[0][0], point)));
  return [power, ...sides.map(({ length }) => length), ...offsets.map((x) => Math.round(x / (LIKENESS * 2 ** power)))];
}

/** Of the response, the extension and the stiffness. */
function sizesOf(shape: Shape): Pair[] {
  const [slots, duals] = [slotCount(shape), dualCount(shape)];
  return [
    [slots, slots],
    [(shape.degree - 1) ** 2 + duals, slots],
    [duals, duals],
  ];
}

function matricesOf({ shape, samples, at }: Kind, values: Float64Array): Condensed {
  let next = at + PER_POINT * samples;
  const [response, extension, stiffness] = sizesOf(shape).map(([rows, columns]) => ({
    rows,
    columns,
    values: values.subarray(next, (next += 2 * rows * columns)),
  }));
  return { response, extension, stiffness };
}

interface Work {
  kinds: Kind[];
  values: Float64Array;
  k: number;
  symmetric: boolean;
}

const condenseElements = defineTask<Work>(import.meta.url, 'condenseElements', (work, items) => {
  for (const item of items) {
    const kind = work.kinds[item];
    const coefficients = work.values.subarray(kind.at, kind.at + PER_POINT * kind.samples);
    if (condense({ ...kind, coefficients }, work.k, work.symmetric, matricesOf(kind, work.values))) continue;
    const place = kind.sides[0][0].map((x) => x.toPrecision(3)).join(', ');
    throw new SolveError(`The element at (${place}) m is singular. Check that ε and μ are finite and not zero there.`);
  }
});
