// From the physics of a case to what the mesher needs to know of it.
import type { Assembly } from '../../cad/assembly.ts';
import type { MeshRequest } from '../../cad/meshing/request.ts';
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import { STATIC, wavesOf } from '../../case/study-kinds.ts';
import { gather } from '../../errors.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import type { Material } from '../../maxwell/model.ts';
import { CONDUCTOR_INDEX, largestIndex } from '../../maxwell/orders.ts';
import { skinSize } from '../low-frequency/mesh-size.ts';
import { readBoundary } from '../model/boundaries.ts';
import { readMaterials } from '../model/materials.ts';
import { namedInStudy } from '../model/named.ts';
import { keyAmong, typeOf, type SolidAssignments } from './assignments.ts';

/** The relative permeability above which a body is a core. */
const CORE = 3;

export function requestMesh(
  given: Case,
  assembly: Assembly,
  assigned: SolidAssignments,
  frequencies: readonly number[],
): MeshRequest {
  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  const materials = readVolumeMaterials(given, assembly, frequencies);
  // Eddy currents keep to a skin, which is sized apart.
  const hasSkin = ({ conductivity }: Material): boolean => given.file.study.type === 'low-frequency' && !!conductivity;
  const indices = new Map(
    materials.map((material) => [material.name, hasSkin(material) ? 1 : indexOver(material, frequencies, highest)]),
  );
  const { largest, lengths } = readSizes(given);
  const sizeOf = (keys: string[]): number | undefined => {
    const key = keyAmong(keys, lengths);
    return key === undefined ? undefined : lengths[key];
  };
  const volumeKeys = new Map(assembly.volumes.map(({ tag, keys }) => [tag, keys]));
  const sizeForSkin = (tag: number, name: string): number | undefined => {
    const volume = assembly.volumes.find((each) => each.tag === tag);
    const material = materials.find((each) => each.name === name);
    return volume && material && skinSize(given, assembly, volume, { material, frequency: highest });
  };
  const isSingular = singularFaces(given, assembly, assigned, materials);
  const faces = assembly.faces
    .filter(({ tag }) => assigned.faces.has(tag))
    .map(({ tag, keys, volumes }) => ({
      tag,
      conducts: typeOf(assigned.faces.get(tag) ?? 'open') !== 'open' || isSingular.has(tag),
      size: sizeOf([...keys, ...volumes.flatMap((volume) => volumeKeys.get(volume) ?? [])]),
    }));
  return {
    preset: given.file.geometry.meshing?.preset ?? 'normal',
    wavelength: SPEED_OF_LIGHT / highest,
    ...(!wavesOf(given.file.study) && { inVolume: true }),
    size: largest,
    volumes: [...assigned.materials].map(([tag, material]) => ({
      tag,
      index: indices.get(material) as number,
      size: sizeOf(volumeKeys.get(tag) ?? []) ?? sizeForSkin(tag, material),
    })),
    faces,
    ...(wavesOf(given.file.study) === 'antenna' && { driven: { wavePorts: wavePortFaces(given, assembly) } }),
    coats: assembly.cell || assembly.ball ? [] : plainCoats(given, assembly, assigned),
    groups: assigned.groups,
    unit: given.unit,
  };
}

/** The faces with no boundary at whose edges a static field is singular all the same: those of electrodes and cores. */
function singularFaces(
  { file, place }: Case,
  { faces }: Assembly,
  assigned: SolidAssignments,
  materials: Material[],
): Set<number> {
  const electrodes = file.study.type === 'electrostatic' ? namedInStudy(place, 'surface').map(({ key }) => key) : [];
  const isMagnetic = file.study.type === 'magnetostatic' || file.study.type === 'low-frequency';
  const cores = materials.filter((each) => isMagnetic && each.at(STATIC).mu[0].re > CORE).map(({ name }) => name);
  const isCore = (volume: number): boolean => cores.includes(assigned.materials.get(volume) ?? '');
  const singular = faces.filter(
    ({ keys, volumes }) => keys.some((key) => electrodes.includes(key)) || volumes.filter(isCore).length === 1,
  );
  return new Set(singular.map(({ tag }) => tag));
}

function wavePortFaces({ file }: Case, { faces }: Assembly): number[] {
  const named = (file.ports ?? []).flatMap(({ type, surface }) => (type === 'wave' ? `${surface}` : []));
  return faces.filter(({ keys }) => keys.some((key) => named.includes(key))).map(({ tag }) => tag);
}

/** What `size` and `sizes` ask for, in metres. */
export function readSizes({ file, scope, place }: Case): { largest?: number; lengths: Record<string, number> } {
  const { size, sizes = {} } = file.geometry.meshing ?? {};
  const at = place.at('geometry', 'meshing');
  const readLocal =
    ([key, value]: [string, Value]) =>
    (): [string, number] => [key, scope.positive(value, 'length', at.at('sizes', key))];
  const [largest, local] = gather<[number | undefined, [string, number][]]>([
    () => (size === undefined ? undefined : scope.positive(size, 'length', at.at('size'))),
    () => gather(Object.entries(sizes).map(readLocal)),
  ]);
  return { largest, lengths: Object.fromEntries(local) };
}

/** Also checks the coatings, so that a fault in one is blamed on it and not on a key that the lowering made. */
export function readVolumeMaterials(given: Case, assembly: Assembly, frequencies: readonly number[]): Material[] {
  const { file, place } = given;
  const uses = Object.entries(file.regions).map(([key, name]): [string, Place] => [name, place.at('regions', key)]);
  const impedances = new Set(assembly.faces.map(({ coatedBy }) => coatedBy));
  file.geometry.solids?.forEach(({ coating }, i) => {
    const [at, layers = []] = [place.at('geometry', 'solids', i, 'coating'), coating?.layers];
    if (impedances.has(i)) readBoundary({ type: 'coated', layers }, given, at, frequencies);
    layers.forEach(({ material }, layer) => uses.push([material, at.at('layers', layer, 'material')]));
  });
  if (assembly.cell?.air ?? assembly.ball) uses.push(['air', place.at('study')]);
  return readMaterials(given, frequencies, uses);
}

/** The wavelength in free space at the highest frequency, over the shortest one in the material. */
function indexOver(material: Material, frequencies: readonly number[], highest: number): number {
  return frequencies.reduce((most, frequency) => {
    const index = largestIndex(material, frequency);
    // The field does not enter a conductor, and no mesh could follow it there.
    return index > CONDUCTOR_INDEX || frequency === STATIC ? most : Math.max(most, (index * frequency) / highest);
  }, 1);
}

/** The coats whose outer faces are all alike, so that it does not matter which triangle lies on which. */
function plainCoats(
  { file, scope, place }: Case,
  assembly: Assembly,
  { faces }: SolidAssignments,
): MeshRequest['coats'] {
  return (file.geometry.solids ?? []).flatMap(({ name, coating }) => {
    const layers = (coating?.layers ?? []).map(({ thickness }, i) => ({
      key: `${name}.coat${i + 1}`,
      thickness: scope.positive(thickness, 'length', place.at('geometry', 'solids')),
    }));
    const tagsOf = (keys: string[]): number[] =>
      assembly.volumes.filter(({ key }) => keys.includes(key)).map(({ tag }) => tag);
    const coat = tagsOf(layers.map(({ key }) => key));
    const outer = assembly.faces.filter(
      ({ volumes }) => volumes.length > 0 && volumes.every((tag) => coat.includes(tag)),
    );
    const isPlain = outer.every(({ tag }) => faces.get(tag) === undefined);
    return coat.length > 0 && isPlain ? [{ body: name, layers }] : [];
  });
}
