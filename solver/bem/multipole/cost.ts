// Estimates of a design's memory and time. The speeds are fixed, not measured, so that a design is the same in every run.
import { blas } from '../../linalg/blas/blas.ts';
import { listAt } from '../../linalg/sparse/lists.ts';
import { harmonicCount } from '../../math/harmonics.ts';
import { basisSize } from '../../fem/basis.ts';
import { hasTerms } from '../surface.ts';
import { harmonicTableLength } from './harmonic-transfer.ts';
import { transfersOf, type Design, type Settings } from './levels.ts';
import { visitUnknowns } from './sources.ts';
import type { TransferDesign } from './transfer.ts';
import { spectraLength, waveTableLength } from './wave-transfer.ts';

// Seconds on a 4 GHz core. Those of a product are for single precision.
const PER_PAIR = 0.25e-6;
const PER_PAIR_ENTRY = 60e-9;
/** Of the touching pairs of a triangle, by its functions and by their square. */
const PER_NEIGHBOURHOOD = { function: 0.1e-3, entry: 8e-6 };
const PER_MOMENT = 10e-9;
const PER_TABLE_NUMBER = 30e-9;
/** Of a complex multiplication and addition, in a matrix product and in a translation of plane waves. */
const PER_PRODUCT_TERM = { system: 0.07e-9, builtIn: 0.4e-9 };
const PER_TRANSLATION_TERM = 0.3e-9;
/** Of a complex number that is read once from memory, and of one that a script gathers or scatters. */
const PER_READING = 0.8e-9;
const PER_MOVE = 1.5e-9;
const PER_TRANSFER = 0.5e-3;
/** The expansions of one batch of columns. */
const BATCH = { bytes: 3e8, columns: 8 };

const perProductTerm = (): number => PER_PRODUCT_TERM[blas().name.startsWith('WebAssembly') ? 'builtIn' : 'system'];

export function tableLength(design: TransferDesign): number {
  return design.rings > 0 ? waveTableLength(design) : harmonicTableLength(design);
}

/** For one column on one thread. */
export function transferSeconds(
  { source, target, rings, links }: TransferDesign,
  { bytes, channels }: Settings,
): number {
  const [given, moved] = [source, target].map(({ degree }) => harmonicCount(degree));
  const perTerm = (perProductTerm() * bytes) / 4;
  if (rings === 0) return channels * links.targets.length * (given * moved * perTerm + (given + moved) * PER_MOVE);
  const transforms = [source, target].map(({ count, degree }) => {
    const terms = harmonicCount(degree) + rings * (2 * degree + 1);
    return count * rings * (terms * perTerm + ((2 * degree + 1 + rings) * PER_READING * bytes) / 4);
  });
  const translations = (2 * rings ** 2 * links.targets.length * PER_TRANSLATION_TERM * bytes) / 4;
  return channels * (transforms[0] + transforms[1] + translations);
}

/** How many columns go through the boxes together, and the bytes that each of them takes. */
export function batchOf({ levels, sources, settings }: Design): { columns: number; bytes: number } {
  const { bytes, channels } = settings;
  const expansions = levels.reduce((sum, { boxes, degree }) => sum + 2 * boxes.length * harmonicCount(degree), 0);
  const spectra = levels.flatMap(transfersOf).map((transfer) => spectraLength(transfer, 1));
  const perColumn = bytes * channels * ((sources.mirrors.length + 1) * expansions + Math.max(0, ...spectra));
  return { columns: Math.max(1, Math.min(Math.floor(BATCH.bytes / perColumn), BATCH.columns)), bytes: perColumn };
}

interface LeafCounts {
  triangles: number;
  unknowns: number;
  /** The unknowns that it adds to a large set of leaves. */
  share: number;
  /** Local functions in all, and on the triangles without magnetic currents. */
  functions: number;
  plain: number;
}

