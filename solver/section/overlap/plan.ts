// Plans the overlapping method: the ellipse, the box, the grid, and what they will cost.
import { InputError } from '../../errors.ts';
import type { Space } from '../../fem/space.ts';
import { flopsPerSecond } from '../../linalg/dense/cost.ts';
import type { FactorCost } from '../../linalg/direct/analysis.ts';
import { meshSection, type Meshed } from '../mesher.ts';
import type { SectionRequest, SectionSolver } from '../method.ts';
import { POLARISATIONS, type Polarisation, type SectionModel } from '../model.ts';
import { HIGHEST_ORDER } from '../resolution.ts';
import { BLOCK, Overlap, type Coupling, type Interior } from './coupling.ts';
import { clearanceOf, layoutOf, type Layout } from './layout.ts';
import { NodalInterior } from './nodal.ts';

/** In gaps between the ellipse and the box. The potential is singular on the one, and must be smooth along the other. */
const LARGEST = 2;
/** The share of a matrix product's speed that the small fronts reach, and the time to assemble an unknown. */
const [EFFICIENCY, PER_UNKNOWN] = [0.1, 1e-5];

interface PlannedInterior extends Interior {
  /** The highest degree of u. */
  order: number;
  space: Space;
  cost: (threads: number) => FactorCost;
}

export function planOverlap(
  model: SectionModel,
  request: SectionRequest & Coupling,
  layout?: Layout,
): Promise<SectionSolver> {
  const interiorsOn = (meshed: Meshed): Record<Polarisation, PlannedInterior> => {
    // Without walls, both polarisations have the same unknowns.
    const tm = new NodalInterior(model, meshed, 'tm');
    return { tm, te: model.walls.length > 0 ? new NodalInterior(model, meshed, 'te') : tm };
  };
  return planCoupled(model, request, interiorsOn, layout);
}

/** With any elements in the box. */
export async function planCoupled(
  model: SectionModel,
  request: SectionRequest & Coupling,
  interiorsOn: (meshed: Meshed) => Record<Polarisation, PlannedInterior>,
  layout: Layout = layoutOf(model.pieces, request),
): Promise<SectionSolver> {
  if (request.order !== 'auto' && request.order > HIGHEST_ORDER) {
    const message = `Triangles go up to order ${HIGHEST_ORDER}. Lower the order and refine, or take the "spectral" algorithm.`;
    throw new InputError({ message, path: ['solver', 'order'] });
  }
  const meshed = await meshSection(model, layout.box, LARGEST * clearanceOf(layout), request);
  const interiors = interiorsOn(meshed);
  const overlaps: Partial<Record<Polarisation, Overlap>> = {};
  const [{ order, rim }, { size, cells }] = [interiors.te, interiors.te.space];
  const [{ bytes, flops, entries }, nodes] = [interiors.te.cost(request.threads), 2 * layout.ellipse.half];
  const columns = nodes + request.incident.length;
  const solving = (flops + 16 * entries * columns) / (EFFICIENCY * flopsPerSecond()) + PER_UNKNOWN * size;
  return {
    order,
    unknowns: size + nodes,
    elements: cells.length,
    bytes: new Set(Object.values(interiors)).size * (bytes + 32 * BLOCK * size) + 48 * columns * (rim.length + nodes),
    work: POLARISATIONS.length * solving,
    iterates: request.interface === 'gmres',
    rough: meshed.rough,
    solve: (frequency, polarisation, job) =>
      (overlaps[polarisation] ??= new Overlap(interiors[polarisation], layout, request)).solve(
        frequency,
        polarisation,
        job,
      ),
  };
}
