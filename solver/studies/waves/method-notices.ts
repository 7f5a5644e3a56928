// What a plan tells the user about the method that it picked.
import type { Finding } from '../../errors.ts';
import type { MethodChoice } from '../../maxwell/method.ts';
import type { Model } from '../../maxwell/model.ts';
import { counted } from '../amounts.ts';

const REASONS = { memory: 'would not fit in memory as well', time: 'would be slower' };

export function methodNotices({ method, reason, planned }: MethodChoice): Finding[] {
  const levels = planned?.levels ?? [];
  const [volume, surface] = [
    levels.filter(({ tetrahedra }) => tetrahedra > 0),
    levels.find(({ tetrahedra }) => tetrahedra === 0),
  ];
  const notices: Finding[] = [];
  const path = ['solver', 'method'];
  if (reason) {
    const name = volume.length === 0 ? 'an iterative solve' : method === 'schwarz' ? 'the Schwarz method' : 'multigrid';
    notices.push({ message: `Picked ${name}, since a direct solve ${REASONS[reason]}.`, path });
  } else if (method === 'multigrid' && volume.length === 1) {
    const finding = 'No coarser level sees the wave, so the volume is solved directly. Multigrid needs a coarser mesh';
    notices.push({ message: `${finding} that the solver refines.`, text: `${finding} and "solver.refine".`, path });
  }
  if (surface && volume.length > 0 && surface.refinements < volume[0].refinements) {
    const finding = `The boundary elements take part in ${surface.refinements} of the ${counted(volume[0].refinements, 'refinement')}.`;
    notices.push({
      message: finding,
      text: `${finding} "solver.boundary.refine" sets how many.`,
      path: ['solver', 'boundary', 'refine'],
    });
  }
  return notices;
}

export function refinementNotices(model: Model): Finding[] {
  let count = 0;
  for (let { coarser } = model; coarser; coarser = coarser.model.coarser) count++;
  return [
    {
      message: `Picked ${count > 0 ? counted(count, 'refinement') : 'no refinement'} of the mesh.`,
      path: ['solver', 'refine'],
    },
  ];
}
