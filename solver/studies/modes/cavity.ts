// Whether a model is a closed cavity whose modes can be found, and about where they lie.
import { STATIC } from '../../case/study-kinds.ts';
import { quoteAll } from '../../case/suggest.ts';
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { isAbsorbing } from '../../maxwell/absorbers.ts';
import { isTransparent } from '../../maxwell/domain.ts';
import type { Model } from '../../maxwell/model.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { closeCavity, fillings, skinOf, type Cavity } from '../../physics/modes/cavity.ts';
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

  const below = near ? modesBelow(cavity, near) : 0;
  if (near && below > DEEPEST_MODE) {
    const cause = `about ${counted(Number(below.toPrecision(2)), 'mode')} lie below ${formatFrequency(near)}, too many to resolve.`;
    throw top
      .at('study', 'near')
      .error(`${cause} Check this frequency, and the unit of the model (${model.unit.name}).`);
  }
  const usual = below > 1 && near ? near : expectedFrequency(cavity, (count + 1) / 2, near ?? guess);
  const isUnfit = (frequency: number): number | undefined =>
    fillings(cavity).find((i) => !isPositive(materials[i], frequency));
  const candidates = [...(below > 1 ? [1] : FALLBACKS).map((factor) => factor * usual)];
  const reference = candidates.find((frequency) => isUnfit(frequency) === undefined);
  if (reference === undefined) {
    const { name } = materials[isUnfit(usual) ?? 0];
    const cause = `the real part of ε or μ is not positive at ${formatFrequency(usual)}, and a "modes" study needs it to be.`;
    throw top.at('materials', name).error(`${cause} Make its surface an impedance, or look "near" another frequency.`);
  }
  const highest = Math.max(near ?? 0, expectedFrequency(cavity, count, reference));
  return { cavity, reference, highest, notices: describe(cavity) };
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

function describe({ model, skins }: Cavity): Finding[] {
  const notices: Finding[] = [];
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
