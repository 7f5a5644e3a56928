// Bodies that touch must not be sewn to each other. Programs write one body after another, so a run of faces in which
// every edge has met its twin is a body.
import { BoxTree } from '../../mesh/checks/box-tree.ts';

/** A use of a curve by a face: the face's tag, then the curve's length and the three coordinates of its centre. */
export type EdgeUse = number[];

/** The faces in runs that close, with any others in a last run. The uses are in the order of the faces. */
export function closedRuns(uses: EdgeUse[], gap: number): number[][] {
  const runs: number[][] = [[]];
  const boxOf = ([, , ...centre]: EdgeUse, margin: number): number[] =>
    [-margin, margin].flatMap((offset) => centre.map((x) => (x || 0) + offset));
  const tree = new BoxTree(Float64Array.from(uses.flatMap((use) => boxOf(use, 0))));
  const free = new Set<number>();
  uses.forEach((use, index) => {
    let twin = Infinity;
    tree.search(Float64Array.from(boxOf(use, 2 * gap)), (other) => {
      if (free.has(other) && use.every((value, k) => k === 0 || Math.abs(value - uses[other][k]) <= gap))
        twin = Math.min(twin, other);
    });
    if (!free.delete(twin)) free.add(index);
    if (uses[index + 1]?.[0] === use[0]) return;
    runs[runs.length - 1].push(use[0]);
    if (free.size === 0) runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}
