// The section $Nodes. Nodes are numbered as they come, whatever their tags.
import { LIMITS } from '../../limits.ts';
import { GrowingArray } from '../growing.ts';
import { TupleTable } from '../tuples.ts';
import { readCountLine, type Version } from './header.ts';
import type { Scanner } from './scanner.ts';

/** Tags up to this many times the number of nodes index an array; larger ones go in a hash table. */
const DENSE_SPREAD = 4;

export class Nodes {
  readonly coordinates = new GrowingArray<Float64Array>(Float64Array);
  private dense = new Int32Array(0);
  private readonly sparse = new TupleTable(2);
  private readonly sparseNodes = new GrowingArray<Int32Array>(Int32Array);
  private readonly key = new Int32Array(2);

  get count(): number {
    return this.coordinates.length / 3;
  }

  /** The node with a tag, or −1. */
  find(tag: number): number {
    if (tag >= 0 && tag < this.dense.length) return this.dense[tag];
    const entry = this.sparse.find(this.keyOf(tag));
    return entry < 0 ? -1 : this.sparseNodes.data[entry];
  }

  read(scanner: Scanner, version: Version): void {
    if (version === '2.2') return this.readList(scanner);
    const blockCount = scanner.size();
    const total = scanner.plausible(scanner.size(), 'nodes', 4);
    scanner.plausible(blockCount, 'blocks of nodes', 4);
    if (version === '4.1') for (let i = 0; i < 2; i++) scanner.size(); // The range of the tags.
    this.reserve(scanner, total);
    let listed = 0;
    for (let block = 0; block < blockCount; block++) listed += this.readBlock(scanner, version);
    if (listed !== total) scanner.fail(`the header of $Nodes announces ${total} nodes, but ${listed} are listed.`);
  }

  private readList(scanner: Scanner): void {
    const count = readCountLine(scanner, 'nodes', 4);
    const parametric = scanner.section === 'ParametricNodes';
    this.reserve(scanner, count);
    for (let i = 0; i < count; i++) {
      const line = scanner.startRecord();
      this.readPoint(scanner, scanner.int());
      if (parametric) {
        const dimension = scanner.int();
        scanner.int(); // The entity.
        for (let k = dimension < 3 ? dimension : 0; k > 0; k--) scanner.double();
      }
      scanner.endRecord(line, 'a node');
    }
  }

  private readBlock(scanner: Scanner, version: Version): number {
    const [first, second, parametric] = [scanner.int(), scanner.int(), scanner.int()];
    const dimension = version === '4.1' ? first : second;
    const count = scanner.plausible(scanner.size(), 'nodes', 4);
    scanner.limit(this.count + count, LIMITS.meshNodes, 'nodes');
    const tags = version === '4.1' ? new Float64Array(count).map(() => scanner.size()) : undefined;
    for (let i = 0; i < count; i++) {
      const line = scanner.startRecord();
      this.readPoint(scanner, tags ? tags[i] : scanner.int());
      for (let k = parametric ? dimension : 0; k > 0; k--) scanner.double();
      scanner.endRecord(line, 'a node');
    }
    return count;
  }

  private readPoint(scanner: Scanner, tag: number): void {
    const x = scanner.double();
    const y = scanner.double();
    const z = scanner.double();
    if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) {
      scanner.fail(`node ${tag} has a coordinate that is not a finite number.`, 'Repair the geometry and mesh again.');
    }
    const known = this.find(tag);
    if (known >= 0) {
      // Partitions that were joined into one file repeat the nodes between them.
      if ([x, y, z].every((value, axis) => value === this.coordinates.data[3 * known + axis])) return;
      scanner.fail(`node ${tag} is listed twice, in different places.`);
    }
    if (tag >= 0 && tag < this.dense.length) this.dense[tag] = this.count;
    else {
      this.sparse.add(this.keyOf(tag));
      this.sparseNodes.push(this.count);
    }
    const at = this.coordinates.extend(3);
    this.coordinates.data[at] = x;
    this.coordinates.data[at + 1] = y;
    this.coordinates.data[at + 2] = z;
  }

  private reserve(scanner: Scanner, count: number): void {
    scanner.limit(this.count + count, LIMITS.meshNodes, 'nodes');
    if (this.count === 0) this.dense = new Int32Array(DENSE_SPREAD * count).fill(-1);
    this.coordinates.reserve(3 * count);
  }

  private keyOf(tag: number): Int32Array {
    this.key[0] = tag;
    this.key[1] = Math.floor(tag / 2 ** 32);
    return this.key;
  }
}
