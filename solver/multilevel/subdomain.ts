// Some elements of a space as a space of their own.
import type { Space } from '../fem/space.ts';
import { renumberEntries } from '../linalg/sparse/entries.ts';
import { lowerBound } from '../linalg/sparse/lists.ts';
import { sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import type { Problem } from './problem.ts';

export interface Subdomain {
  space: Space;
  /** The unknown of the whole space that each of its own is. They ascend. */
  unknowns: Int32Array;
}

/** `elements` ascend. Unknowns that `keeps` refuses are held at zero, and those of `extra` belong to no element. */
export function subdomainOf(
  whole: Space,
  elements: Int32Array,
  keeps: (unknown: number) => boolean,
  extra: number[] = [],
): Subdomain {
  const start = sharedInt32(elements.length + 1);
  elements.forEach((element, i) => (start[i + 1] = start[i] + whole.start[element + 1] - whole.start[element]));
  const local = sharedInt32(start[elements.length]);
  elements.forEach((element, i) => {
    for (let from = whole.start[element], at = start[i]; at < start[i + 1]; from++, at++)
      local[at] = whole.unknowns[from] >= 0 && keeps(whole.unknowns[from]) ? whole.unknowns[from] : -1;
  });
  const all = new Int32Array(local.length + extra.length);
  all.set(local);
  all.set(extra, local.length);
  const unknowns = sharedInt32(all.sort().filter((unknown, at) => unknown >= 0 && unknown !== all[at - 1]));
  for (let at = 0; at < local.length; at++) if (local[at] >= 0) local[at] = lowerBound(unknowns, local[at]);
  const cells = sharedInt32(elements.map((element) => whole.cells[element]));
  const order = sharedUint8(elements.map((element) => whole.order[element]));
  return {
    space: { dimension: whole.dimension, size: unknowns.length, cells, order, start, unknowns: local },
    unknowns,
  };
}

/** The subdomain's number for an unknown of the whole space, or −1. */
export function localNumber({ unknowns }: Subdomain, unknown: number): number {
  const at = lowerBound(unknowns, unknown);
  return unknowns[at] === unknown ? at : -1;
}

/** What lies outside the subdomain is held at zero. */
export function problemWithin(subdomain: Subdomain, problem: Problem): Problem {
  const entries = renumberEntries(problem.entries, (unknown) => localNumber(subdomain, unknown));
  return { ...problem, space: subdomain.space, entries };
}
