// Whether a model is a closed cavity whose modes can be found, and about where they lie.
import { STATIC } from '../../case/study-kinds.ts';
import { quoteAll } from '../../case/suggest.ts';
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { isAbsorbing } from '../../maxwell/absorbers.ts';
import { isTransparent } from '../../maxwell/domain.ts';
import type { Model } from '../../maxwell/model.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { closeCavity, fillings, isOpaque, skinOf, type Cavity } from '../../physics/modes/cavity.ts';
import { isPositive } from '../../physics/modes/media.ts';
import { expectedFrequency, modesBelow } from '../../physics/modes/scales.ts';
import { counted } from '../amounts.ts';
import type { ModesSettings } from './settings.ts';

/** No mesh that fits a machine resolves a mode above this one. */
const DEEPEST_MODE = 30_000;
/** Where a material is not positive at the expected frequency, these multiples of it are tried. */
const FALLBACKS = [1, 0.5, 0.25, 2, 4];

export interface Survey {
  cavity: Cavity;
  /** A frequency among the wanted modes, and that of the highest. */
  reference: number;
  highest: number;
  notices: Finding[];
  warnings: Finding[];
}

export function surveyCavity(model: Model, settings: ModesSettings): Survey {
  const { top, count, near } = settings;
  const { materials } = model;
  const close = (skins: Cavity['skins']): Cavity => {
    const cavity = closeCavity(model, skins);
    if (cavity.domain.cells.length > 0) return cavity;
    const cause = 'no volume holds a field: a "modes" study needs the inside of the cavity, not its metal.';
    throw top.at('regions').error(`${cause} Mesh or draw the space within, and give it "air" or another material.`);
  };
  const filled = close([]);
  const guess = expectedFrequency(filled, count, STATIC);
  const skins = materials.map((material) => skinOf(material, Math.max(near ?? 0, near ? guess / 100 : guess)));
  const cavity = skins.some(Boolean) ? close(skins) : filled;
  refuseLeaks(cavity, settings);

  if (fillings(cavity).every((i) => isOpaque(materials[i], Math.max(near ?? 0, guess)))) {
    const cause = 'the cavity is full of a material that conducts more than it stores, so no mode rings.';
    throw top.at('materials', materials[fillings(cavity)[0]].name).error(`${cause} Check its loss and the unit.`);
  }

  const below = near ? modesBelow(cavity, near) : 0;
  if (near && below > DEEPEST_MODE) {
    const cause = `about ${counted(Number(below.toPrecision(2)), 'mode')} lie below ${formatFrequency(near)}, too many to resolve.`;
    throw top
      .at('study', 'near')
      .error(`${cause} Check this frequency, and the unit of the model (${model.unit.name}).`);
  }
  const usual = below > 1 && near ? near : expectedFrequency(cavity, (count + 1) / 2, guess);
  const isUnfit = (frequency: number): number | undefined =>
    fillings(cavity).find((i) => !isPositive(materials[i], frequency));
  const candidates = (below > 1 ? [1] : FALLBACKS).map((factor) => factor * usual);
  const reference = candidates.find((frequency) => isUnfit(frequency) === undefined);
  if (reference === undefined) {
    const { name } = materials[isUnfit(usual) ?? 0];
    const cause = `the real part of ε or μ is not positive at ${formatFrequency(usual)}, and a "modes" study needs it to be.`;
    throw top.at('materials', name).error(`${cause} Make its surface an impedance, or look "near" another frequency.`);
  }
  const highest = Math.max(near ?? 0, reference * Math.cbrt(below > 1 ? Math.max(1, count / below) : 2));
  return { cavity, reference, highest, notices: describe(cavity), warnings: bareWalls(cavity, settings) };
}

function refuseLeaks({ model, domain }: Cavity, { top }: ModesSettings): void {
  domain.boundary.forEach((boundary, face) => {
    const isWall = domain.medium[2 * face] < 0 !== domain.medium[2 * face + 1] < 0;
    if (!isAbsorbing(boundary) && !(isWall && isTransparent(boundary))) return;
    const place = centroid(model.mesh.coordinates, model.topology.faceVertices.subarray(3 * face, 3 * face + 3));
    const kind = isAbsorbing(boundary) ? 'absorbing' : boundary.type === 'open' ? 'open' : 'a sheet that fields pass';
    const cause = `the wall at ${describePlace(place, model)} is ${kind}, and a "modes" study is of a closed cavity.`;
    const cure =
      'Make it "pec", "pmc", a conductor or an impedance. For a resonator that radiates, use an "antenna" study.';
    throw new InputError({ ...top.at('boundaries').finding(`${cause} ${cure}`), place });
  });
}

/** "*" names only the surface elements of the file, which Gmsh leaves out unless they are in a group. */
function bareWalls({ model, domain }: Cavity, { top }: ModesSettings): Finding[] {
  const { faceTriangle, faceCells } = model.topology;
  const isBare = (face: number): boolean =>
    faceTriangle[face] < 0 && faceCells[2 * face + 1] < 0 && domain.medium[2 * face] >= 0;
  const [at, bare] = [
    top.at('boundaries', '*'),
    domain.boundary.facesWhere(({ type }) => type === 'pec').filter(isBare),
  ];
  if (at.value === undefined || at.value === 'pec' || bare.length === 0 || model.planes) return [];
  const cause = `${counted(bare.length, 'face')} of the walls have no surface element in the mesh, so "*" does not reach them and they are perfect conductors.`;
  return [at.finding(`${cause} Put the walls in a physical group.`)];
}

function countRooms({ model, domain: { boundary, medium, cells } }: Cavity): number {
  const rooms = new DisjointSets(model.mesh.tetrahedra.count);
  for (const face of boundary.facesWhere(isTransparent)) rooms.merge(medium[2 * face], medium[2 * face + 1]);
  return new Set(cells.map((cell) => rooms.find(cell))).size;
}

function describe(cavity: Cavity): Finding[] {
  const [{ model, skins }, rooms] = [cavity, countRooms(cavity)];
  const notices: Finding[] = [];
  if (rooms > 1) {
    const message = `Walls part the model into ${rooms} separate cavities, whose modes are listed together. If that is not meant, check that no boundary covers a face between two fillings.`;
    notices.push({ message, path: ['boundaries'] });
  }
  const conductors = model.materials.filter((_, i) => skins[i]).map(({ name }) => name);
  if (conductors.length > 0) {
    const message = `The field does not enter ${quoteAll(conductors)}: its surface is taken as that of a conductor several skin depths thick.`;
    notices.push({ message, path: ['materials', conductors[0]] });
  }
  if (copiesOf(model) > 1) {
    const message =
      'Only the modes of the stated symmetry are found. Solve again with the other type of each plane for the rest.';
    notices.push({ message, path: ['symmetry'] });
  }
  return notices;
}
