// Work items with a common unknown add to the same memory. Each waits for the earlier ones, so sums are taken in the same
// order on any number of threads; a colouring puts such items far apart, so that the wait is rarely felt.
import { sharedInt32 } from '../../parallel/shared.ts';
import type { WorkItems } from '../../parallel/task.ts';
import type { Lists } from './lists.ts';

export interface Schedule {
  /** The writer at each place. */
  writers: Int32Array;
  /** For each place, the earlier places that must be finished first. */
  after: Lists;
}

/** `unknownsOf` gives what a writer adds to. Negative unknowns are skipped. Of one colour, later writers come first. */
export function scheduleWriters(count: number, size: number, unknownsOf: (writer: number) => Int32Array): Schedule {
  // A bit for each colour. Writers beyond the last one share it, and only wait more.
  const marks = new Int32Array(size);
  const colours = new Int32Array(count).map((_, writer) => {
    const own = unknownsOf(writer);
    let taken = 0;
    for (let at = 0; at < own.length; at++) if (own[at] >= 0) taken |= marks[own[at]];
    const bit = ~taken & (taken + 1);
    for (let at = 0; at < own.length; at++) if (own[at] >= 0) marks[own[at]] |= bit;
    return bit === 0 ? 32 : 31 - Math.clz32(bit);
  });
  const writers = sharedInt32([...colours.keys()].sort((a, b) => colours[a] - colours[b] || b - a));
  const [lastWriter, seenBy] = [marks.fill(-1), new Int32Array(count).fill(-1)];
  const [start, items] = [sharedInt32(count + 1), [] as number[]];
  writers.forEach((writer, place) => {
    const own = unknownsOf(writer);
    seenBy[place] = place;
    for (let at = 0; at < own.length; at++) {
      if (own[at] < 0) continue;
      const earlier = lastWriter[own[at]];
      lastWriter[own[at]] = place;
      if (earlier < 0 || seenBy[earlier] === place) continue;
      seenBy[earlier] = place;
      items.push(earlier);
    }
    start[place + 1] = items.length;
  });
  return { writers, after: { start, items: sharedInt32(items) } };
}

/** A schedule for one run of a task, which has an item for each writer. */
export interface Turns extends Schedule {
  done: Int32Array;
}

export function turnsOf(schedule: Schedule): Turns {
  return { ...schedule, done: sharedInt32(schedule.writers.length) };
}

/** This worker's writers, each when its turn has come. */
export function* inTurn({ writers, after, done }: Turns, items: WorkItems): Generator<number> {
  for (const place of items) {
    for (let at = after.start[place]; at < after.start[place + 1]; at++) items.waitFor(done, after.items[at], 1);
    yield writers[place];
    items.signal(done, place);
  }
}
