// Bodies that touch must not be sewn to each other. Programs write one body after another, so a run of faces in which
// every edge has met its twin is a body.

/** A use of a curve by a face: the face's tag, then the curve's length and the three coordinates of its centre. */
export type EdgeUse = number[];

/** The faces in runs that close, with any others in a last run. The uses are in the order of the faces. */
export function closedRuns(uses: EdgeUse[], gap: number): number[][] {
  const runs: number[][] = [[]];
  const free: EdgeUse[] = [];
  uses.forEach((use, index) => {
    const twin = free.findIndex((other) => use.every((value, k) => k === 0 || Math.abs(value - other[k]) <= gap));
    if (twin < 0) free.push(use);
    else free.splice(twin, 1);
    if (uses[index + 1]?.[0] === use[0]) return;
    runs[runs.length - 1].push(use[0]);
    if (free.length === 0) runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}
