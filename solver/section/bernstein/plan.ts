// Plans the overlapping method with Bernstein-Bézier edge elements in its box.
import { InputError } from '../../errors.ts';
import type { SectionRequest, SectionSolver } from '../method.ts';
import type { SectionModel } from '../model.ts';
import type { Coupling } from '../overlap/coupling.ts';
import { planCoupled } from '../overlap/plan.ts';
import { HIGHEST_ORDER } from '../resolution.ts';
import { BernsteinInterior, type BernsteinElements } from './interior.ts';

export async function planBernstein(
  model: SectionModel,
  request: SectionRequest & Coupling & Partial<Pick<BernsteinElements, 'basis'>>,
): Promise<SectionSolver> {
  if (request.order !== 'auto' && request.order > HIGHEST_ORDER) {
    const message = `Bernstein-Bézier elements go up to order ${HIGHEST_ORDER}. Lower the order, and refine for more digits.`;
    throw new InputError({ message, path: ['solver', 'order'] });
  }
  return planCoupled(model, request, (meshed) => {
    // The basis is not hierarchical, so every triangle has the order of the one that needs most.
    const order = meshed.triangles.reduce((most, triangle) => Math.max(most, meshed.orderOf(triangle)), 0);
    const elements = { order, basis: request.basis ?? 'enhanced' };
    // Each keeps its own recovery of the inner unknowns, so that the fields of both can be read afterwards.
    return {
      tm: new BernsteinInterior(model, meshed, 'tm', elements),
      te: new BernsteinInterior(model, meshed, 'te', elements),
    };
  });
}
