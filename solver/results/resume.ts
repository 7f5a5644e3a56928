// Whether a run goes on from what an earlier one left in its folder.
import { earlierCheckpoints, isIntact, type Checkpoint } from './checkpoint.ts';
import type { ResultFolder } from './folder.ts';
import type { Run } from './run.ts';

/** Tells the user what becomes of the earlier results. Undefined if the run starts afresh. */
export function findStart(folder: ResultFolder, run: Run): Checkpoint | undefined {
  const earlier = earlierCheckpoints(folder).filter(({ totals }) => totals.frequenciesSolved > 0);
  if (run.restart || earlier.length === 0) return undefined;
  const start = earlier.find(
    (checkpoint) =>
      checkpoint.fingerprint === run.fingerprint &&
      checkpoint.totals.frequenciesSolved <= run.tags.length &&
      isIntact(checkpoint, folder),
  );
  const solved = start?.totals.frequenciesSolved ?? 0;
  if (!start) {
    const reason =
      earlier[0].fingerprint === run.fingerprint ? 'some are missing' : 'the case, mesh, order or version differs';
    run.onNotice(`Replacing the results in ${folder.path}: ${reason}.`);
  } else if (solved < run.tags.length) {
    run.onNotice(`Resuming: ${solved} of ${run.tags.length} frequencies are in ${folder.path} already.`);
  } else if (start.threads === run.facts.threads && start.blas === run.facts.blas) {
    run.onNotice(`${folder.path} holds these results already. Add --restart to solve them again.`);
  } else {
    // Whoever repeats a finished run with other threads or another library wants to compare the two.
    return undefined;
  }
  return start;
}
