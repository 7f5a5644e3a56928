// The materials and the walls of a drawing, as a cross section takes them. A material may depend on the place.
import type { CutPlane } from '../../cad/cut.ts';
import type { Pair } from '../../cad/solids/plane.ts';
import { COORDINATES, gradedKey } from '../../case/coordinates.ts';
import type { Case } from '../../case/read.ts';
import type { MaterialEntry } from '../../case/schema.ts';
import { KINDS, type Measure } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import { magnitude } from '../../math/complex.ts';
import { DEGREE } from '../../math/constants.ts';
import { createMaterial } from '../../maxwell/materials.ts';
import type { Material, Tensor } from '../../maxwell/model.ts';
import { describePlace } from '../../mesh/place.ts';
import type { Medium, PlaneTensor, SectionModel, Wall } from '../../section/model.ts';
import { findPole } from '../../section/poles.ts';
import { readBoundary } from '../model/boundaries.ts';
import { findingAt } from '../model/finding-at.ts';
import { readDefinition, readMaterials } from '../model/materials.ts';
import type { Drawing } from './drawing.ts';
import { inSpace } from './plane.ts';

function isGraded({ file }: Case, entry: MaterialEntry): boolean {
  return Object.keys(entry.where ?? {}).length > 0 || gradedKey(entry, file.parameters) !== undefined;
}

export function modelOf(
  given: Case,
  { plane, pieces, materials, walls }: Drawing,
  frequencies: number[],
): SectionModel {
  const { file, place } = given;
  const media = materials.map((name): Medium => {
    const at = place.at('materials', name);
    const entry = Object.hasOwn(file.materials, name) ? file.materials[name] : undefined;
    if (entry?.matchedLayer) throw at.at('matchedLayer').error('a section is open without a matched layer. Remove it.');
    if (entry && isGraded(given, entry)) return gradedMedium(given, name, plane);
    const [key = '*'] = Object.entries(file.regions).find(([, own]) => own === name) ?? [];
    const [material] = readMaterials(given, frequencies, [[name, place.at('regions', key)]]);
    return { name, isGraded: false, at: (frequency) => inPlaneAxes(given, material, frequency, plane) };
  });
  const wallOf = ({ key, entry }: Drawing['walls'][number]): Wall => {
    const boundary = readBoundary(
      entry,
      given,
      key === undefined ? place.at('geometry') : place.at('boundaries', key),
      frequencies,
    );
    return 'ohms' in boundary ? boundary : { type: boundary.type === 'pmc' ? 'pmc' : 'pec' };
  };
  const model = { pieces, media, walls: walls.map(wallOf) };
  media.forEach(({ name, isGraded: varies }, region) => {
    const pole = varies && findPole(model, region, frequencies[0]);
    const cause = (where: string): string =>
      `this material is not finite at ${where}. Limit it there, as in r < a ? 9 : …, or draw a body over that place.`;
    if (pole) throw new InputError(findingAt(given, place.at('materials', name), inSpace(plane, pole), cause));
  });
  return model;
}

function gradedMedium(given: Case, name: string, plane: CutPlane): Medium {
  const [entry, at, { parameters }] = [given.file.materials[name], given.place.at('materials', name), given.file];
  const length = (value: number): Measure => ({ value, powers: KINDS.length.powers });
  const own = COORDINATES.filter((key) => !Object.hasOwn(parameters, key));
  const variables = new Map<string, Measure>();
  const scope = given.scope.withVariables(variables);
  const materialAt = (point: Pair): Material => {
    const angle = { value: Math.atan2(point[1], point[0]) / DEGREE, powers: KINDS.angle.powers };
    const all = [...inSpace(plane, point).map(length), length(Math.hypot(...point)), angle];
    variables.clear();
    for (const key of own) variables.set(key, all[COORDINATES.indexOf(key)]);
    for (const [key, value] of Object.entries(entry.where ?? {}))
      variables.set(key, scope.measure(value, at.at('where', key)));
    return createMaterial(name, readDefinition(entry, scope, at));
  };
  return {
    name,
    isGraded: true,
    at(frequency, point) {
      try {
        return inPlaneAxes(given, materialAt(point), frequency, plane);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const place = inSpace(plane, point);
        const aside = ` That is at ${describePlace(place, given)}.`;
        throw new InputError(
          error.findings.map((each) => ({
            ...each,
            message: each.message + aside,
            text: (each.text ?? each.message) + aside,
            place,
          })),
        );
      }
    },
  };
}

function inPlaneAxes(
  { place }: Case,
  material: Material,
  frequency: number,
  { axis: w }: CutPlane,
): ReturnType<Medium['at']> {
  const [u, v] = [(w + 1) % 3, (w + 2) % 3];
  const turned = (tensor: Tensor, key: string): PlaneTensor => {
    const [uu, uv, vu, vv, ww] = [4 * u, 3 * u + v, 3 * v + u, 4 * v, 4 * w].map((entry) => tensor[entry]);
    const couples = [3 * u + w, 3 * v + w, 3 * w + u, 3 * w + v].some((entry) => magnitude(tensor[entry]) > 0);
    const isSingular =
      uu.re * vv.re - uu.im * vv.im === uv.re * vu.re - uv.im * vu.im &&
      uu.re * vv.im + uu.im * vv.re === uv.re * vu.im + uv.im * vu.re;
    if (!couples && !isSingular) return [uu, uv, vu, vv, ww];
    const cause = couples
      ? 'this tensor couples the plane of the section with its axis, so TM and TE do not part. Use an "rcs" study.'
      : 'this is zero or singular in the plane of the section. Give it a small value or some loss.';
    throw place.at('materials', material.name, key).error(cause);
  };
  const { epsilon, mu } = material.at(frequency);
  return { epsilon: turned(epsilon, 'epsilon'), mu: turned(mu, 'mu') };
}
