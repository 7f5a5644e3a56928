// The outgoing expansion of each piece: the part of an unknown that lies in one leaf. With R_a as in `transfer.ts`, a
// current f has four channels, √k (k ∫ R_a f, ∫ R_a div f), and its curl has three, √k ∫ ∇R_a × f. Between far boxes, T
// is the product of the fourth channels less that of the first three, and K is likewise that of a current and a curl.
//
//   4 channels   Electric currents alone.
//   8 channels   Four for each kind of current, to which the other kind adds its curl.
//   6 channels   Dampers only add their curl to the electric channels. Between two of them that gives T but for the
//                charges, which √k (∫ R_a div f, ∫ ∇R_a · f) supply. That would cancel too far for real currents.
import { blas, type Values } from '../../linalg/blas/blas.ts';
import { listAt, type Lists } from '../../linalg/sparse/lists.ts';
import { besselJ, logScales } from '../../math/bessel.ts';
import { expandProduct, harmonicCount, harmonicIndex, harmonicLabels, Harmonics } from '../../math/harmonics.ts';
import { memoize } from '../../math/memoize.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { Integrator } from '../integrator.ts';
import { PairQuadrature } from '../pairs.ts';
import { hasTerms, type Surface } from '../surface.ts';
import { farPoints, type FarPoints } from './far-rule.ts';
import { Panel } from './panel.ts';

/** The leaves that have an expansion. */
export interface Moments {
  count: number;
  channels: number;
  /** Of each level. */
  degrees: number[];
  phases: number[];
  /** Of each leaf: its number in the tree, its level and its box there. */
  places: Int32Array;
  centres: Float64Array;
  /** The unknowns of the electric pieces of leaf i are list 2i, and those of the magnetic ones follow. */
  pieces: Lists;
  /** From `offsets[i]`, [piece][harmonic][channel]. With 8 channels it is [piece][current or curl][harmonic][channel]. */
  offsets: Float64Array;
  values: Values;
}

/** The axis of a channel's component, or 3 for a charge. */
export const axisOf = (channels: number, channel: number): number => (channels === 6 && channel > 3 ? 3 : channel & 3);

/** Of a channel's product. */
export const signOf = (channels: number, channel: number): number =>
  axisOf(channels, channel) === 3 && channel !== 5 ? 1 : -1;

/** The channels that one matrix of moments has. */
export const widthOf = (channels: number): number => (channels === 6 ? 6 : 4);

interface Slope {
  a: number;
  b: number;
  axis: number;
  factor: number;
}

/** ∂R_a / ∂x_axis = k Σ factor · R_b, where b is listed up to one degree more. It is W for a short vector. */
const slopesOf = memoize((degree: number, phase: number): Slope[] => {
  const logs = logScales(phase, degree + 1);
  const slopes: Slope[] = [];
  harmonicLabels(degree).forEach((label, a) =>
    [1, -1, 0].forEach((order, axis) =>
      expandProduct(degree + 1, label, { l: 1, m: order }, (l, m, coefficient) => {
        const size = Math.sqrt((4 * Math.PI) / 3) * coefficient * Math.exp(logs[l] - logs[label.l]);
        slopes.push({ a, b: harmonicIndex(degree + 1, l, m), axis, factor: l > label.l ? -size : size });
      }),
    ),
  );
  return slopes;
});

const harmonicsUpTo = memoize((degree: number) => new Harmonics(degree));
const widerPlaces = memoize((degree: number) =>
  harmonicLabels(degree).map(({ l, m }) => harmonicIndex(degree + 1, l, m)),
);
const panels = [new Panel(), new Panel()];

/** The R_a of a box. */
interface Basis {
  centre: Float64Array;
  k: number;
  degree: number;
  phase: number;
}

