// Checks that the potential is fixed everywhere, and that every terminal has something to be charged against.
import { gather } from '../../errors.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Model } from '../../maxwell/model.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { centroid } from '../../mesh/place.ts';
import { findingAt } from '../model/finding-at.ts';
import { fieldCellsOf, middleOf } from './faces.ts';
import type { Ownership } from './owners.ts';
import type { ElectrostaticSettings } from './settings.ts';
import { describeElement, refuseAny } from './wording.ts';

export function refuseUnreferenced(
  model: Model,
  { cells, open }: { cells: Int32Array; open: Int32Array },
  { owners, ofFace }: Ownership,
  { electrodes, top }: ElectrostaticSettings,
): void {
  const { mesh, topology } = model;
  // The cells, and after them the owners. A field passes from piece to piece through a floating conductor.
  const count = mesh.tetrahedra.count;
  const pieces = new DisjointSets(count + owners.length);
  const touches: { cell: number; owner: number; face: number }[] = [];
  for (let face = 0; face < topology.faceCount; face++) {
    const [sides, owner] = [fieldCellsOf(model, face), ofFace[face]];
    if (owner >= 0) touches.push(...sides.map((cell) => ({ cell, owner, face })));
    else if (sides.length === 2) pieces.merge(sides[0], sides[1]);
  }
  const touched = new Set(touches.map(({ cell }) => pieces.find(cell)));
  const islands = [...cells].filter((cell) => pieces.find(cell) === cell && !touched.has(cell));
  for (const { cell, owner } of touches) if (owners[owner].role === 'floating') pieces.merge(cell, count + owner);

  const INFINITY = -1;
  const fixedIn = new Map<number, Set<number>>();
  const fix = (cell: number, owner: number): unknown =>
    fixedIn.set(pieces.find(cell), (fixedIn.get(pieces.find(cell)) ?? new Set<number>()).add(owner));
  for (const { cell, owner } of touches) if (owners[owner].role !== 'floating') fix(cell, owner);
  for (const face of open) fix(topology.faceCells[2 * face], INFINITY);
  const facesAnother = ({ cell, owner }: (typeof touches)[number]): boolean =>
    (fixedIn.get(pieces.find(cell))?.size ?? 0) > Number(owners[owner].role === 'terminal');
  const [faceOf, referenced] = [
    new Map(touches.map(({ owner, face }) => [owner, face])),
    new Set(touches.filter(facesAnother).map(({ owner }) => owner)),
  ];

  const refuseIslands = (): void =>
    refuseAny(islands, (cell) =>
      findingAt(
        model,
        top.at('study', 'conductors'),
        centroid(mesh.coordinates, verticesOf(mesh, 3, cell)),
        (where) =>
          `${describeElement(model, 3, cell)} at ${where} touches no conductor, and shares no face with a volume that does, ` +
          'so its potential is not fixed. Mesh the air round it, join it to its neighbours, or remove it.',
      ),
    );
  const refuseLonely = (): void =>
    refuseAny(
      electrodes.filter(({ number }) => !referenced.has(number - 1)),
      ({ number, name, place }) => {
        const face = faceOf.get(number - 1);
        if (face === undefined)
          return place
            .at('surface')
            .finding(`"${name}" has no face on any air or dielectric. Check its surfaces, or mesh the space round it.`);
        return findingAt(
          model,
          place,
          middleOf(model, face),
          (where) =>
            `the potential has no reference: the field of "${name}" at ${where} has no ground and no other terminal to end on. ` +
            'Add one, or make the outer faces "open" or "ground".',
        );
      },
    );
  gather([refuseIslands, refuseLonely]);
}
