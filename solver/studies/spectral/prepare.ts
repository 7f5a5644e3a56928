// From an `rcs` case with "method": "spectral" to its plan. It needs a smooth body where the other methods need a mesh.
import type { Work } from '../../cad/assembly.ts';
import type { Case } from '../../case/read.ts';
import { DEGREES_TABLE } from '../../results/spectral.ts';
import { availableMemory, chooseThreads } from '../machine.ts';
import type { CaseOptions } from '../options.ts';
import type { PreparedCase } from '../prepared.ts';
import { readRcsSettings } from '../rcs/read-settings.ts';
import { prepareUnmeshed } from '../unmeshed.ts';
import { findBody } from './find-body.ts';
import { comparesDegrees, planSpectral, type Extra } from './plan.ts';
import { readSpectralSettings } from './settings.ts';

export async function prepareSpectral(path: string, given: Case, options: CaseOptions & Work): Promise<PreparedCase> {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const [rcs, settings] = [readRcsSettings(given), readSpectralSettings(given)];
  const found = await findBody({ ...given, path }, options);
  const extras: Extra[] = [];
  const plan = planSpectral({ found, rcs, settings, resources }, extras);
  const tables = [...rcs.tables, ...(comparesDegrees(settings) ? [DEGREES_TABLE] : [])];
  const identity = Buffer.from(JSON.stringify({ ...found.body, coefficients: [...found.body.coefficients] }));
  const shape = { identity, files: new Map<string, Buffer>() };
  return prepareUnmeshed({ path, given, frequencies: rcs.frequencies, tables, plan, found, shape, resources }, options);
}
