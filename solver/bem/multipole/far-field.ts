// The far pairs of triangles, by the multilevel fast multipole method: expansions go up the tree, across each level, and
// down again. Each channel of each column is a scalar field of its own.
import type { Values } from '../../linalg/blas/blas.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { groupByLabel, listAt, type Lists } from '../../linalg/sparse/lists.ts';
import { harmonicCount, harmonicParities } from '../../math/harmonics.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { batchOf, tableLength } from './cost.ts';
import { moveHarmonics, tabulateHarmonics } from './harmonic-transfer.ts';
import { expandUnknowns, testUnknowns } from './leaf-product.ts';
import { transfersOf, type Design } from './levels.ts';
import { assembleMoments, axisOf, type Moments } from './moments.ts';
import { visitUnknowns, type Mirror } from './sources.ts';
import { batches } from './strip-product.ts';
import { sharedLists } from './strips.ts';
import { layOutTransfer, type Expansions, type Transfer, type TransferDesign } from './transfer.ts';
import { moveWaves, spectraLength, tabulateWaves } from './wave-transfer.ts';

export class FarMemory {
  readonly moments = new Scratch();
  readonly tables = new Scratch();
  readonly expansions = new Scratch();
  readonly spectra = new Scratch();
  readonly tested = new Scratch();
}

const numbers = (memory: Scratch, bytes: number, length: number): Values =>
  bytes === 4 ? memory.singles(length) : memory.doubles(length);

function layOutMoments({ levels, tree, sources: { surface }, settings }: Design, memory: Scratch): Moments {
  const { channels, storedBytes } = settings;
  const leaves = levels.flatMap(({ boxes }, level) =>
    boxes.filter(({ firstLeaf, endOwn }) => endOwn > firstLeaf).map((box) => ({ box, level })),
  );
  const pieces = sharedLists(
    leaves.flatMap(({ box }) =>
      [surface.electric, surface.magnetic].map((expansion) => {
        const unknowns = new Set<number>();
        visitUnknowns([expansion], listAt(tree.leaves, box.firstLeaf), (unknown) => unknowns.add(unknown));
        return [...unknowns];
      }),
    ),
  );
  const offsets = sharedFloat64(leaves.length + 1);
  leaves.forEach(({ level }, i) => {
    const count = pieces.start[2 * i + 2] - pieces.start[2 * i];
    offsets[i + 1] = offsets[i] + count * channels * harmonicCount(levels[level].degree);
  });
  return {
    count: leaves.length,
    channels,
    degrees: levels.map(({ degree }) => degree),
    phases: levels.map(({ phase }) => phase),
    places: sharedInt32(leaves.flatMap(({ box, level }) => [box.firstLeaf, level, box.index])),
    centres: sharedFloat64(leaves.flatMap(({ box }) => box.centre)),
    pieces,
    offsets,
    values: numbers(memory, storedBytes, offsets[leaves.length]),
  };
}

interface Reflection {
  outgoing: Expansions;
  mirrors: Mirror[];
  degree: number;
  channels: number;
  columns: number;
}

/** The expansions of the images differ from the originals' in their signs only. An item is a harmonic. */
const reflectExpansions = defineTask(import.meta.url, 'reflectExpansions', (input: Reflection, items) => {
  const { outgoing, mirrors, channels, columns } = input;
  const [{ values, boxes }, parities] = [outgoing, harmonicParities(input.degree)];
  const length = (2 * columns * channels * boxes) / mirrors.length;
  for (const a of items) {
    mirrors.forEach(({ flips, signs }, image) => {
      const factors = Array.from({ length: 2 * columns * channels }, (_, i) => {
        const channel = Math.floor(i / (2 * columns));
        return (
          parities[flips * items.count + a] * signs[channel >> 2] * (flips & (1 << axisOf(channels, channel)) ? -1 : 1)
        );
      });
      for (let at = a * mirrors.length * length, end = at + length; image > 0 && at < end;) {
        for (let i = 0; i < factors.length; i++, at++) values[at + image * length] = factors[i] * values[at];
      }
    });
  }
});

