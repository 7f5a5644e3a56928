// From a `shape-recovery` case to its plan. It is one step, in which the frequencies of the data come in by turns.
import type { Work } from '../../cad/assembly.ts';
import type { Case } from '../../case/read.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { processBytes } from '../../parallel/footprint.ts';
import { FIT_TABLE, RECOVERED_MESH, RECOVERY_TABLE, SHAPES_TABLE } from '../../results/tables/recovery.ts';
import { radiusOf, truncateBody, type SmoothBody } from '../../spectral/body.ts';
import { spectralCost } from '../../spectral/cost.ts';
import { unknownsOf } from '../../spectral/problem.ts';
import { BATCH, derivativeRings, type Measured } from '../../spectral/recovery/fit.ts';
import { recoverShape, shapeDegreeFor, solverDegreeFor, type Request } from '../../spectral/recovery/recover.ts';
import { modelCoefficients } from '../../spectral/recovery/shape.ts';
import { pointCount } from '../../spectral/rings.ts';
import { counted } from '../amounts.ts';
import { availableMemory, chooseThreads } from '../machine.ts';
import type { CaseOptions } from '../options.ts';
import type { PreparedCase } from '../prepared.ts';
import { findBody } from '../spectral/find-body.ts';
import { readSpectralSettings } from '../spectral/settings.ts';
import type { Plan, Resources } from '../study.ts';
import { prepareUnmeshed } from '../unmeshed.ts';
import { recoveryResults } from './results.ts';
import { readRecoverySettings, type RecoverySettings } from './settings.ts';

/** The solver's error, as a share of the noise. */
const ACCURACY = 0.2;
/** The width of the first guess in wavelengths: what the highest frequency must give, and the lowest should. */
const WIDTHS = { least: 0.01, most: 30, safe: 2 };
/** About so many solves of each frequency make a recovery. */
const USUAL_SOLVES = 20;

export async function prepareRecovery(path: string, given: Case, options: CaseOptions & Work): Promise<PreparedCase> {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const [settings, spectral] = [readRecoverySettings(given, path), readSpectralSettings(given)];
  const found = await findBody({ ...given, path }, options).catch(refuseGuess);
  const warnings = judgeWidth(given, settings, found.body);
  const { degree, highestDegree, accuracy = ACCURACY * settings.noise } = spectral;
  const asked = { ...settings, guess: found.body, degree, highestDegree, accuracy };
  const top = settings.data[settings.data.length - 1];
  const order = solverDegreeFor(asked, found.body, top.k);
  let highest = order;
  const fits = (tried: number): boolean => costOf(asked, top, tried, resources).bytes <= resources.memoryBytes;
  while (highest < Math.min(highestDegree, 2 * order + 10) && fits(highest + 1)) highest++;
  const request = { ...asked, highestDegree: highest };
  const seconds = settings.data.map(
    (band) => costOf(request, band, solverDegreeFor(request, found.body, band.k), resources).seconds,
  );
  const plan: Plan = {
    method: 'spectral',
    order,
    unknowns: unknownsOf({ degree: order, formulation: 'resonance-free' }),
    memoryBytes: costOf(request, top, order, resources).bytes,
    secondsPerFrequency: USUAL_SOLVES * seconds.reduce((a, b) => a + b),
    notices: [describeData(settings), ...idleKeys(given), ...spectral.notices],
    warnings,
    solve: async (_, job) => recoveryResults(given, request, await recoverShape(request, job)),
  };
  // The data count by their content, wherever they lie.
  const content = [modelCoefficients(found.body), settings.pairs, settings.data.map(({ rows }) => rows)];
  const identity = Buffer.from(JSON.stringify(content));
  const shape = { identity, files: new Map<string, Buffer>(), writes: [RECOVERED_MESH] };
  const inputs = { paths: [settings.dataPath] };
  const meshed = { ...given.file, study: { ...given.file.study, data: undefined } };
  const tables = [RECOVERY_TABLE, SHAPES_TABLE, FIT_TABLE];
  return prepareUnmeshed(
    { path, given, meshed, frequencies: [STATIC], tables, plan, found, shape, inputs, resources },
    options,
  );
}

/** The general solver, to which a refusal of the body points, recovers no shape. */
function refuseGuess(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const reword = (text: string): string =>
    text.replace(/For the general solver.*$/, 'Take a metal sphere as the first guess.');
  throw new InputError(
    error.findings.map((each) => ({ ...each, message: reword(each.message), text: each.text && reword(each.text) })),
  );
}

function judgeWidth({ place }: Case, { data }: RecoverySettings, guess: SmoothBody): Finding[] {
  const [lowest, highest] = [data[0], data[data.length - 1]].map(({ k, frequency }) => {
    const width = (k * radiusOf(guess)) / Math.PI;
    return {
      width,
      text: `the first guess is ${Number(width.toPrecision(2))} wavelengths across at ${formatFrequency(frequency)}`,
    };
  });
  const at = place.at('study', 'data');
  if (highest.width < WIDTHS.least || highest.width > WIDTHS.most)
    throw at.error(
      `${highest.text}, and a recovery needs ${WIDTHS.least} to ${WIDTHS.most}. Check the units of the model and of the frequencies.`,
    );
  const cure = 'Unless it is close, the recovery may end at a wrong shape. Add data at a lower frequency.';
  return lowest.width > WIDTHS.safe ? [at.finding(`${lowest.text}, the lowest frequency. ${cure}`)] : [];
}

function describeData({ data, pairs, isBistatic }: RecoverySettings): Finding {
  const rows = counted(
    data.reduce((sum, band) => sum + band.rows.length, 0),
    `${isBistatic ? 'bistatic' : 'monostatic'} row`,
  );
  const frequencies = counted(data.length, 'frequency', 'frequencies');
  return {
    message: `The data are ${rows} of ${pairs.join(', ').toUpperCase()} at ${frequencies}.`,
    path: ['study', 'data'],
  };
}

function idleKeys({ file: { solver, probes = [] } }: Case): Finding[] {
  const notices: Finding[] = [];
  if (!['auto', 'spectral'].includes(solver.method) || solver.spectral?.formulation === 'hybrid')
    notices.push({ message: 'A recovery always takes the resonance-free spectral method.', path: ['solver'] });
  if (probes.length > 0)
    notices.push({ message: 'A recovery finds no fields, so it reads no probes.', path: ['probes'] });
  return notices;
}

/** Of one solve and its derivative. */
function costOf(
  request: Request,
  { k, directions, links }: Measured,
  degree: number,
  { threads }: Resources,
): { bytes: number; seconds: number } {
  const shape = truncateBody(request.guess, shapeDegreeFor(request, request.guess));
  // The first step takes away whatever symmetry the guess has.
  const body = { ...shape, coefficients: shape.coefficients.map(() => 1) };
  const [waves, size] = [directions.length, shape.coefficients.length];
  const load = { waves, block: Math.min(waves, BATCH.directions), observers: waves, threads };
  const { bytes, seconds } = spectralCost({ body, k, degree, formulation: 'resonance-free' }, load);
  const points = pointCount(derivativeRings(degree, shape.degree));
  return {
    bytes: processBytes(bytes + 224 * load.block * points + 16 * size * (BATCH.links + 2 * size), threads),
    seconds: seconds + links.length * points * (10e-9 + 0.05e-9 * size) + 2e-9 * size ** 3,
  };
}
