// Parts of the model as messages name them.
import { InputError, type Finding } from '../../errors.ts';
import type { Dimension } from '../../math/simplex.ts';
import type { Model } from '../../maxwell/model.ts';
import { KIND_NAMES, listGroups } from '../../mesh/keys.ts';
import { elementsOf } from '../../mesh/mesh.ts';
import { isMetalCell } from './dielectrics.ts';

/** A longer list of faults of one kind helps nobody. */
const MOST_LISTED = 10;

/** Such as `the volume "core"`, by its smallest group. */
export function describeElement({ mesh }: Model, dimension: Dimension, element: number): string {
  const part = elementsOf(mesh, dimension).parts[element];
  const [group] = listGroups(mesh, dimension)
    .filter(({ parts }) => parts.includes(part))
    .sort((a, b) => Number(b.physical) - Number(a.physical) || a.elements - b.elements);
  return group ? `the ${KIND_NAMES[dimension]} "${group.key}"` : `a ${KIND_NAMES[dimension]} in no group`;
}

/** The body or the surface that a face of metal belongs to. */
export function describeMetal(model: Model, face: number): string {
  const { faceCells, faceTriangle } = model.topology;
  const cell = [faceCells[2 * face], faceCells[2 * face + 1]].find((each) => isMetalCell(model, each));
  if (cell !== undefined) return describeElement(model, 3, cell);
  return faceTriangle[face] < 0 ? 'a surface in no group' : describeElement(model, 2, faceTriangle[face]);
}

export function refuseAny<Fault>(faults: Fault[], describe: (fault: Fault) => Finding): void {
  if (faults.length > 0) throw new InputError(faults.slice(0, MOST_LISTED).map(describe));
}
