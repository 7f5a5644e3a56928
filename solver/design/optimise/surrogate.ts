// Many outputs as functions of the variables, from their values and any slopes at a few points: kriging about a centre,
//
//   y(x) = y(centre) + Σ wₐ K(x, a),   with the covariance φ(q) = −√(1 + q),  q = Σ (xᵢ − x′ᵢ)² / ℓᵢ²,  of differences from it.
//
// Long lengths ℓ make it the polynomial of least degree through the points, so n + 1 of them give a plane. The lengths and
// the noise are the most likely ones, so it smooths over what a new mesh at each point adds.
import { factorDefinite, substituteBack, substituteForward } from '../../linalg/small/cholesky.ts';
import { distance, type Coordinates } from './coordinates.ts';

export interface Outputs {
  values: Float64Array;
  /** Their derivatives along each axis, where those are known. */
  slopes?: (Float64Array | undefined)[];
}

export interface Sample extends Outputs {
  x: Coordinates;
}

/** The difference of the outputs from the centre's, or with `axis` their slope. */
interface Datum {
  x: Coordinates;
  axis?: number;
  values: Float64Array;
}

/** Logarithms: of the noise's share of the variance, of the common length, and of each axis's factor on that. */
type Settings = number[];

/** What each of those is expected to be, and how surely. */
const PRIOR = { noise: { mean: -16, spread: 8 }, lengthSpread: 1.5, factorSpread: 0.7 };
const LEAST_NOISE = Math.log(1e-11);
const MOST_DATA = 100;
/** A point is left out if it is so many times farther than the nearest 2n + 1, whose detail it would drown. */
const FAR = 10;
/** The likelihood is that of so many outputs, evenly spread. */
const WITNESSES = 12;

/** The first sample is the centre, which the result passes through. Its array is reused from call to call. */
export function fitSurrogate(samples: Sample[]): (x: Coordinates) => Float64Array {
  const [centre, data] = [samples[0], nearestData(samples)];
  const columns = Array.from(centre.values, (_, output) => Float64Array.from(data, ({ values }) => values[output]));
  const every = Math.ceil(columns.length / WITNESSES) | 1;
  const witnesses = columns.filter((_, output) => output % every === 0);
  const kernel = new Kernel(centre.x, mostLikely(centre.x, data, witnesses));
  const factor = kernel.factor(data);
  const weights = columns.map((column) => substituteBack(factor, substituteForward(factor, column)));
  const offsets = data.map((datum) => kernel.between(centre, datum));
  const [shares, values] = [new Float64Array(data.length), centre.values.slice()];
  return (x) => {
    const here = { x };
    const own = kernel.between(here, centre);
    data.forEach((datum, a) => (shares[a] = kernel.between(here, datum) - offsets[a] - (isSlope(datum) ? 0 : own)));
    for (let output = 0; output < values.length; output++) {
      let sum = 0;
      for (let a = 0, weight = weights[output]; a < shares.length; a++) sum += shares[a] * weight[a];
      values[output] = centre.values[output] + sum;
    }
    return values;
  };
}

type Site = Pick<Datum, 'x' | 'axis'>;

const isSlope = ({ axis }: Site): boolean => axis !== undefined;

function nearestData([centre, ...others]: Sample[]): Datum[] {
  const [n, away] = [centre.x.length, ({ x }: Sample): number => distance(x, centre.x)];
  const sorted = others.toSorted((a, b) => away(a) - away(b)).slice(0, 6 + 5 * n);
  const near = sorted.filter((sample) => away(sample) <= FAR * away(sorted[Math.min(2 * n, sorted.length - 1)]));
  const slopesOf = ({ x, slopes = [] }: Sample): Datum[] =>
    slopes.flatMap((values, axis) => (values ? [{ x, axis, values }] : []));
  const differences = near.map(({ x, values }) => ({ x, values: values.map((value, i) => value - centre.values[i]) }));
  return [...slopesOf(centre), ...differences, ...near.flatMap(slopesOf)].slice(0, MOST_DATA);
}

