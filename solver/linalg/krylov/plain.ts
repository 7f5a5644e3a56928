// The plain iteration X ← X + M (B − A X).
import { columnRange } from '../dense/columns.ts';
import { columnValues } from '../dense/matrix.ts';
import { times } from './coordinates.ts';
import { findResiduals, makeFirstGuess, residualBlock, type Group } from './group.ts';
import { passOver } from './projection.ts';
import { addVectors, copyVectors, vectorsOf } from './vectors.ts';

/** Leaves the best solution that it met, and gives the true residuals of that. */
export async function iteratePlainly(group: Group): Promise<Float64Array> {
  const { system, monitor, workspace, pool } = group;
  const { columns } = group.sides;
  const [solution, saved] = [group.solution, workspace.spare(columns)].map(vectorsOf);
  const correction = columnRange(workspace.operand, 0, columns);
  await makeFirstGuess(group);
  let latest = await residualNorms(group);
  let best = latest;
  monitor.record(latest);
  while (monitor.excess(latest) > 1 && !monitor.shouldStop()) {
    if (latest === best) await copyVectors(solution, saved, pool);
    await system.preconditioner.apply(residualBlock(group), correction, pool);
    await addVectors(1, vectorsOf(correction), 1, solution, pool);
    await findResiduals(group);
    latest = await residualNorms(group);
    monitor.record(latest);
    if (monitor.excess(latest) < monitor.excess(best)) best = latest;
  }
  if (latest !== best) await copyVectors(saved, solution, pool);
  return best;
}

/** ‖R c‖² = cᴴ (Rᴴ R) c. */
async function residualNorms(group: Group): Promise<Float64Array> {
  const { mixture, workspace, pool } = group;
  const block = vectorsOf(residualBlock(group));
  const products = workspace.products.matrix(block.columns, block.columns);
  await passOver({ basis: block, block, change: {}, products }, pool);
  const images = times(products, mixture);
  return Float64Array.from({ length: mixture.columns }, (_, j) => {
    const image = columnValues(images, j);
    return Math.sqrt(Math.abs(columnValues(mixture, j).reduce((sum, value, i) => sum + value * image[i], 0)));
  });
}
