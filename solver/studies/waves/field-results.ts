// The exported fields and the kept solution of a study whose excitations have labels.
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { volumeFields } from '../../maxwell/fields.ts';
import { modeField } from '../../maxwell/ports/mode-field.ts';
import { shapeOf, solutionOf } from '../../maxwell/solution.ts';
import { allCurrents, findWalls } from '../../maxwell/wall-currents.ts';
import type { Results } from '../../results/results.ts';
import type { Unknowns } from '../study.ts';

export function fieldResults(
  discretisation: Discretisation,
  { exported, keepSolution }: { exported: number[]; keepSolution: boolean },
  frequency: number,
  { currents, field }: Unknowns,
  labels: string[],
): Pick<Results, 'fields' | 'solution'> {
  const isExported = exported.includes(frequency);
  if (!isExported && !keepSolution) return { fields: [] };
  const [shape, walls] = [shapeOf(discretisation), findWalls(discretisation)];
  const solution = solutionOf(discretisation.model, frequency, currents, field);
  const modes = modeField(discretisation, frequency, labels);
  const fields = [
    ...(isExported && shape.airSide.length + walls.length > 0 ? [allCurrents(shape, walls, solution, labels)] : []),
    ...(isExported && shape.space.cells.length > 0 ? [volumeFields(shape, solution, labels)] : []),
    ...(isExported && modes ? [modes] : []),
  ];
  if (!keepSolution) return { fields };
  const shared = { ...shape, labels, walls, hasModes: modes !== undefined };
  return { fields, solution: { shared, own: { ...solution, ...(modes && { modes }) } } };
}
