// From an `rcs` case with "method": "spectral" to its plan. It needs a smooth body where the other methods need a mesh.
import type { Case } from '../../case/read.ts';
import { jsonFile } from '../../results/json.ts';
import { MADE_MESH, MESHED_CASE } from '../../results/made-mesh.ts';
import { rowsOf } from '../../results/rows.ts';
import { PROBES_TABLE } from '../../results/tables/probes.ts';
import { SECTOR_TABLE, SENSITIVITY_TABLE } from '../../results/tables/sensitivity.ts';
import { DEGREES_TABLE } from '../../results/tables/spectral.ts';
import { bodyMesh } from '../../spectral/mesh.ts';
import { withImaging } from '../imaging/request.ts';
import type { Target } from '../imaging/target.ts';
import { availableMemory, chooseThreads } from '../machine.ts';
import type { CaseOptions } from '../options.ts';
import type { PreparedCase } from '../prepared.ts';
import { readRcsSettings } from '../rcs/read-settings.ts';
import type { Plan } from '../study.ts';
import { prepareUnmeshed, type Unmeshed } from '../unmeshed.ts';
import { drawBody } from './drawn-body.ts';
import { findBody, type BodyWork, type FoundBody } from './find-body.ts';
import { comparesDegrees, planSpectral, type Extra } from './plan.ts';
import { countSensitivity, sensitivityExtra } from './sensitivity.ts';
import { readSpectralSettings } from './settings.ts';

export async function prepareSpectral(
  path: string,
  given: Case,
  options: CaseOptions & BodyWork,
): Promise<PreparedCase> {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const [rcs, settings] = [readRcsSettings(given), readSpectralSettings(given)];
  const found = await findBody({ ...given, path }, options);
  const hasProbes = (given.file.probes ?? []).length > 0;
  const fields =
    rcs.fields || rcs.keepSolution || hasProbes
      ? (await import('./fields.ts')).spectralFields(given, { found, rcs, settings, resources })
      : undefined;
  const extras: Extra[] = fields ? [fields.extra] : [];
  if (rcs.sensitivity) extras.push(sensitivityExtra(rcs.sensitivity));
  const spectral = { found, rcs, settings, resources };
  const bare = planSpectral(spectral, extras);
  const plan = rcs.sensitivity ? countSensitivity(bare, spectral, rcs.sensitivity) : bare;
  const tables = [
    ...rcs.tables,
    ...(comparesDegrees(settings) ? [DEGREES_TABLE] : []),
    ...(hasProbes ? [PROBES_TABLE] : []),
    ...(rcs.sensitivity ? [SENSITIVITY_TABLE, SECTOR_TABLE] : []),
  ];
  const { frequencies } = rcs;
  const target = (): Target => bodyMesh(found.body).coordinates;
  const whole = withImaging(withAccuracy(fields?.count(plan) ?? plan, found), rcs, target);
  const prepared = prepareUnmeshed(
    { path, given, frequencies, tables, plan: whole, found, resources, ...keptMesh(given, found) },
    options,
  );
  if (found.fitError > 0) prepared.estimate.fitError = found.fitError;
  return prepared;
}

/** Solids leave a mesh of the body in the result folder, as they do for the other methods. */
function keptMesh(given: Case, { body }: FoundBody): Pick<Unmeshed, 'shape' | 'meshed'> {
  if (given.meshPath !== undefined) return {};
  const { content, caseOn } = drawBody(given, body);
  const meshed = caseOn(MADE_MESH);
  const files = new Map([
    [MADE_MESH, content],
    [MESHED_CASE, jsonFile(meshed)],
  ]);
  return { shape: { identity: content, files }, meshed };
}

function withAccuracy(plan: Plan, { fitError }: FoundBody): Plan {
  return {
    ...plan,
    async solve(frequency, job) {
      const results = await plan.solve(frequency, job);
      const degrees = results.tables.find(({ name }) => name === DEGREES_TABLE);
      const degreeChange = degrees && rowsOf(degrees).at(-1)?.change;
      return { ...results, accuracy: { ...(degrees && { degreeChange }), ...(fitError > 0 && { fitError }) } };
    },
  };
}
