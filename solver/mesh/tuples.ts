// A hash table that numbers tuples of 32-bit integers. A Map would need a string per key, and stops at 2²⁴ entries.
import { GrowingArray } from './growing.ts';

export class TupleTable {
  count = 0;
  private readonly width: number;
  private readonly keys = new GrowingArray<Int32Array>(Int32Array);
  private slots = new Int32Array(64).fill(-1);

  constructor(width: number) {
    this.width = width;
  }

  /** The number of a tuple, or −1. */
  find(key: Int32Array): number {
    return this.slots[this.slotOf(key, 0)];
  }

  /** The number of a tuple. A new one gets the next number. */
  add(key: Int32Array): number {
    const slot = this.slotOf(key, 0);
    if (this.slots[slot] >= 0) return this.slots[slot];
    const start = this.keys.extend(this.width);
    this.keys.data.set(key, start);
    this.slots[slot] = this.count++;
    if (2 * this.count > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length).fill(-1);
      for (let i = 0; i < this.count; i++) this.slots[this.slotOf(this.keys.data, i * this.width)] = i;
    }
    return this.count - 1;
  }

  private slotOf(key: Int32Array, start: number): number {
    const { width, slots } = this;
    const keys = this.keys.data;
    let hash = 0;
    for (let k = 0; k < width; k++) {
      hash = Math.imul(hash ^ key[start + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] < 0) return slot;
      let k = 0;
      while (k < width && keys[slots[slot] * width + k] === key[start + k]) k++;
      if (k === width) return slot;
    }
  }
}
