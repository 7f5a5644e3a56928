// What the spectral method cannot solve, with the reason and the way to the general solver.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { Site } from '../../case/scope.ts';
import { InputError } from '../../errors.ts';
import { magnitude, ONE, subtract } from '../../math/complex.ts';
import type { Vector } from '../../math/vector.ts';
import { isIsotropic } from '../../maxwell/absorbers.ts';
import type { Material } from '../../maxwell/model.ts';
import { describePlace } from '../../mesh/place.ts';
import { Flaw, type FlawKind } from '../../spectral/fit/fit.ts';

const POINTER = 'For the general solver, set "solver.method": "auto".';
const SMOOTH = 'The spectral method needs a smooth body.';
const REFINE = 'If it is rounded there, mesh it more finely.';
const STAR = 'The spectral method needs a star-shaped body, whose whole surface is seen from one point inside.';
const CLOSED = 'The spectral method needs one closed body.';
export const BARE_METAL = 'The spectral method takes only a bare perfect conductor ("pec") in air.';

const FLAWS: Record<FlawKind, (where: string) => string> = {
  edge: (where) => `the body has an edge or a corner at ${where}. ${SMOOTH}`,
  tip: (where) => `the body has a sharp tip at ${where}. ${SMOOTH}`,
  open: (where) => `the metal is a sheet or an open surface, which ends at ${where}. ${CLOSED}`,
  junction: (where) => `three or more metal surfaces meet in an edge at ${where}. ${CLOSED}`,
  several: (where) => `there are several bodies, one of them at ${where}. ${CLOSED}`,
  hollow: (where) => `the body is hollow, with an inner wall at ${where}. ${STAR}`,
  hole: (where) => `the body is not star-shaped: it has a hole through it, near ${where}. ${STAR}`,
  hidden: (where) => `the body is not star-shaped: its surface turns away from the middle at ${where}. ${STAR}`,
  crease: (where) => `the mesh has an edge or a corner at ${where}. ${SMOOTH} ${REFINE}`,
  spike: (where) => `the mesh has a sharp tip at ${where}. ${SMOOTH} ${REFINE}`,
  rough: (where) => `the body has a detail at ${where} that is too sharp for its harmonics to follow. ${SMOOTH}`,
};

export function refusal(site: Site, reason: string, place?: Vector): InputError {
  const { findings } = site.error(`${reason} ${POINTER}`);
  return new InputError(findings.map((finding) => ({ ...finding, ...(place && { place }) })));
}

/** Blames a key for any flaw that the fit finds. */
export async function refusingFlaws<Result>(
  given: Pick<Case, 'unit'>,
  site: Site,
  fit: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await fit();
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw refusal(site, FLAWS[error.kind](describePlace(error.place, given)), error.place);
  }
}

/** What shows without a look at the geometry. */
export function refuseSurroundings({ file, place }: Case): void {
  const parts = { ground: 'a ground plane', ports: 'ports', elements: 'lumped elements' };
  for (const key of ['ground', 'ports', 'elements'] as const) {
    const entry = file[key];
    if (Array.isArray(entry) ? entry.length > 0 : entry)
      throw refusal(
        place.at(key),
        `the case has ${parts[key]}. The spectral method takes only one body in free space.`,
      );
  }
}

export function isAir(material: Material, frequencies: readonly number[]): boolean {
  const isAirAt = (frequency: number): boolean =>
    isIsotropic(material, frequency) &&
    Object.values(material.at(frequency)).every(([value]) => magnitude(subtract(value, ONE)) === 0);
  return !material.layer && frequencies.every(isAirAt);
}

export function materialRefusal(given: Case, key: Place, name: string, place: Vector): InputError {
  const cause = `the wave meets the material "${name}" at ${describePlace(place, given)}, as a dielectric body or a coating.`;
  return refusal(key, `${cause} ${BARE_METAL}`, place);
}

/** `key` is that of an entry of "boundaries". */
export function wallRefusal(given: Case, key: string, place: Vector): InputError {
  const entry = given.file.boundaries[key];
  const cause = `the surface at ${describePlace(place, given)} is "${typeof entry === 'string' ? entry : entry.type}".`;
  return refusal(given.place.at('boundaries', key), `${cause} ${BARE_METAL}`, place);
}

export function noMetalRefusal({ place }: Case): InputError {
  return place.at('regions').error('nothing in the model is metal, so nothing scatters. Make the body "pec".');
}