function countLeaves({ tree, sources: { surface } }: Design): LeafCounts[] {
  const kinds = [surface.electric, surface.magnetic];
  const owner = new Int32Array(surface.size).fill(-1);
  return Array.from({ length: tree.leaves.start.length - 1 }, (_, leaf) => {
    const triangles = listAt(tree.leaves, leaf);
    const counts = { triangles: triangles.length, unknowns: 0, share: 0, functions: 0, plain: 0 };
    visitUnknowns(kinds, triangles, (unknown) => {
      if (owner[unknown] < 0) counts.share++;
      if (owner[unknown] !== leaf) counts.unknowns++;
      owner[unknown] = leaf;
    });
    for (const t of triangles) {
      counts.functions += basisSize(2, surface.order[t]);
      if (!hasTerms(surface.magnetic, t)) counts.plain += basisSize(2, surface.order[t]);
    }
    return counts;
  });
}

/** A product takes `reading` once, and `column` for each of its columns. */
function nearCost(design: Design, leaves: LeafCounts[]): Record<'bytes' | 'assembly' | 'reading' | 'column', number> {
  const [images, { bytes, storedBytes }] = [design.sources.mirrors.length, design.settings];
  let [entries, doubles, rows, seconds] = [0, 0, 0, 0];
  design.near.forEach((list, leaf) => {
    const own = leaves[leaf];
    let [share, unknowns, count] = [0, 0, 0];
    list.forEach((item, i) => {
      const other = leaves[Math.floor(item / images)];
      // The curl, which pairs with a magnetic current need, adds four fifths.
      const pairEntries = 1.8 * own.functions * other.functions - 0.8 * own.plain * other.plain;
      seconds +=
        (other === own ? 0.5 : 1) * (PER_PAIR * own.triangles * other.triangles + PER_PAIR_ENTRY * pairEntries);
      if (i > 0 && other === leaves[Math.floor(list[i - 1] / images)]) return;
      [share, unknowns, count] = [share + other.share, unknowns + other.unknowns, count + 1];
    });
    const perFunction = PER_NEIGHBOURHOOD.function + (PER_NEIGHBOURHOOD.entry * own.functions) / own.triangles;
    seconds += perFunction * (1.8 * own.functions - 0.8 * own.plain);
    const length = share + (unknowns - share) / Math.sqrt(count);
    rows += length;
    entries += own.unknowns * length;
    doubles += own.unknowns * Math.min(length, own.unknowns * (1 + 4 / Math.sqrt(own.triangles)));
  });
  const [stored, weight] = [storedBytes, bytes].map((size) => entries + (size === 8 ? entries : doubles));
  return {
    bytes: 8 * stored + 4 * rows,
    assembly: seconds,
    reading: PER_READING * weight,
    column: 2 * (perProductTerm() * weight + PER_MOVE * rows),
  };
}

export interface Cost {
  bytes: number;
  /** Seconds on one thread. */
  assembly: number;
  product: number;
}

/** With the time of a product for each of so many columns at once. */
export function estimateCost(design: Design, columns: number): Cost {
  const { levels, settings } = design;
  const leaves = countLeaves(design);
  const near = nearCost(design, leaves);
  let moments = 0;
  for (const { boxes, degree } of levels) {
    for (const { firstLeaf, endOwn } of boxes)
      if (endOwn > firstLeaf) moments += settings.channels * harmonicCount(degree) * leaves[firstLeaf].unknowns;
  }
  const transfers = levels.flatMap(transfersOf);
  const total = (of: (transfer: TransferDesign) => number): number =>
    transfers.reduce((sum, each) => sum + of(each), 0);
  const batch = batchOf(design);
  const together = Math.min(columns, batch.columns);
  const perBatch = (PER_READING * moments * settings.bytes) / 4 + PER_TRANSFER * transfers.length;
  const far =
    total((transfer) => transferSeconds(transfer, settings)) + perProductTerm() * moments + perBatch / together;
  const farBytes =
    settings.storedBytes * moments +
    settings.bytes * total(tableLength) +
    8 * total(({ links }) => links.targets.length);
  return {
    bytes: Math.ceil(near.bytes + farBytes + together * batch.bytes),
    assembly: near.assembly + PER_MOMENT * moments + PER_TABLE_NUMBER * total(tableLength),
    product: near.reading / columns + near.column + far,
  };
}
