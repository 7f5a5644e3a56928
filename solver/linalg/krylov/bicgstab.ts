// Van der Vorst's BiCGSTAB (1992) for one right side, preconditioned on the right. With a fixed shadow residual r̂, a step is
//
//   p ← r + β (p − ω v)     v = A M p     r ← r − α v     t = A M r     r ← r − ω t
//
// where α and β are those of BiCG, and ω makes the new residual as short as it can be.
import { setImmediate } from 'node:timers/promises';
import { addMultiple, innerProduct, lengthOf } from '../../math/complex-array.ts';
import { divide, multiply, scale, type Complex } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { columnRange } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { Scratch } from '../dense/scratch.ts';
import { mixColumns } from './columnwise.ts';
import type { Convergence, IterationSettings, LinearSystem } from './iteration.ts';

/** Starts from zero. After a breakdown, or the last step allowed, x is the best solution that it met. */
export async function bicgstab(
  { matrix, preconditioner }: LinearSystem,
  [b, best]: [b: DenseMatrix, x: DenseMatrix],
  { tolerance, mostSteps }: Pick<IterationSettings, 'tolerance' | 'mostSteps'>,
  memory: Scratch,
  pool: Pool,
): Promise<Convergence> {
  const all = memory.matrix(b.rows, 6);
  const [x, r, p, v, t, z] = [0, 1, 2, 3, 4, 5].map((column) => columnRange(all, column, 1));
  for (const { values } of [x, best]) values.fill(0);
  for (const { values } of [r, p]) values.set(b.values);
  const side = lengthOf(b.values);
  const history = [Number(side > 0)];
  let least = history[0];
  /** Moves x along z, whose image is given. */
  const move = (length: Complex, image: DenseMatrix): number => {
    addMultiple(x.values, length, z.values);
    addMultiple(r.values, scale(length, -1), image.values);
    const residual = lengthOf(r.values) / side;
    if (residual < least) {
      least = residual;
      best.values.set(x.values);
    }
    return residual;
  };

  let rho = innerProduct(b.values, r.values);
  while (least > tolerance && history.length <= mostSteps) {
    await preconditioner.apply(p, z, pool);
    await matrix.apply(z, v, pool);
    const alpha = divide(rho, innerProduct(b.values, v.values));
    history.push(move(alpha, v));
    if (least <= tolerance) break;
    await preconditioner.apply(r, z, pool);
    await matrix.apply(z, t, pool);
    const omega = divide(innerProduct(t.values, r.values), innerProduct(t.values, t.values));
    const residual = (history[history.length - 1] = move(omega, t));
    if (!Number.isFinite(residual)) break;
    const before = rho;
    rho = innerProduct(b.values, r.values);
    addMultiple(p.values, scale(omega, -1), v.values);
    await mixColumns(1, r, [multiply(divide(rho, before), divide(alpha, omega))], p, pool);
    // Small systems never wait for the pool, and an interruption must still be heard.
    await setImmediate();
  }
  return { converged: least <= tolerance, steps: history.length - 1, residual: least, worstColumn: 0, history };
}
