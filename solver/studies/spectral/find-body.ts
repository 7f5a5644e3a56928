// The smooth body that a case describes, and how closely.
import type { Work } from '../../cad/assembly.ts';
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import { formatFrequency } from '../../case/units.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { describePlace, type MeshSource } from '../../mesh/place.ts';
import type { PreparedMesh } from '../../mesh/prepare.ts';
import { isRound, radiusOf, type SmoothBody } from '../../spectral/body.ts';
import type { Misfit } from '../../spectral/fit/fit.ts';
import { readFrequencies } from '../frequencies.ts';
import { readPhysics } from '../model/model.ts';
import type { Findings } from '../study.ts';
import { bodyOfSolids } from './body-of-solids.ts';
import { refuseSurroundings } from './refusals.ts';
import { ignorePlanes } from './symmetry.ts';

export interface FoundBody extends Findings {
  body: SmoothBody;
  /** How far it lies from what was drawn, at most, as a share of its radius. Zero if it is exact. */
  fitError: number;
  /** The same in metres, with its RMS and its place. Absent if it is exact. */
  misfit?: Misfit;
}

export interface BodyWork extends Work {
  /** Stands in for the reading of a mesh file, which the app has at hand. */
  loader?: (source: MeshSource, top: Place) => PreparedMesh;
}

/**
 * The errors that matter to the RCS. A surface that is off by δ turns the echo's phase by 2 k δ, which for λ / 1000 all
 * over is worth 0.1 dB. The echo of a small body goes as the sixth power of its size.
 */
const HARMFUL = { rmsInWavelengths: 1e-3, largestInWavelengths: 1e-2, largestInRadii: 1e-2 };

export async function findBody(given: Case & { path: string }, work: BodyWork): Promise<FoundBody> {
  refuseSurroundings(given);
  const frequencies = readFrequencies(given);
  const [physics, { meshPath }] = [readPhysics(given, frequencies), given];
  work.onStep?.('Fitting the body', 0);
  const { body, misfit, notices, warnings } =
    meshPath === undefined
      ? await bodyOfSolids(given, physics, frequencies, work)
      : await (await import('./body-of-mesh.ts')).bodyOfMesh({ ...given, meshPath }, physics, frequencies, work.loader);
  const found = { body, fitError: 0, notices: [...notices, ...ignorePlanes(given, { body, misfit })], warnings };
  if (!misfit) return found;

  const fitError = misfit.largest / radiusOf(body);
  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  const inWaves = (length: number): number => (length * highest) / SPEED_OF_LIGHT;
  const shown = (length: number): string =>
    `${twoDigits(length / given.unit.metres)} ${given.unit.name} (${twoDigits(inWaves(length))} λ)`;
  const about = { path: ['geometry', meshPath === undefined ? 'solids' : 'mesh'], place: misfit.place };
  const where = describePlace(misfit.place, given);
  const notice =
    `The body is fitted by harmonics up to degree ${body.degree}${isRound(body) ? ', as a body of revolution' : ''}. ` +
    `It is off by at most ${shown(misfit.largest)}, at ${where}, and by ${shown(misfit.rms)} RMS, ` +
    `with λ at ${formatFrequency(highest)}.`;
  const isHarmful =
    inWaves(misfit.rms) > HARMFUL.rmsInWavelengths ||
    inWaves(misfit.largest) > HARMFUL.largestInWavelengths ||
    fitError > HARMFUL.largestInRadii;
  const warning =
    `The fitted body is off by up to ${shown(misfit.largest)}, at ${where}, which can change the RCS by 0.1 dB or more. ` +
    'If the mesh is coarse there, refine it. If the shape has a fine detail, set "solver.method": "auto" for the general solver.';
  return {
    body,
    fitError,
    misfit,
    notices: [...found.notices, { message: notice, ...about }],
    warnings: [...warnings, ...(isHarmful ? [{ message: warning, ...about }] : [])],
  };
}

function twoDigits(value: number): string {
  return value > 0 && value < 1e-3 ? value.toExponential(1) : `${Number(value.toPrecision(2))}`;
}
