// The currents, the kept solution and the probes of a spectral solve, as the other methods give them.
import { TERM_SIZE } from '../../bem/patches.ts';
import type { Case } from '../../case/read.ts';
import { basisSize } from '../../fem/basis.ts';
import { buildSpace } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { emptyVectors, fieldNames, surfaceCurrents } from '../../maxwell/fields.ts';
import type { Probed } from '../../maxwell/probe.ts';
import type { Shape } from '../../maxwell/shape.ts';
import { inSinglePrecision } from '../../maxwell/solution.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Results } from '../../results/results.ts';
import { radiusOf } from '../../spectral/body.ts';
import { spectralCost } from '../../spectral/cost.ts';
import { bodyElements, carryCurrent, elementSizes, type BodyElements } from '../../spectral/elements.ts';
import { spectralNearField } from '../../spectral/near-field.ts';
import type { Problem } from '../../spectral/problem.ts';
import { pointsOf, probeTable, readProbes } from '../probes.ts';
import { directionOf, POLARISATIONS } from '../rcs/directions.ts';
import { incidentWaves } from '../rcs/settings.ts';
import type { Plan } from '../study.ts';
import { addIncidentWave } from '../waves/total-fields.ts';
import { physicalSystem } from './physical.ts';
import type { Extra, SpectralCase } from './plan.ts';

/** Of the body's radius. A probe that is meant for the surface is written with only so many digits. */
const LEAST_SKIN = 1e-5;
/** Of one core: for a local function of the elements, and for a source that a probe sums. */
const SECONDS = { unknown: 3e-6, source: 150e-9 };
/** For a local function, with its terms and their copy in the file; and for a triangle's share of a VTU file. */
const BYTES = { unknown: 100, triangle: 2 * 8 * 21 * TERM_SIZE, exported: 12_000 };

export interface SpectralFields {
  extra: Extra;
  /** The plan, with their memory and time in its estimate. */
  count: (plan: Plan) => Plan;
}

export function spectralFields(given: Case, { found, rcs, settings, resources }: SpectralCase): SpectralFields {
  const [{ body, fitError }, probes, [incident]] = [found, readProbes(given), incidentWaves(rcs)];
  const [points, exported] = [pointsOf(probes), rcs.fields?.frequencies ?? []];
  // One mesh serves all frequencies, since a run keeps one shape.
  const top = (rcs.keepSolution ? rcs.frequencies : exported).reduce((a, b) => Math.max(a, b), 0);
  const sizes = elementSizes(body, wavenumber(top));
  let elements: BodyElements | undefined;

  async function readAtProbes(
    problem: Problem,
    frequency: number,
    solution: DenseMatrix,
    job: Job,
  ): Promise<Results['tables']> {
    if (probes.length === 0) return [];
    const skin = Math.max(LEAST_SKIN, fitError) * radiusOf(body);
    const { fields, sides } = await spectralNearField(problem, solution, points, skin, job);
    const quantities = emptyVectors(fieldNames(POLARISATIONS), sides.length);
    quantities.forEach(({ values }, q) => {
      const toSI = q % 2 === 0 ? 1 : 1 / VACUUM_IMPEDANCE;
      for (let at = 0; at < values.length; at++)
        values[at] = toSI * fields[6 * (quantities.length * Math.floor(at / 6) + q) + (at % 6)];
    });
    // On the surface the field is the total one already, as it is in a cell.
    const medium: Probed['medium'] = Array.from(sides, (side) => (side > 0 ? 'air' : side < 0 ? 'shielded' : 'cell'));
    addIncidentWave({ quantities, medium }, points, incident, frequency);
    return [probeTable(probes, [{ coordinates: { frequency_hz: frequency }, quantities }])];
  }

  const extra: Extra = async (system, frequency, job) => {
    const isExported = exported.includes(frequency);
    const isCarried = isExported || rcs.keepSolution;
    if (!isCarried && probes.length === 0) return {};
    const physical = await physicalSystem(system, portion(job, 0, 0.3));
    const solution = await physical.solve([directionOf(incident)], portion(job, 0.3, 0.5));
    const tables = await readAtProbes(physical.problem, frequency, solution, portion(job, 0.5, 0.7));
    if (!isCarried) return { tables };
    elements ??= bodyElements(body, sizes);
    const currents = await carryCurrent(elements, physical.problem.degree, solution, portion(job, 0.7, 1));
    const [shape, own] = [shapeOn(elements), { frequency, currents, field: denseMatrix(0, 2), curlToMagnetic: [] }];
    return {
      tables,
      fields: isExported ? [surfaceCurrents(shape, own, POLARISATIONS)] : [],
      ...(rcs.keepSolution && { solution: { shared: { ...shape, incident }, own: inSinglePrecision(own) } }),
    };
  };

  const count: SpectralFields['count'] = (plan) => {
    const [triangles, { threads }, degree] = [top > 0 ? 20 * sizes.divisions ** 2 : 0, resources, plan.order];
    const [unknowns, sources] = [triangles * basisSize(2, sizes.order), 2 * (2 * degree + 40) ** 2];
    const problem: Problem = { body, k: wavenumber(top), degree, formulation: 'resonance-free' };
    const again =
      settings.formulation === 'hybrid' && spectralCost(problem, { block: 1, waves: 1, observers: 0, threads });
    const { bytes, seconds } = again || { bytes: 0, seconds: 0 };
    const ofTriangle = BYTES.triangle + (exported.length > 0 ? BYTES.exported : 0);
    return {
      ...plan,
      // A worker holds 21 numbers for each source, of the clear rings and of the crowded ones, and their tables.
      memoryBytes:
        plan.memoryBytes +
        bytes +
        BYTES.unknown * unknowns +
        ofTriangle * triangles +
        Math.min(points.length, threads) * 800 * sources,
      secondsPerFrequency:
        plan.secondsPerFrequency +
        seconds +
        (SECONDS.unknown * unknowns + (SECONDS.source * sources * points.length) / 3) / threads,
    };
  };
  return { extra, count };
}

function shapeOn({ mesh, surface, outwards }: BodyElements): Shape {
  const none = new Int32Array(0);
  const space = buildSpace(0, none, none, { first: none, order: new Uint8Array(0) });
  return { mesh, cellMaterial: none, space, surface, airSide: outwards };
}
