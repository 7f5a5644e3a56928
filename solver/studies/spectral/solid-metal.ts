// The faces of the solids that the wave meets, which must all be metal.
import type { Assembly, AssemblyFace } from '../../cad/assembly.ts';
import { isOnAxis } from '../../cad/solids/profile.ts';
import type { Form, Solid } from '../../cad/solids/solid.ts';
import type { Case } from '../../case/read.ts';
import type { Vector } from '../../math/vector.ts';
import type { Physics } from '../model/model.ts';
import { assignSolids, keyAmong, typeOf, type SolidAssignments } from '../solids/assignments.ts';
import { isAir, materialRefusal, noMetalRefusal, wallRefusal } from './refusals.ts';

export type Parts = Pick<Assembly, 'volumes' | 'faces'>;

/** The parts that building a lone primitive would give, as far as their keys go. */
export function partsOfPrimitive({ name, copies: [{ numbers }] }: Solid, form: Form): Parts {
  const keys = numbers.reduce((all, number) => [`${all[0]}[${number}]`, ...all], [name]);
  const isSheet = form.kind === 'sheet' || (form.kind === 'import' && form.open);
  const sides = form.kind === 'revolution' ? form.profile.filter((side) => !isOnAxis(side)) : [{ name: 'surface' }];
  return {
    volumes: isSheet ? [] : [{ tag: 1, key: name, keys, volume: 0 }],
    faces: sides.map((side, i) => ({
      tag: i + 1,
      keys: [...keys.map((key) => `${key}.${side.name}`), ...keys],
      volumes: isSheet ? [] : [1],
      isSheet,
      curves: [],
      area: 0,
    })),
  };
}

/** `placeOf` gives a point of a face. */
export function findMetal(
  given: Case,
  { materials, boundaries, boundaryKeys }: Physics,
  frequencies: readonly number[],
  { volumes, faces }: Parts,
  placeOf: (face: AssemblyFace) => Vector,
): { metal: AssemblyFace[]; warnings: SolidAssignments['warnings'] } {
  const { file, place } = given;
  const assigned = assignSolids(given, { volumes, faces });
  const isOpen = ({ tag }: AssemblyFace): boolean =>
    assigned.faces.has(tag) && typeOf(assigned.faces.get(tag) ?? 'open') === 'open';
  const lit = new Set<number>();
  const isLit = (face: AssemblyFace): boolean => face.volumes.length < 2 || face.volumes.some((tag) => lit.has(tag));
  for (let before = -1; before < lit.size;) {
    before = lit.size;
    for (const face of faces) if (isOpen(face) && isLit(face)) face.volumes.forEach((tag) => lit.add(tag));
  }

  for (const { tag, keys } of volumes.filter((volume) => lit.has(volume.tag))) {
    const material = materials.find(({ name }) => name === assigned.materials.get(tag));
    if (!material || isAir(material, frequencies)) continue;
    const face = faces.find((each) => each.volumes.includes(tag)) as AssemblyFace;
    throw materialRefusal(
      given,
      place.at('regions', keyAmong(keys, file.regions) ?? '*'),
      material.name,
      placeOf(face),
    );
  }
  const metal = faces.filter((face) => assigned.faces.has(face.tag) && !isOpen(face) && isLit(face));
  for (const face of metal.filter(({ tag }) => assigned.faces.get(tag) !== 'pec')) {
    const key = keyAmong(face.keys, file.boundaries) ?? '*';
    if (boundaries[boundaryKeys.get(key) as number].type !== 'pec') throw wallRefusal(given, key, placeOf(face));
  }
  if (metal.length === 0) throw noMetalRefusal(given);
  return { metal, warnings: assigned.warnings };
}
