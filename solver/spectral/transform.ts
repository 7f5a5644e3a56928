// Between fields on rings and their coefficients in a basis, for a batch of real fields at once. Each way is two real
// matrix products: one round each ring, to or from its modes Φ_m, and one across the rings for each mode.
//
// The place in the batch runs fastest in every array, so a complex field is two neighbours in it:
//   a ring's field [batch, component, turn]      modes [batch, component, m, ring]      coefficients [batch, function]
import { blas, subBlock, type Block } from '../linalg/blas/blas.ts';
import { azimuthal } from '../math/harmonics.ts';
import { basisSize, placeOf, profileTable, tableColumn, type Basis, type Term } from './basis.ts';
import { azimuthOf, type Rings } from './rings.ts';

const whole = (values: Float64Array, stride: number, offset = 0): Block => ({ values, offset, stride });

/** What one term adds to the functions of one order: `sign` times a table, in the mode `mode`. */
export interface Share extends Pick<Term, 'family' | 'component'> {
  sign: number;
  mode: number;
  /** A row for each ring, and a column for each l. */
  table: Block;
}

export class Transform {
  readonly rings: Rings;
  readonly degree: number;
  readonly basis: Basis;
  /** One ring. Fill it before `take`, or read it after `visit`. */
  field = new Float64Array(0);
  private modes = new Float64Array(0);
  private batch = 0;
  private readonly azimuths: Block;
  private readonly tables: Float64Array[];

  constructor(rings: Rings, degree: number, basis: Basis) {
    [this.rings, this.degree, this.basis] = [rings, degree, basis];
    const { turns, thetas } = rings;
    const at = (i: number): number => {
      const m = Math.floor(i / turns) - degree;
      return azimuthal(Math.sign(m), azimuthOf(rings, (Math.abs(m) * (i % turns)) % turns));
    };
    this.azimuths = whole(
      new Float64Array(turns * (2 * degree + 1)).map((_, i) => at(i)),
      turns,
    );
    this.tables = [];
    for (const term of basis.terms) {
      const twin = basis.terms.findIndex(({ profile, power }) => profile === term.profile && power === term.power);
      this.tables.push(this.tables.at(twin) ?? profileTable(thetas, degree, term));
    }
  }

  /** ∫ field · function, for each function. `fill` writes one ring. */
  analyse(batch: number, fill: (ring: number, field: Float64Array) => void): Float64Array {
    this.begin(batch);
    for (let ring = 0; ring < this.rings.thetas.length; ring++) {
      fill(ring, this.field);
      this.take(ring);
    }
    const coefficients = new Float64Array(batch * basisSize(this.basis, this.degree));
    this.addTo(whole(coefficients, batch));
    return coefficients;
  }

  /** The fields [batch, component, point]. */
  synthesise(batch: number, coefficients: Float64Array): Float64Array {
    this.load(batch, coefficients);
    const size = batch * this.basis.components * this.rings.turns;
    const fields = new Float64Array(size * this.rings.thetas.length);
    this.rings.thetas.forEach((_, ring) => fields.set(this.visit(ring).subarray(0, size), size * ring));
    return fields;
  }

  /** Starts an analysis of so many neighbouring rings. */
  begin(batch: number, count = this.rings.thetas.length): void {
    this.batch = batch;
    const width = batch * this.basis.components;
    if (this.field.length < width * this.rings.turns) this.field = new Float64Array(width * this.rings.turns);
    if (this.modes.length < this.ringSize * count) this.modes = new Float64Array(this.ringSize * count);
  }

  take(ring: number, first = 0): void {
    const [width, { turns, weights }] = [this.batch * this.basis.components, this.rings];
    const [field, modes] = [whole(this.field, width), whole(this.modes, width, this.ringSize * (ring - first))];
    blas().realGemm(false, false, width, 2 * this.degree + 1, turns, weights[ring], field, this.azimuths, 0, modes);
  }

  /** Adds the integrals over the rings that were taken. */
  addTo(coefficients: Block, first = 0, count = this.rings.thetas.length): void {
    const { degree, batch } = this;
    for (let m = -degree; m <= degree; m++) {
      for (const share of this.shares(m)) {
        const [modes, table] = [this.modesOf(share), subBlock(share.table, first, 0)];
        const own = subBlock(coefficients, 0, placeOf(degree, share.family, m));
        blas().realGemm(false, false, batch, degree + 1 - Math.abs(m), count, share.sign, modes, table, 1, own);
      }
    }
  }

  /** Starts a synthesis. */
  load(batch: number, coefficients: Float64Array): void {
    const [{ degree }, count] = [this, this.rings.thetas.length];
    this.begin(batch);
    this.modes.fill(0, 0, this.ringSize * count);
    for (let m = -degree; m <= degree; m++) {
      for (const share of this.shares(m)) {
        const [own, modes] = [
          whole(coefficients, batch, batch * placeOf(degree, share.family, m)),
          this.modesOf(share),
        ];
        blas().realGemm(false, true, batch, count, degree + 1 - Math.abs(m), share.sign, own, share.table, 1, modes);
      }
    }
  }

  visit(ring: number): Float64Array {
    const width = this.batch * this.basis.components;
    const [modes, field] = [whole(this.modes, width, this.ringSize * ring), whole(this.field, width)];
    blas().realGemm(false, true, width, this.rings.turns, 2 * this.degree + 1, 1, modes, this.azimuths, 0, field);
    return this.field;
  }

  shares(m: number): Share[] {
    const rows = this.rings.thetas.length;
    return this.basis.terms.flatMap(({ family, component, profile, sign }, i) => {
      const table = whole(this.tables[i], rows, rows * tableColumn(this.degree, m));
      if (profile !== 'swirl') return [{ family, component, sign, mode: m, table }];
      return m === 0 ? [] : [{ family, component, sign: -sign * Math.sign(m), mode: -m, table }];
    });
  }

  private get ringSize(): number {
    return this.batch * this.basis.components * (2 * this.degree + 1);
  }

  /** A row for each of the batch, and a column for each ring. */
  private modesOf({ component, mode }: Share): Block {
    return whole(this.modes, this.ringSize, this.batch * (component + this.basis.components * (mode + this.degree)));
  }
}
