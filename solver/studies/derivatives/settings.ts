// The key "derivatives" of a wave study, and why a parameter may not stand in it.
import type { Place } from '../../case/document.ts';
import { usesOf } from '../../case/parameter-uses.ts';
import type { Case } from '../../case/read.ts';
import { isSpectral } from '../../case/study-kinds.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { gather } from '../../errors.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import type { Model } from '../../maxwell/model.ts';
import type { MaterialParameter, Neighbour } from '../../maxwell/slope.ts';
import { readMaterials } from '../model/materials.ts';
import { buildModel } from '../model/model.ts';
import { stencilOf } from './stencil.ts';

export interface Differentiated extends MaterialParameter {
  place: Place;
}

export const BY_DIFFERENCES = 'Take it off this list, and sweep it instead.';

/** Nothing if the study asks for none. */
export function readDerivatives(given: Case, frequencies: readonly number[]): Differentiated[] | undefined {
  const { study } = given.file;
  const names = ('derivatives' in study && study.derivatives) || [];
  if (names.length === 0) return undefined;
  return gather(
    [...new Set(names)].map(
      (name) => () =>
        readParameter(given, name, frequencies, given.place.at('study', 'derivatives', names.indexOf(name))),
    ),
  );
}

/** Checks all that needs no mesh. */
export function readParameter(given: Case, name: string, frequencies: readonly number[], place: Place): Differentiated {
  const { file } = given;
  const known = Object.keys(file.parameters);
  if (!known.includes(name)) {
    const cure = known.length > 0 ? `The parameters are ${quoteAll(known)}.` : 'Define it, and use it in a material.';
    throw place.error(`${JSON.stringify(name)} is not a parameter. ${didYouMean(name, known)}${cure}`);
  }
  if (isSpectral(file.study.type, file.solver.method))
    throw place.error('the spectral method has no materials to differentiate by. Take another method.');
  const { material, other } = usesOf(file, name);
  const limit = 'Derivatives are only by values of materials and boundaries';
  if (other.length > 0) throw place.error(`"${name}" sets ${other[0].join('.')}. ${limit}. ${BY_DIFFERENCES}`);
  if (material.length === 0) throw place.error(`no material and no boundary uses "${name}". ${limit}. Remove it here.`);
  if (file.study.type !== 'periodic') refuseOneWayMedia(given, frequencies, place);
  const stencil = stencilOf(given, name, frequencies);
  if (!stencil)
    throw place.error(
      `the case has no slope by "${name}" at this value, as when an impedance is zero and so is metal. Move the value a little.`,
    );
  const made = new WeakMap<Model['mesh'], Neighbour[]>();
  const neighboursOf = ({ mesh, topology }: Model): Neighbour[] => {
    const neighbours =
      made.get(mesh) ??
      stencil.map(({ weight, ...shifted }) => ({
        weight,
        model: buildModel(shifted.given, shifted.physics, mesh, topology),
      }));
    made.set(mesh, neighbours);
    return neighbours;
  };
  return { name, place, neighboursOf };
}

/** Their adjoint is the solution in the transposed medium, which would need factors of its own. */
function refuseOneWayMedia(given: Case, frequencies: readonly number[], place: Place): void {
  const drawn = (given.file.geometry.solids ?? []).flatMap(
    (solid) => solid.coating?.layers.map(({ material }) => material) ?? [],
  );
  const uses = [...Object.values(given.file.regions), ...drawn].map((name): [string, Place] => [name, place]);
  const oneWay = readMaterials(given, frequencies, uses).find(
    (material) => !isReciprocal({ materials: [material] }, frequencies[0]),
  );
  if (oneWay)
    throw place.error(
      `derivatives rest on reciprocity, and the tensor of "${oneWay.name}" is not symmetric. ${BY_DIFFERENCES}`,
    );
}
