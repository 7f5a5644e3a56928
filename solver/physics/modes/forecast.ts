// The memory that a cavity's last grid is likely to take, foreseen from its first. The error is not known before a solve,
// so this goes by power laws, fitted to boxes, cans and balls with posts, steps and dielectric blocks in them.
import { shiftInvertBytes } from '../../linalg/eigen/shift-invert.ts';
import { processBytes } from '../../parallel/footprint.ts';
import type { CavitySystem } from './operators.ts';
import { ACCURACY, CHEAP_UNKNOWNS, type Request } from './resonances.ts';
import { searchCount } from './search.ts';

/** What the first grid usually leaves of the error, by what limits it. */
const FIRST_ERROR = { straight: 1e-5, curved: 1e-4, singular: 5e-3 };
/** Where the field is smooth, the orders rise all over, and the memory goes as this power of the error's fall. */
const SMOOTH_POWER = 0.45;
/** Layers bring so many unknowns, times powers of that fall and of the singular vertices, not all of which hold much field. */
const LAYERS = { unknowns: 2500, ofFall: 0.25, ofVertices: 0.75 };
/** Of the matrices and their factors, for an unknown in layers, where the orders are high. */
const BYTES_PER_UNKNOWN = 14_000;

/** Of the whole process. */
export function likelyBytes(first: CavitySystem, request: Request): number {
  const { grid, model, space } = first.discrete;
  const vertices = grid.singular.filter((mark) => mark > 0).length;
  const layersFor = (goal: number): number =>
    goal < FIRST_ERROR.singular
      ? LAYERS.unknowns * vertices ** LAYERS.ofVertices * (FIRST_ERROR.singular / goal) ** LAYERS.ofFall
      : 0;
  const isCheap = 2 * space.size + layersFor(ACCURACY.fine) <= CHEAP_UNKNOWNS;
  const goal = request.accuracy ?? ACCURACY[isCheap ? 'fine' : 'usual'];
  const fall = FIRST_ERROR[model.mesh.order > 1 ? 'curved' : 'straight'] / goal;
  const perUnknown = ['auto', 'direct'].includes(request.method)
    ? BYTES_PER_UNKNOWN + shiftInvertBytes(1, searchCount(request, false))
    : first.bytes / space.size;
  const arrays = Math.max(first.bytes * fall ** SMOOTH_POWER, first.bytes + layersFor(goal) * perUnknown);
  return processBytes(arrays, request.resources.threads, model.mesh);
}
