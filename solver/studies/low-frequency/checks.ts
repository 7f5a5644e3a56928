// What a model must be for a low-frequency study, and where its results are in doubt.
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { isAbsorbing } from '../../maxwell/absorbers.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import type { Material, Model } from '../../maxwell/model.ts';
import { largestIndex } from '../../maxwell/orders.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { describePlace } from '../../mesh/place.ts';
import type { Winding } from '../../physics/coils/coil.ts';
import { placeOfCell, placeOfFace } from '../../physics/coils/region.ts';
import { facesOfPort, type Enclosure } from '../../physics/low-frequency/enclosure.ts';
import { extentOfNodes, type Filling } from '../../physics/low-frequency/media.ts';
import type { Shortfall } from '../../physics/low-frequency/skin.ts';
import { exposedFace } from '../model/named.ts';
import type { LowFrequencySettings } from './settings.ts';

/** In wavelengths. The walls of a ball resonate at 0.87, and at this size they begin to matter. */
const WIDEST = 0.25;

function lengthIn({ unit }: Model, metres: number): string {
  return `${Number((metres / unit.metres).toPrecision(2))} ${unit.name}`;
}

export function refuseUnfitModel({ model, domain }: Enclosure, { frequencies, top }: LowFrequencySettings): void {
  const { topology, boundaries, triangleBoundary } = model;
  const [faults, at] = [[] as Finding[], top.at('boundaries')];
  const blame = (face: number | undefined, cause: (where: string) => string): void => {
    if (face === undefined) return;
    const place = placeOfFace(model, face);
    faults.push({ ...at.finding(cause(describePlace(place, model))), place });
  };
  if (domain.cells.length === 0)
    throw top.at('regions').error('no volume has a field. Mesh the air round the model too, and make it "air".');
  const isStated = (face: number): boolean =>
    (boundaries[triangleBoundary[topology.faceTriangle[face]]]?.type ?? 'open') !== 'open';
  blame(
    topology.triangleFace.find((face) => topology.faceCells[2 * face] < 0 && isStated(face)),
    (where) => `the surface at ${where} lies outside the meshed volumes. This study needs a body of air round it.`,
  );
  blame(
    domain.boundary.facesWhere(isAbsorbing).at(0),
    (where) => `the wall at ${where} absorbs waves, but would drain a near field too. Leave it unnamed, and far away.`,
  );
  if (frequencies.includes(0))
    blame(
      domain.boundary.facesWhere((boundary) => 'ohms' in boundary && !Number.isFinite(boundary.ohms(0).re)).at(0),
      (where) =>
        `the surface at ${where} stands for a body many skin depths thick, which at 0 Hz none is. ` +
        'Draw it as a volume with a conductivity, or leave that frequency out.',
    );
  for (const material of model.materials) {
    const place = top.at('materials', material.name);
    if (material.layer) faults.push(place.finding('a matched layer absorbs waves, and this study has none. Use air.'));
    else if (!frequencies.every((frequency) => isReciprocal({ ...model, materials: [material] }, frequency)))
      faults.push(place.finding('this study needs symmetric tensors. Use the antenna study for such a material.'));
  }
  if (faults.length > 0) throw new InputError(faults);
}

export function refuseIdleSolids(model: Model, windings: Winding[]): void {
  for (const { type, cells, blame } of windings) {
    if (type !== 'solid' || model.materials[model.cellMaterial[cells[0]]].conductivity) continue;
    const cause = 'is solid, but its material does not conduct. Give that a conductivity, or make the coil "stranded".';
    throw new InputError(blame(cause, placeOfCell(model, cells[0]), 'region'));
  }
}

export function wallNotices({ model, domain }: Enclosure): Finding[] {
  const { topology, boundaries, triangleBoundary } = model;
  const onPorts = new Set(model.ports.flatMap((port) => facesOfPort(model, port)));
  const isClosed = topology.triangleFace.some(
    (face, triangle) =>
      boundaries[triangleBoundary[triangle]]?.type === 'open' &&
      topology.faceCells[2 * face + 1] < 0 &&
      domain.medium[2 * face] >= 0 &&
      !onPorts.has(face),
  );
  const message = 'An open outer face is a metal wall in this study, so the air must reach well beyond the model.';
  return isClosed ? [{ message, path: ['boundaries'] }] : [];
}

/** A coil whose skin is mostly the outside of the mesh has had its air forgotten. */
export function bareWarnings(model: Model, windings: Winding[]): Finding[] {
  return windings.flatMap(({ cells, blame }) => {
    const face = exposedFace(model, cells);
    const cause = 'lies mostly on the outside of the mesh, which is a metal wall. Mesh the air round it.';
    return face === undefined ? [] : [blame(cause, placeOfFace(model, face), 'region')];
  });
}

/** A medium counts with its own width and wavelength, unless it conducts so well that no wave crosses it. */
export function sizeWarnings({ mesh }: Model, filling: Filling, { frequencies }: LowFrequencySettings): Finding[] {
  const { materials, used, cellMedium } = filling;
  const extents = used.map((medium) => {
    const cells = indicesWhere(cellMedium.length, (cell) => cellMedium[cell] === medium);
    return extentOfNodes(mesh, Array.from(cells, (cell) => [...verticesOf(mesh, 3, cell)]).flat());
  });
  const indexOf = (material: Material, frequency: number): number =>
    material.at(frequency).epsilon.some(({ re, im }) => -im > Math.abs(re)) ? 0 : largestIndex(material, frequency);
  const widthAt = (frequency: number): number =>
    Math.max(...used.map((medium, i) => extents[i] * indexOf(materials[medium], frequency))) *
    (frequency / SPEED_OF_LIGHT);
  const [first] = frequencies.filter((frequency) => widthAt(frequency) > WIDEST).sort((a, b) => a - b);
  if (first === undefined) return [];
  const message =
    `At ${formatFrequency(first, 4)} the meshed space is ${widthAt(first).toPrecision(2)} wavelengths across. Its walls ` +
    'send back what would be radiated, and resonate from about 0.7. Use less air, or the antenna study from there on.';
  return [{ message, path: ['study', 'frequencies'] }];
}

export function skinWarning(model: Model, frequency: number, { material, depth, size, place }: Shortfall): Finding {
  const message =
    `The skin depth of "${material.name}" is ${lengthIn(model, depth)} at ${formatFrequency(frequency, 4)}, and the ` +
    `elements at ${describePlace(place, model)} are too large for it, so its resistance and loss are uncertain. Make ` +
    `them ${lengthIn(model, size)} or less, raise the order, or make the body metal with a "conductor" boundary.`;
  return { message, place, path: ['materials', material.name, 'conductivity'] };
}
