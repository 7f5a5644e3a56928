// The exterior of a large surface: the multipole product, and the near matrix as its preconditioner. Closed bodies
// should have a lining of dampers, without which they take several times as many steps.
import { needsK } from '../../bem/multipole/near-matrix.ts';
import { MultipoleProduct, planMultipole, type MultipolePlan } from '../../bem/multipole/product.ts';
import { countOriginals, type Surface } from '../../bem/surface.ts';
import { factorCost } from '../../linalg/direct/analysis.ts';
import { addEntriesProduct, joinEntries } from '../../linalg/sparse/entries.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion } from '../../parallel/job.ts';
import { surfaceLoads } from '../coefficients.ts';
import { factoringSeconds, readingSeconds } from '../cost.ts';
import { matchedLosses } from '../dampers.ts';
import type { Discretisation } from '../discretisation.ts';
import { surfaceEntries } from '../entries.ts';
import type { Attached, Exterior, ExteriorPlan, ExteriorWork } from './exterior.ts';
import { NearSolver, planNear, STRENGTHS, type NearPlan } from './near-solver.ts';

const USUAL_STEPS = 55;
/** The columns that a block of right sides usually has, at most. */
const BLOCK_COLUMNS = 16;
// Seconds on a 4 GHz core, for a pair of neighbours and for each order of the first, squared.
const PER_NEIGHBOUR = { pair: 30e-6, order: 30e-6, withK: 1.8 };
/** The matrix's value and column, and what its pattern leaves behind. */
const BYTES_PER_ENTRY = 22;

function nearSeconds(surface: Surface, { neighbours: { start } }: NearPlan, k: number): number {
  let seconds = 0;
  for (let t = 0; t < countOriginals(surface); t++)
    seconds += (start[t + 1] - start[t]) * (PER_NEIGHBOUR.pair + PER_NEIGHBOUR.order * surface.order[t] ** 2);
  return seconds * (needsK(surface, k) ? PER_NEIGHBOUR.withK : 1);
}

/** Each class of a symmetric model numbers its currents in its own way, and so needs a plan of its own. */
export function planMultipoleExterior(
  planned: Discretisation,
  attached: Attached | undefined,
  { symmetric, threads, wavenumbers, tolerance, strength, columns }: ExteriorWork,
): ExteriorPlan {
  const options = { columns: Math.min(columns, BLOCK_COLUMNS) };
  const planAt = (k: number): MultipolePlan => planMultipole(planned.surface, k, tolerance, threads, options);
  const product = planAt(wavenumbers.highest);
  // A low frequency has smaller series, but may need double precision.
  const lowest = wavenumbers.lowest < wavenumbers.highest ? planAt(wavenumbers.lowest) : product;
  const near = planNear(planned, attached, STRENGTHS[Math.min(strength, STRENGTHS.length - 1)]);
  const factors = factorCost(near.analysis, symmetric, threads);
  const integrating = nearSeconds(planned.surface, near, wavenumbers.highest) / threads;
  const preconditioning = integrating + factoringSeconds({ dense: 0, sparse: factors.flops }, threads);
  const assembly = product.seconds.assembly + preconditioning;

  const create = (): Exterior => {
    const [multipole, solver] = [new MultipoleProduct(options), new NearSolver(near)];
    const share = product.seconds.assembly / assembly || 0;
    let entries = joinEntries();
    return {
      matrix: {
        size: planned.surface.size,
        async apply(x, y, pool) {
          await multipole.apply(x, y, pool);
          addEntriesProduct(entries, 1, x, y);
        },
      },
      solver,
      async assemble(part, terms, job) {
        const [{ surface, domain }, k] = [part, wavenumber(terms.frequency)];
        await multipole.assemble(surface, k, surfaceLoads(domain, terms.frequency), tolerance, portion(job, 0, share));
        const losses = matchedLosses(surface, k, (unknown) => multipole.diagonal(unknown));
        entries = joinEntries(losses, surfaceEntries(part, terms.terminals, k));
        await solver.assemble(part, terms, entries, portion(job, share, 1));
      },
    };
  };
  return {
    kind: 'multipole',
    bytes: Math.max(product.bytes, lowest.bytes) + factors.bytes + BYTES_PER_ENTRY * near.pattern.columns.length,
    seconds: { assembly, step: product.seconds.product + readingSeconds(2 * factors.entries, threads) },
    steps: USUAL_STEPS,
    create,
  };
}
