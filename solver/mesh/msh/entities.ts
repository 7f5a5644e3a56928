// The sections $Entities and $PartitionedEntities of format 4, which say what groups each piece of geometry is in.
import { LIMITS } from '../../limits.ts';
import type { Version } from './header.ts';
import type { Scanner } from './scanner.ts';

export interface Entity {
  /** The entity of the model that this is, or that this is a partition of. */
  modelTag: number;
  physicalTags: number[];
  partitions: number[];
  /** A cut between partitions. It carries the groups of the entity that it cuts, but is no part of the model. */
  isCut: boolean;
}

export class Entities {
  partitionCount = 0;
  private count = 0;
  private readonly byDimension = [0, 1, 2, 3].map(() => new Map<number, Entity>());

  get hasCurves(): boolean {
    return this.byDimension[1].size > 0;
  }

  /** Elements keep 32 bits of their entity's tag. */
  get(dimension: number, tag: number): Entity | undefined {
    return this.byDimension[dimension].get(tag | 0);
  }

  read(scanner: Scanner, version: Version, partitioned: boolean): void {
    // Where 4.1 has a size_t, 4.0 sometimes has an int.
    const shortSize = (): number => (version === '4.0' ? scanner.int() : scanner.size());
    const list = (length: number): number[] => {
      scanner.limit(scanner.plausible(length, 'tags', 1), LIMITS.meshEntities, 'tags in one list');
      return Array.from({ length }, () => scanner.int());
    };
    if (partitioned) {
      this.partitionCount = shortSize();
      list(2 * shortSize()); // Ghost entities and their partitions.
    }
    const counts = this.byDimension.map(() => scanner.plausible(scanner.size(), 'entities', 5));
    for (const count of counts) scanner.limit((this.count += count), LIMITS.meshEntities, 'entities');
    counts.forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const tag = scanner.int();
        const [parentDimension, modelTag] = partitioned ? list(2) : [dimension, tag];
        const partitions = partitioned ? list(shortSize()) : [];
        for (let bounds = dimension === 0 && version === '4.1' ? 3 : 6; bounds > 0; bounds--) scanner.double();
        // A minus sign asks for the reverse orientation, which is worked out anyway.
        const physicalTags = list(scanner.size()).map(Math.abs).filter(Boolean);
        if (dimension > 0) list(scanner.size()); // Its boundary.
        this.byDimension[dimension].set(tag | 0, {
          modelTag,
          physicalTags,
          partitions,
          isCut: parentDimension > dimension,
        });
      }
    });
  }
}