class Kernel {
  private readonly centre: Site;
  private readonly noise: number;
  /** 1 / ℓ² of each axis. */
  private readonly rates: number[];

  constructor(centre: Coordinates, [noise, length, ...factors]: Settings) {
    [this.centre, this.noise] = [{ x: centre }, Math.exp(noise)];
    this.rates = factors.map((factor) => Math.exp(-2 * (length + factor)));
  }

  /** The covariance of values or slopes, less that of a value with itself. */
  between({ x, axis: i }: Site, { x: y, axis: j }: Site): number {
    const { rates } = this;
    let q = 0;
    for (let k = 0; k < rates.length; k++) q += rates[k] * (x[k] - y[k]) ** 2;
    const root = Math.sqrt(1 + q);
    if (i === undefined && j === undefined) return -q / (1 + root);
    const u = i === undefined ? 0 : rates[i] * (x[i] - y[i]);
    const v = j === undefined ? 0 : rates[j] * (x[j] - y[j]);
    if (i === undefined || j === undefined) return (v - u) / root;
    return ((i === j ? rates[i] : 0) - (u * v) / (1 + q)) / root;
  }

  /** The Cholesky factor of the data's covariance, noise included. */
  factor(data: Datum[]): Float64Array {
    const [n, matrix] = [data.length, new Float64Array(data.length ** 2)];
    const offsets = data.map((datum) => this.between(datum, this.centre));
    const isValue = data.map((datum) => Number(!isSlope(datum)));
    const largest = Math.max(...offsets.map((offset, a) => -2 * offset * isValue[a]));
    for (let a = 0; a < n; a++) {
      for (let b = 0; b <= a; b++) {
        // The centre's own noise is in every difference.
        const shared = this.noise * largest * isValue[a] * isValue[b];
        matrix[n * a + b] = this.between(data[a], data[b]) - offsets[a] * isValue[b] - offsets[b] * isValue[a] + shared;
      }
      matrix[n * a + a] += this.noise * (isValue[a] ? largest : matrix[n * a + a]);
    }
    factorDefinite(matrix, n);
    return matrix;
  }
}

/** A compass search, from the best of a coarse grid. */
function mostLikely(centre: Coordinates, data: Datum[], witnesses: Float64Array[]): Settings {
  const costOf = (settings: Settings): number => {
    const [factor, n] = [new Kernel(centre, settings).factor(data), data.length];
    let [misfit, volume] = [Number.MIN_VALUE, 0];
    for (const column of witnesses) for (const each of substituteForward(factor, column.slice())) misfit += each * each;
    for (let a = 0; a < n; a++) volume += 2 * Math.log(factor[n * a + a]);
    const [noise, length, ...factors] = settings;
    const prior = [
      (noise - PRIOR.noise.mean) / PRIOR.noise.spread,
      length / PRIOR.lengthSpread,
      ...factors.map((each) => each / PRIOR.factorSpread),
    ];
    const cost = n * Math.log(misfit) + volume + prior.reduce((sum, each) => sum + each * each, 0);
    return noise >= LEAST_NOISE && Number.isFinite(cost) ? cost : Infinity;
  };
  let best = { settings: [0, 0, ...centre.map(() => 0)], cost: Infinity };
  const offer = (settings: Settings): boolean => {
    const cost = costOf(settings);
    if (cost < best.cost) best = { settings, cost };
    return best.settings === settings;
  };
  for (const noise of [-22, -14, -8, -3])
    for (const length of [-2.5, -1, 0.5]) offer([noise, length, ...centre.map(() => 0)]);
  for (const step of [0.8, 0.4]) {
    for (const i of best.settings.keys()) {
      for (const sign of [1, -1])
        while (offer(best.settings.with(i, best.settings[i] + sign * step * (i === 0 ? 4 : 1))));
    }
  }
  return best.settings;
}
