// Plans the overlapping method with Bernstein-Bézier edge elements in its box.
import type { SectionRequest, SectionSolver } from '../method.ts';
import type { SectionModel } from '../model.ts';
import type { Coupling } from '../overlap/coupling.ts';
import { planCoupled } from '../overlap/plan.ts';
import { BernsteinInterior, type BernsteinElements } from './interior.ts';

export function planBernstein(
  model: SectionModel,
  request: SectionRequest & Coupling & Partial<Pick<BernsteinElements, 'basis'>>,
): Promise<SectionSolver> {
  return planCoupled(model, request, (meshed) => {
    // The basis is not hierarchical, so every triangle has the order of the one that needs most.
    const order = meshed.triangles.reduce((most, triangle) => Math.max(most, meshed.orderOf(triangle)), 0);
    const lowestFrequency = request.frequencies.reduce((a, b) => Math.min(a, b));
    const elements = { order, basis: request.basis ?? 'enhanced', lowestFrequency };
    // Each keeps its own recovery of the inner unknowns, so that the fields of both can be read afterwards.
    return {
      tm: new BernsteinInterior(model, meshed, 'tm', elements),
      te: new BernsteinInterior(model, meshed, 'te', elements),
    };
  });
}