export class FarField {
  private readonly memory: FarMemory;
  private readonly mirrors: Mirror[];
  private readonly moments: Moments;
  private readonly piecesOf: Lists;
  private readonly levels: { count: number; degree: number; across?: Transfer; up?: Transfer; down?: Transfer }[];
  private readonly transfers: Transfer[] = [];
  private readonly mostColumns: number;
  private readonly bytes: number;

  constructor(design: Design, memory: FarMemory) {
    const { levels, sources, settings } = design;
    this.memory = memory;
    this.mirrors = sources.mirrors;
    this.moments = layOutMoments(design, memory.moments);
    const { start, items } = groupByLabel(this.moments.pieces.items, sources.surface.size);
    this.piecesOf = { start: sharedInt32(start), items };
    this.bytes = settings.bytes;
    this.mostColumns = batchOf(design).columns;
    const length = levels.flatMap(transfersOf).reduce((sum, transfer) => sum + tableLength(transfer), 0);
    const tables = numbers(memory.tables, settings.bytes, length);
    let used = 0;
    const layOut = (given?: TransferDesign): Transfer | undefined => {
      const transfer = given && layOutTransfer(given, tables.subarray(used, (used += tableLength(given))));
      if (transfer) this.transfers.push(transfer);
      return transfer;
    };
    this.levels = levels.map(({ boxes, degree, across, up, down }) => ({
      count: boxes.length,
      degree,
      across: layOut(across),
      up: layOut(up),
      down: layOut(down),
    }));
  }

  async assemble({ sources, tree, settings }: Design, job: Job): Promise<void> {
    await assembleMoments({ surface: sources.surface, k: settings.k, leaves: tree.leaves, moments: this.moments }, job);
    for (const transfer of this.transfers)
      await (transfer.rings > 0 ? tabulateWaves : tabulateHarmonics)(transfer, job.pool);
  }

  async addProduct(given: DenseMatrix, result: DenseMatrix, pool: Pool): Promise<void> {
    for (const [x, y] of batches(given, result, this.mostColumns)) await this.addBatch(x, y, pool);
  }

  private async addBatch(x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<void> {
    const { moments, levels, mirrors, memory, piecesOf } = this;
    const { columns } = x;
    const width = moments.channels * columns;
    const [outgoing, incoming] = await this.clearExpansions(width, pool);
    const move = async (transfer: Transfer | undefined, from: Expansions, to: Expansions): Promise<void> => {
      if (!transfer) return;
      if (transfer.rings === 0) return moveHarmonics({ transfer, from, to, width }, pool);
      const spectra = numbers(memory.spectra, this.bytes, spectraLength(transfer, width));
      return moveWaves({ transfer, from, to, width, spectra }, pool);
    };

    await expandUnknowns({ moments, expansions: outgoing }, x, pool);
    for (let i = levels.length - 1; i > 0; i--) await move(levels[i].up, outgoing[i], outgoing[i - 1]);
    for (const [i, { degree, across, down }] of levels.entries()) {
      const reflection = { outgoing: outgoing[i], mirrors, degree, channels: moments.channels, columns };
      if (across && mirrors.length > 1) await pool.run(reflectExpansions, reflection, harmonicCount(degree));
      await move(across, outgoing[i], incoming[i]);
      await move(down, incoming[i - 1], incoming[i]);
    }
    const tested = numbers(memory.tested, this.bytes, 2 * columns * moments.pieces.items.length);
    await testUnknowns({ moments, expansions: incoming }, { tested, piecesOf, y }, pool);
  }

  /** The outgoing expansions of each level, which include the images, and the incoming ones. */
  private async clearExpansions(width: number, pool: Pool): Promise<Expansions[][]> {
    const { levels, mirrors, memory } = this;
    const perImage = levels.reduce((sum, { count, degree }) => sum + 2 * width * count * harmonicCount(degree), 0);
    const all = numbers(memory.expansions, this.bytes, (mirrors.length + 1) * perImage);
    await clearValues(new Float64Array(all.buffer, 0, all.byteLength / 8), pool);
    let used = 0;
    return [mirrors.length, 1].map((images) =>
      levels.map(({ count, degree }) => ({
        values: all.subarray(used, (used += 2 * width * images * count * harmonicCount(degree))),
        boxes: images * count,
      })),
    );
  }
}
