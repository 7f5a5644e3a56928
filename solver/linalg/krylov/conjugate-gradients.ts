// Preconditioned conjugate gradients, for a Hermitian A, or without conjugation in the products for a complex symmetric one:
//
//   α = ⟨r, z⟩ / ⟨p, A p⟩      x ← x + α p      r ← r − α A p      z = M r      p ← z + p ⟨r, z⟩ / ⟨r, z⟩_before
import { complex, divide, ZERO, type Complex } from '../../math/complex.ts';
import { columnLengths, columnProducts, lengthsOf, mixColumns, type ColumnProduct } from './columnwise.ts';
import type { Recurrence, RecurrenceMethod } from './recurrence.ts';

async function iterate(recurrence: Recurrence, active: boolean[]): Promise<void> {
  const { system, settings, solution, residual: r, preconditioned: z, work, report, pool } = recurrence;
  const [p] = work;
  const isTrue = settings.norm !== 'preconditioned';
  const valueOf = ({ hermitian, symmetric }: ColumnProduct): Complex =>
    settings.method === 'cg' ? complex(hermitian) : symmetric;
  const ratios = (above: ColumnProduct[], below: ColumnProduct[]): Complex[] =>
    active.map((goes, j) => (goes ? divide(valueOf(above[j]), valueOf(below[j])) : ZERO));

  let rho = await columnProducts(r, z, pool);
  await mixColumns(1, z, 0, p, pool);
  for (;;) {
    await system.matrix.apply(p, z, pool);
    const alpha = ratios(rho, await columnProducts(p, z, pool));
    const opposite = alpha.map(({ re, im }) => complex(-re, -im));
    await mixColumns(alpha, p, 1, solution, pool);
    await mixColumns(opposite, z, 1, r, pool);
    if (isTrue) active = await report(await columnLengths(r, r, pool));
    if (!active.includes(true)) return;
    await system.preconditioner.apply(r, z, pool);
    const next = await columnProducts(r, z, pool);
    if (!isTrue) active = await report(lengthsOf(next));
    if (!active.includes(true)) return;
    await mixColumns(1, z, ratios(next, rho), p, pool);
    rho = next;
  }
}

export const conjugateGradients: RecurrenceMethod = { blocks: 1, iterate };