/** Adds the integrals of a triangle's terms with R_b, up to one degree more, to those of their pieces: [piece][b][component]. */
function addTriangle(
  { count, positions, sources }: FarPoints,
  pieces: Int32Array,
  { centre, k, degree, phase }: Basis,
  integrals: Float64Array,
): void {
  const [harmonics, size, radial] = [
    harmonicsUpTo(degree + 1),
    harmonicCount(degree + 1),
    new Float64Array(degree + 2),
  ];
  const table = panels[0].doubles(size * count);
  for (let m = 0; m < count; m++) {
    const [x, y, z] = [
      positions[3 * m] - centre[0],
      positions[3 * m + 1] - centre[1],
      positions[3 * m + 2] - centre[2],
    ];
    besselJ(k * Math.sqrt(x * x + y * y + z * z), radial, phase);
    harmonics.evaluate(x, y, z, radial, table.subarray(size * m));
  }
  pieces.forEach((piece, term) => {
    const own = { values: sources, offset: 4 * count * term, stride: 4 };
    const sums = { values: integrals, offset: 4 * size * piece, stride: 4 };
    blas().realGemm(false, true, 4, size, count, 1, own, { values: table, offset: 0, stride: size }, 1, sums);
  });
}

/** The moments of one piece of an electric (0) or a magnetic (1) current, from its integrals. */
function storePiece(
  integrals: Float64Array,
  kind: number,
  { k, degree, phase }: Basis,
  channels: number,
  out: Float64Array,
): void {
  const [places, width, root] = [widerPlaces(degree), widthOf(channels), Math.sqrt(k)];
  const damper = channels === 6 && kind === 1;
  out.fill(0);
  for (let a = 0; a < places.length; a++) {
    out[width * a + (damper ? 4 : 3)] = root * integrals[4 * places[a] + 3];
    for (let axis = 0; axis < 3 && !damper; axis++) out[width * a + axis] = k * root * integrals[4 * places[a] + axis];
  }
  if (!damper && channels < 8) return;
  const curl = out.subarray(-width * places.length);
  for (const { a, b, axis, factor } of slopesOf(degree, phase)) {
    const [next, last, size] = [(axis + 1) % 3, (axis + 2) % 3, k * root * factor];
    curl[width * a + last] += size * integrals[4 * b + next];
    curl[width * a + next] -= size * integrals[4 * b + last];
    if (damper) curl[width * a + 5] += size * integrals[4 * b + axis];
  }
}

interface Assembly {
  surface: Surface;
  k: number;
  leaves: Lists;
  moments: Moments;
}

const integrateMoments = defineTask(
  import.meta.url,
  'integrateMoments',
  ({ surface, k, leaves, moments }: Assembly, items) => {
    const { channels, places, pieces, values } = moments;
    const quadrature = new PairQuadrature(new Integrator(surface, k));
    const pieceOf = new Int32Array(surface.size);
    for (const item of items) {
      const [leaf, level] = places.subarray(3 * item);
      const [degree, phase] = [moments.degrees[level], moments.phases[level]];
      const basis = { centre: moments.centres.subarray(3 * item), k, degree, phase };
      const [wider, column] = [4 * harmonicCount(degree + 1), new Float64Array(channels * harmonicCount(degree))];
      let offset = moments.offsets[item];
      [surface.electric, surface.magnetic].forEach((expansion, kind) => {
        const unknowns = listAt(pieces, 2 * item + kind);
        unknowns.forEach((unknown, piece) => (pieceOf[unknown] = piece));
        const integrals = panels[1].doubles(wider * unknowns.length).fill(0);
        for (const t of listAt(leaves, leaf).filter((triangle) => hasTerms(expansion, triangle))) {
          const own = expansion.unknown
            .subarray(expansion.start[t], expansion.start[t + 1])
            .map((unknown) => pieceOf[unknown]);
          addTriangle(farPoints(surface, quadrature, expansion, t), own, basis, integrals);
        }
        for (let piece = 0; piece < unknowns.length; piece++, offset += column.length) {
          storePiece(integrals.subarray(wider * piece), kind, basis, channels, column);
          values.set(column, offset);
        }
      });
    }
  },
);

export function assembleMoments(input: Assembly, job: Job): Promise<void> {
  return runStage(integrateMoments, input, input.moments.count, job, 'Multipole expansions');
}
