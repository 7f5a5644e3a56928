// Block flexible GMRES, preconditioned on the right. All columns of a group share one space: with A Z = V H and
// B − A X₀ = V G, the solution is X₀ + Z Y for the Y that minimises ‖G − H Y‖.
//
// As in Robbé and Sadkane's method, a step follows only those directions in which the residuals are still too large.
// The others wait in the basis, so converged and dependent columns cost no products, and nothing is thrown away.
import type { DenseMatrix } from '../dense/matrix.ts';
import { adjoint, columnNorms, part, revealRank, scaledColumns, times, triangularise } from './coordinates.ts';
import { findResiduals, makeFirstGuess, type Group } from './group.ts';
import { KrylovSpace } from './krylov-space.ts';
import { LeastSquares } from './least-squares.ts';
import { deflatedRestart } from './restart.ts';
import { copyVectors, reciprocals, vectorsOf } from './vectors.ts';

/** A cycle aims a little below what is allowed, so that rounding does not call for another; after a miss, lower. */
const AIM = { first: 0.95, later: 0.5 };
/** A direction waits if no residual has more in it than this of the aim, or than this of the largest residual. */
const WAITING = { aim: 0.95, largest: 0.1 };
/** The fall of the residual beyond which the true one would no longer follow the estimate. */
const REACH = { single: 2e-7, double: 1e-15 };
/** A cycle that ends early must leave at most this of the true residual, or rounding has the upper hand. */
const PROGRESS = 0.7;

/** Gives the true residuals of the solution that it leaves. */
export async function iterateGmres(group: Group): Promise<Float64Array> {
  const { monitor, workspace } = group;
  await makeFirstGuess(group);
  let start = await beginCycle(group);
  monitor.record(start.residuals);
  for (let aim = AIM.first; start.problem && monitor.excess(start.residuals) > 1 && !monitor.shouldStop();) {
    const { space } = start;
    const before = monitor.excess(start.residuals);
    const reach = before * (space.single ? REACH.single : REACH.double);
    const { problem, full } = await runCycle(group, space, start.problem, Math.max(aim, reach));
    start = await endCycle(group, space, problem, before);
    monitor.correct(start.residuals);
    const after = monitor.excess(start.residuals);
    if (!full && problem.columns > 0 && reach < aim) aim = AIM.later;
    if (after <= 1 || after < (full ? 1 : PROGRESS) * before || monitor.shouldStop()) continue;
    if (!space.single) break;
    if (workspace.precision === 'double') continue;
    workspace.precision = 'double';
    await findResiduals(group);
    start = await beginCycle(group);
  }
  return start.residuals;
}

interface Start {
  space: KrylovSpace;
  /** Missing if the residuals are not finite. */
  problem?: LeastSquares;
  residuals: Float64Array;
}

/** From the residual block, which it overwrites. */
async function beginCycle(group: Group): Promise<Start> {
  const space = new KrylovSpace(group);
  const sides = await space.begin();
  if (!sides) return { space, residuals: group.allowed.map(() => NaN) };
  return { space, problem: new LeastSquares(sides), residuals: columnNorms(times(sides, group.mixture)) };
}

/** Corrects the solution and begins anew. If H is all but singular, the later steps may do harm, and are left out. */
async function endCycle(group: Group, space: KrylovSpace, problem: LeastSquares, before: number): Promise<Start> {
  const { monitor, workspace, pool } = group;
  const [solution, saved] = [group.solution, workspace.spare(problem.width)].map(vectorsOf);
  await copyVectors(solution, saved, pool);
  for (let steps = problem.steps; ; steps >>= 1) {
    if (steps > 0) await space.correct(problem.solution(steps));
    await findResiduals(group);
    const start = await beginCycle(group);
    if (steps === 0 || monitor.excess(start.residuals) <= before) return start;
    await copyVectors(saved, solution, pool);
  }
}

/** Takes steps until the estimate meets the aim, a step fails, or the space is `full` and cannot be shrunk. */
async function runCycle(
  group: Group,
  space: KrylovSpace,
  problem: LeastSquares,
  aim: number,
): Promise<{ problem: LeastSquares; full: boolean }> {
  const { mixture, allowed, monitor } = group;
  const scaledMixture = scaledColumns(mixture, reciprocals(allowed));
  for (;;) {
    const excesses = times(problem.residual(), scaledMixture);
    const largest = columnNorms(excesses).reduce((most, excess) => Math.max(most, excess));
    const { unitary, rank } = revealRank(excesses, Math.max(WAITING.aim * aim, WAITING.largest * largest));
    if (problem.columns + rank > space.capacity) {
      const restart = deflatedRestart(problem);
      if (!restart) return { problem, full: true };
      await space.correct(problem.solution());
      await space.shrink(restart);
      problem = restart.problem;
      continue;
    }
    if (rank < problem.width) {
      const rotation = leadWith(problem, adjoint(part(unitary, rank, problem.width)));
      problem.rotate(rotation);
      await space.rotate(problem.columns, rotation);
    }
    const added = await space.advance(problem.columns, rank);
    if (!added || !problem.append(added)) return { problem, full: false };
    const residuals = columnNorms(times(problem.residual(), mixture));
    monitor.record(residuals);
    if (monitor.excess(residuals) <= aim || monitor.shouldStop()) return { problem, full: false };
  }
}

/** The rotation of the frontier whose leading columns span what these directions of the residual have in it. */
function leadWith(problem: LeastSquares, directions: DenseMatrix): DenseMatrix {
  const inFrontier = part(problem.fromResidual(directions), problem.width, directions.columns, problem.columns);
  return adjoint(triangularise(inFrontier));
}
