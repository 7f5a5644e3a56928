// The section $Elements. Elements are kept by type, but for those of too low a dimension, which are only counted.
import { LIMITS } from '../../limits.ts';
import { GrowingArray } from '../growing.ts';
import { TupleTable } from '../tuples.ts';
import { elementType, KINDS, type ElementType } from './element-types.ts';
import type { Entities } from './entities.ts';
import { readCountLine, type Version } from './header.ts';
import type { Nodes } from './nodes.ts';
import type { Scanner } from './scanner.ts';
import type { Kind } from './shapes.ts';

export interface ElementList {
  type: ElementType;
  /** In Gmsh's order. */
  nodes: GrowingArray<Int32Array>;
  /** Of each element: an index into `FileElements.tagPairs` in format 2.2, and its entity in format 4. */
  owners: GrowingArray<Int32Array>;
}

export class FileElements {
  readonly counts = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  /** The partitions that have elements in this file. */
  readonly partitions = new Set<number>();
  /** In format 2.2, each physical tag and entity that elements have together. 0 stands for none. */
  readonly tagPairs: { physical: number; entity: number }[] = [];
  private readonly pairNumbers = new TupleTable(4);
  /** In a text file a tag may need more than 32 bits. */
  private readonly pair = new Float64Array(2);
  private readonly pairBits = new Int32Array(this.pair.buffer);
  private elementCount = 0;
  private blockCount = 0;
  private readonly byCode = new Map<number, ElementList>();
  private readonly scanner: Scanner;
  private readonly nodes: Nodes;
  private readonly lowest: number;

  constructor(scanner: Scanner, nodes: Nodes, lowest: number) {
    this.lowest = lowest;
    this.scanner = scanner;
    this.nodes = nodes;
  }

  get lists(): ElementList[] {
    return [...this.byCode.values()].filter((list) => list.owners.length > 0);
  }

  read(version: Version, entities: Entities): void {
    const { scanner } = this;
    if (version === '2.2') {
      const count = this.admit(readCountLine(scanner, 'elements', 3));
      return scanner.encoding.binary ? this.readRuns(count) : this.readLines(count);
    }
    const blockCount = scanner.size();
    scanner.limit(scanner.plausible(scanner.size(), 'elements', 2), LIMITS.meshElements, 'elements');
    this.blockCount += scanner.plausible(blockCount, 'blocks of elements', 4);
    scanner.limit(this.blockCount, LIMITS.meshEntities, 'blocks of elements');
    if (version === '4.1') for (let i = 0; i < 2; i++) scanner.size(); // The range of the tags.
    for (let block = 0; block < blockCount; block++) this.readBlock(version, entities);
  }

  private admit(count: number): number {
    this.scanner.limit((this.elementCount += count), LIMITS.meshElements, 'elements');
    return count;
  }

  /** Format 2.2 as text: a line for each element. */
  private readLines(count: number): void {
    const { scanner } = this;
    for (let i = 0; i < count; i++) {
      const line = scanner.startRecord();
      const tag = scanner.int();
      const list = this.listOf(scanner.int());
      this.readNodes(list, tag, this.readOwner(scanner.int()), false);
      this.counts[list.type.kind]++;
      scanner.endRecord(line, 'an element of its type');
    }
  }

  /** Format 2.2 in binary: runs of elements of one type. */
  private readRuns(total: number): void {
    const { scanner } = this;
    for (let left = total; left > 0;) {
      const list = this.listOf(scanner.int());
      const count = scanner.int();
      const tagCount = scanner.int();
      if (count < 0 || count > left) scanner.fail(`a run of ${count} elements does not fit the header's ${total}.`);
      for (let i = 0; i < count; i++) this.readNodes(list, scanner.int(), this.readOwner(tagCount), false);
      this.counts[list.type.kind] += count;
      left -= count;
    }
  }

  /** Format 4: the elements of one type in one entity. */
  private readBlock(version: Version, entities: Entities): void {
    const { scanner } = this;
    const wide = version === '4.1';
    const owner = [scanner.int(), scanner.int()][wide ? 1 : 0];
    const list = this.listOf(scanner.int());
    const { kind, shape, nodes } = list.type;
    const count = this.admit(scanner.plausible(scanner.size(), 'elements', 1 + nodes.length));
    const entity = entities.get(shape.dimension, owner);
    const kept = shape.dimension >= this.lowest && !entity?.isCut;
    if (kept) list.nodes.reserve(count * nodes.length);
    for (let i = 0; i < count; i++) {
      const line = scanner.startRecord();
      this.readNodes(list, wide ? scanner.size() : scanner.int(), owner, wide, kept);
      scanner.endRecord(line, 'an element of its type');
    }
    this.counts[kind] += count;
    if (kept) entity?.partitions.forEach((partition) => this.partitions.add(partition));
  }

  /** An element's tags are its group, its entity, and then its partitions. */
  private readOwner(tagCount: number): number {
    const { scanner, pair } = this;
    for (let k = 0; k < 2; k++) pair[k] = k < tagCount ? Math.abs(scanner.int()) : 0;
    for (let k = 2; k < tagCount; k++) scanner.int();
    const owner = this.pairNumbers.add(this.pairBits);
    scanner.limit(owner + 1, LIMITS.meshEntities, 'entities');
    this.tagPairs[owner] ??= { physical: pair[0], entity: pair[1] };
    return owner;
  }

  private readNodes(
    list: ElementList,
    tag: number,
    owner: number,
    wide: boolean,
    kept = list.type.shape.dimension >= this.lowest,
  ): void {
    const { scanner } = this;
    const size = list.type.nodes.length;
    const start = kept ? list.nodes.extend(size) : 0;
    for (let k = 0; k < size; k++) {
      const nodeTag = wide ? scanner.size() : scanner.int();
      if (!kept) continue;
      const node = this.nodes.find(nodeTag);
      if (node < 0) scanner.fail(`element ${tag} uses node ${nodeTag}, which is not listed in $Nodes before it.`);
      list.nodes.data[start + k] = node;
    }
    if (kept) list.owners.push(owner);
  }

  private listOf(code: number): ElementList {
    let list = this.byCode.get(code);
    if (!list) {
      const type =
        elementType(code) ??
        this.scanner.fail(
          `element type ${code} is not a triangle, quadrangle, tetrahedron, pyramid, prism or hexahedron of Gmsh.`,
          'Mesh again with those shapes.',
        );
      list = {
        type,
        nodes: new GrowingArray<Int32Array>(Int32Array),
        owners: new GrowingArray<Int32Array>(Int32Array),
      };
      this.byCode.set(code, list);
    }
    return list;
  }
}
