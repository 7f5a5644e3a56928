// Paige and Saunders's MINRES, for a Hermitian A that may be indefinite and a positive definite preconditioner M.
// It minimises the residual in the norm of M. Lanczos's process, with z = M u and β = √⟨u, z⟩, is
//
//   v = z / β      α = ⟨v, A v⟩      u_next = A v − (α / β) u − (β / β_before) u_before
//
// and one plane rotation a step keeps its tridiagonal matrix triangular.
import { columnLengths, columnProducts, mixColumns } from './columnwise.ts';
import type { Recurrence, RecurrenceMethod } from './recurrence.ts';

/** The QR factorisation of one column's tridiagonal matrix. */
class Rotations {
  cosine = -1;
  sine = 0;
  /** The length of the residual. */
  length: number;
  private nextDelta = 0;
  private nextEpsilon = 0;

  constructor(length: number) {
    this.length = length;
  }

  /** Gives the triangle's new column (ε, δ, γ), and the step φ along w = (v − δ w_last − ε w_before) / γ. */
  advance(alpha: number, beta: number): Record<'epsilon' | 'delta' | 'gamma' | 'phi', number> {
    const { cosine, sine, nextDelta, nextEpsilon: epsilon, length } = this;
    const [delta, pivot] = [cosine * nextDelta + sine * alpha, sine * nextDelta - cosine * alpha];
    const gamma = Math.hypot(pivot, beta);
    [this.nextEpsilon, this.nextDelta] = [sine * beta, -cosine * beta];
    [this.cosine, this.sine] = [pivot / gamma, beta / gamma];
    this.length = this.sine * length;
    return { epsilon, delta, gamma, phi: this.cosine * length };
  }
}

async function iterate(recurrence: Recurrence, active: boolean[]): Promise<void> {
  const { system, settings, solution, residual, preconditioned: z, work, report, pool } = recurrence;
  let [u, uBefore, w, wBefore] = work;
  const v = work[4];
  const each = (value: (j: number) => number, idle = 0): number[] => active.map((goes, j) => (goes ? value(j) : idle));
  await mixColumns(1, residual, 0, u, pool);
  for (const block of [uBefore, w, wBefore]) await mixColumns(0, residual, 0, block, pool);
  let beta = await columnLengths(u, z, pool);
  let betaBefore = beta;
  const rotations = Array.from(beta, (length) => new Rotations(length));

  while (active.includes(true)) {
    const scales = each((j) => 1 / beta[j]);
    await mixColumns(scales, z, 0, v, pool);
    await system.matrix.apply(v, z, pool);
    const back = each((j) => -beta[j] / betaBefore[j]);
    await mixColumns(1, z, back, uBefore, pool);
    const alpha = (await columnProducts(v, uBefore, pool)).map(({ hermitian }) => hermitian);
    const along = each((j) => -alpha[j] / beta[j]);
    await mixColumns(along, u, 1, uBefore, pool);
    [u, uBefore] = [uBefore, u];
    await system.preconditioner.apply(u, z, pool);
    [beta, betaBefore] = [await columnLengths(u, z, pool), beta];

    const steps = rotations.map((rotation, j) =>
      active[j] ? rotation.advance(alpha[j], beta[j]) : { epsilon: 0, delta: 0, gamma: Infinity, phi: 0 },
    );
    const [ofV, ofLast, ofBefore, phi] = [
      steps.map(({ gamma }) => 1 / gamma),
      steps.map(({ delta, gamma }) => -delta / gamma),
      steps.map(({ epsilon, gamma }) => -epsilon / gamma),
      steps.map((step) => step.phi),
    ];
    await mixColumns(ofV, v, ofBefore, wBefore, pool);
    await mixColumns(ofLast, w, 1, wBefore, pool);
    [w, wBefore] = [wBefore, w];
    await mixColumns(phi, w, 1, solution, pool);

    if (settings.norm === 'preconditioned') {
      active = await report(Float64Array.from(rotations, ({ length }) => length));
      continue;
    }
    // r ← sin² r − (φ / γ) u.
    const [ofU, kept] = [each((j) => -phi[j] * ofV[j]), each((j) => rotations[j].sine ** 2, 1)];
    await mixColumns(ofU, u, kept, residual, pool);
    active = await report(await columnLengths(residual, residual, pool));
  }
}

export const minres: RecurrenceMethod = { blocks: 5, iterate };
