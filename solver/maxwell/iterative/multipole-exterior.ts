// The exterior of a large surface: the multipole product, and the near matrix as its preconditioner.
// Closed bodies converge several times faster if they are discretised by `discretise({ ...layout, damping: 'lining' }, orders)`.
import { MultipoleProduct, planMultipole } from '../../bem/multipole/product.ts';
import { factorCost } from '../../linalg/direct/analysis.ts';
import { addEntriesProduct, joinEntries } from '../../linalg/sparse/entries.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion } from '../../parallel/job.ts';
import { surfaceLoads } from '../coefficients.ts';
import { matchedLosses } from '../dampers.ts';
import type { Discretisation } from '../discretisation.ts';
import { surfaceEntries } from '../entries.ts';
import type { Attached, Exterior, ExteriorPlan, ExteriorWork } from './exterior.ts';
import { NearSolver, planNear, type NearPlan } from './near-solver.ts';

export function planMultipoleExterior(
  discretisation: Discretisation,
  attached: Attached | undefined,
  work: ExteriorWork,
): ExteriorPlan {
  const [first] = discretisation.parts ?? [discretisation];
  const product = planMultipole(first.surface, work.wavenumbers.highest, work.tolerance, work.threads);
  // Each class numbers its currents in its own way, so it has a pattern of its own.
  const plans = new Map<Discretisation, NearPlan>();
  const nearPlan = (part: Discretisation): NearPlan => {
    const plan = plans.get(part) ?? planNear(part, attached, work.strength);
    plans.set(part, plan);
    return plan;
  };
  const { pattern, analysis } = nearPlan(first);
  const factors = factorCost(analysis, work.symmetric, work.threads);
  return {
    kind: 'multipole',
    bytes: product.bytes + factors.bytes + 20 * pattern.columns.length,
    seconds: {
      assembly: 1.5 * product.seconds.assembly + factors.flops / 40e9 / work.threads,
      step: product.seconds.product + 4e-9 * factors.entries,
    },
    steps: 50,
    create: () => multipoleExterior(first.surface.size, pattern.size, nearPlan, work.tolerance),
  };
}

function multipoleExterior(
  size: number,
  sizeWithCells: number,
  nearPlan: (part: Discretisation) => NearPlan,
  tolerance: number,
): Exterior {
  const [product, solver] = [new MultipoleProduct(), new NearSolver(sizeWithCells)];
  let entries = joinEntries();
  return {
    matrix: {
      size,
      async apply(x, y, pool) {
        await product.apply(x, y, pool);
        addEntriesProduct(entries, 1, x, y);
      },
    },
    solver,
    async assemble(part, terms, job) {
      const { surface, domain } = part;
      const k = wavenumber(terms.frequency);
      await product.assemble(surface, k, surfaceLoads(domain, terms.frequency), tolerance, portion(job, 0, 0.6));
      const losses = matchedLosses(surface, k, (unknown) => product.diagonal(unknown));
      entries = joinEntries(losses, surfaceEntries(part, terms.terminals, k));
      await solver.assemble(part, nearPlan(part), terms, entries, portion(job, 0.6, 1));
    },
  };
}
