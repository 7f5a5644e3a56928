// The size of element that the skin depth asks for in a conducting solid. The orders of the elements do the rest.
import type { Assembly, AssemblyVolume } from '../../cad/assembly.ts';
import type { Case } from '../../case/read.ts';
import type { Material } from '../../maxwell/model.ts';
import { skinDepth } from '../../physics/low-frequency/skin.ts';
import { keysAt } from '../model/named.ts';

/** In skin depths: the size that a moderate order resolves, and that which the highest one does. */
const [WANTED, LARGEST] = [4.5, 9];
/** A solid that would need more tetrahedra is better made a conducting boundary, as the plan's warning says. */
const MOST_CELLS = 1500;
/** Of a regular tetrahedron with edges of one: its volume, and its share of the two faces of a plate. */
const [CELL_VOLUME, CELL_AREA] = [0.118, 0.29];

export function skinSize(
  { file: { study }, place }: Case,
  { faces }: Assembly,
  { tag, keys, volume }: AssemblyVolume,
  { material, frequency }: { material: Material; frequency: number },
): number | undefined {
  if (study.type !== 'low-frequency') return undefined;
  const stranded = study.coils.flatMap(({ type }, i) =>
    type === 'stranded' ? keysAt(place.at('study', 'coils', i, 'region')) : [],
  );
  if (stranded.some(({ key }) => keys.includes(key))) return undefined;
  const depth = skinDepth(material, frequency);
  const area = faces.reduce((sum, face) => sum + (face.volumes.includes(tag) ? face.area : 0), 0);
  // A thin plate has flat cells, whatever their size.
  if (2 * volume < WANTED * depth * area) return undefined;
  const affordable = Math.max(
    Math.cbrt(volume / (CELL_VOLUME * MOST_CELLS)),
    Math.sqrt(area / (CELL_AREA * MOST_CELLS)),
  );
  return affordable > LARGEST * depth ? undefined : Math.max(WANTED * depth, affordable);
}
