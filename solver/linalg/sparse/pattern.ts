// The pattern of a finite element matrix: two unknowns are coupled when an element holds both.
// Consecutive unknowns that lie in the same elements (those of one edge, face or cell) form a run and share one row.
import { SolveError } from '../../errors.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { transposeLists, type Lists } from './lists.ts';
import type { SparsePattern } from './matrix.ts';

const MOST_ENTRIES = 2 ** 31 - 1;

/** Element e couples `elementUnknowns[elementStart[e]..elementStart[e + 1])`. Negative entries are skipped. */
export function elementPattern(size: number, elementStart: Int32Array, elementUnknowns: Int32Array): SparsePattern {
  const elements = { start: elementStart, items: elementUnknowns };
  const incidence = transposeLists(elements, size);
  const runStart = findRuns(incidence);
  const elementRuns = runStart.length - 1 === size ? elements : toRuns(elements, runStart);
  return expandRuns(coupledRuns(elementRuns, incidence, runStart), runStart);
}

function findRuns({ start, items }: Lists): Int32Array {
  const size = start.length - 1;
  const runStart = new Int32Array(size + 1);
  let runs = 0;
  for (let i = 0; i < size; i++) {
    const length = start[i + 1] - start[i];
    let same = i > 0 && length > 0 && length === start[i] - start[i - 1];
    for (let p = start[i]; same && p < start[i + 1]; p++) same = items[p] === items[p - length];
    if (!same) runStart[runs++] = i;
  }
  runStart[runs] = size;
  return runStart.subarray(0, runs + 1);
}

/** Each element's runs in place of its unknowns. */
function toRuns(elements: Lists, runStart: Int32Array): Lists {
  const runOpenedBy = new Int32Array(runStart[runStart.length - 1]).fill(-1);
  for (let run = 0; run + 1 < runStart.length; run++) runOpenedBy[runStart[run]] = run;
  const start = new Int32Array(elements.start.length);
  const items = new Int32Array(elements.items.length);
  for (let e = 0, count = 0; e + 1 < start.length; e++) {
    for (let p = elements.start[e]; p < elements.start[e + 1]; p++) {
      const unknown = elements.items[p];
      if (unknown >= 0 && runOpenedBy[unknown] >= 0) items[count++] = runOpenedBy[unknown];
    }
    start[e + 1] = count;
  }
  return { start, items };
}

/** The runs that each run is coupled to, itself included, in no order. */
function coupledRuns(elements: Lists, incidence: Lists, runStart: Int32Array): Lists {
  const runs = runStart.length - 1;
  const { start: elementStart, items: elementRuns } = elements;
  const start = new Int32Array(runs + 1);
  const seenBy = new Int32Array(runs).fill(-1);
  let items = sharedInt32(24 * runs);
  for (let run = 0, count = 0; run < runs; run++) {
    if (count + runs >= items.length) {
      const larger = sharedInt32(2 * items.length);
      larger.set(items);
      items = larger;
    }
    items[count++] = seenBy[run] = run;
    const unknown = runStart[run];
    for (let q = incidence.start[unknown], last = incidence.start[unknown + 1]; q < last; q++) {
      const element = incidence.items[q];
      for (let p = elementStart[element], end = elementStart[element + 1]; p < end; p++) {
        const other = elementRuns[p];
        if (other < 0) continue;
        // Keeps it only if an earlier run saw it last. A branch here could not be predicted.
        items[count] = other;
        count += (seenBy[other] - run) >>> 31;
        seenBy[other] = run;
      }
    }
    start[run + 1] = count;
  }
  return { start, items };
}

function rowStarts({ start, items }: Lists, runStart: Int32Array): Int32Array {
  const runs = runStart.length - 1;
  const rowStart = sharedInt32(runStart[runs] + 1);
  let entries = 0;
  for (let run = 0; run < runs; run++) {
    let length = start[run + 1] - start[run];
    if (runs < runStart[runs]) {
      for (let p = start[run]; p < start[run + 1]; p++) length += runStart[items[p] + 1] - runStart[items[p]] - 1;
    }
    for (let row = runStart[run]; row < runStart[run + 1]; row++) rowStart[row + 1] = entries += length;
  }
  if (entries > MOST_ENTRIES) {
    throw new SolveError(
      `The finite element matrix would have ${entries} entries, and at most ${MOST_ENTRIES} can be indexed. ` +
        'Use a coarser mesh or a lower order.',
    );
  }
  return rowStart;
}

/** The pattern is symmetric, so writing it column by column leaves every row sorted. */
function expandRuns(coupled: Lists, runStart: Int32Array): SparsePattern {
  const { start, items } = coupled;
  const runs = runStart.length - 1;
  const size = runStart[runs];
  const rowStart = rowStarts(coupled, runStart);
  const columns = sharedInt32(rowStart[size]);
  const next = new Int32Array(runs);
  for (let run = 0; run < runs; run++) next[run] = rowStart[runStart[run]];
  for (let run = 0; run < runs; run++) {
    const first = runStart[run];
    const last = runStart[run + 1];
    for (let p = start[run], end = start[run + 1]; p < end; p++) {
      let at = next[items[p]];
      for (let column = first; column < last; column++) columns[at++] = column;
      next[items[p]] = at;
    }
  }
  for (let run = 0; run < runs; run++) {
    const first = runStart[run];
    for (let row = first + 1; row < runStart[run + 1]; row++) {
      columns.copyWithin(rowStart[row], rowStart[first], rowStart[first + 1]);
    }
  }
  return { size, rowStart, columns };
}
