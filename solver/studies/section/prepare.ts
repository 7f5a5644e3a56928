// From a case with a `section` study to its plan. It needs an outline where the other studies need a mesh.
import type { Work } from '../../cad/assembly.ts';
import type { Case } from '../../case/read.ts';
import type { Finding } from '../../errors.ts';
import { DEGREE } from '../../math/constants.ts';
import { processBytes } from '../../parallel/footprint.ts';
import { OUTLINE_FILE } from '../../results/tables/section.ts';
import { HIGHEST_DEGREE } from '../../section/spectral/degrees.ts';
import { readAccuracy } from '../accuracy/settings.ts';
import { availableMemory, chooseThreads } from '../machine.ts';
import { findingAt } from '../model/finding-at.ts';
import type { CaseOptions } from '../options.ts';
import type { PreparedCase } from '../prepared.ts';
import { readSolver } from '../solver-settings.ts';
import type { Plan } from '../study.ts';
import { prepareUnmeshed } from '../unmeshed.ts';
import { ALGORITHM_NAMES, chooseAlgorithm } from './algorithm.ts';
import type { Drawn } from './drawing.ts';
import { modelOf } from './media.ts';
import { drawMesh } from './of-mesh.ts';
import { drawSolids } from './of-solids.ts';
import { inSpace } from './plane.ts';
import { nearFieldBytes, radarsOf, sectionResults } from './results.ts';
import { readSectionSettings } from './settings.ts';

export async function prepareSection(path: string, given: Case, options: CaseOptions & Work): Promise<PreparedCase> {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const [settings, { order, refine, iteration, method }] = [
    readSectionSettings(given),
    readSolver(given, HIGHEST_DEGREE),
  ];
  const { frequencies, tables, accuracy } = settings;
  const { estimateError } = readAccuracy(given, frequencies);
  const { meshPath } = given;
  const drawn: Drawn =
    meshPath === undefined
      ? await drawSolids({ ...given, path }, settings, options)
      : drawMesh({ ...given, meshPath }, settings);
  const { drawing } = drawn;
  const tolerance = Math.min(iteration.tolerance, accuracy);
  const request = {
    ...settings,
    ...resources,
    incident: radarsOf(settings).map((angle) => angle * DEGREE),
    order,
    refine: refine === 'auto' ? 0 : refine,
    iteration: { ...iteration, tolerance },
    signal: options.signal,
  };
  const { solver, algorithm } = await chooseAlgorithm(
    modelOf(given, drawing, frequencies),
    request,
    resources.memoryBytes,
  );

  const idle = (key: string, message: string): Finding => ({ message, path: ['solver', key] });
  const rough = (where: string): string =>
    `a graded material jumps or is unbounded at ${where}, so the result may have fewer digits. Draw each side of a jump as a body.`;
  const size = { tetrahedra: { count: 0 }, triangles: { count: solver.elements } };
  const plan: Plan = {
    method: 'direct',
    order: solver.order,
    unknowns: solver.unknowns,
    memoryBytes: processBytes(solver.bytes, resources.threads, size),
    growthBytes: settings.fields
      ? nearFieldBytes(
          drawing,
          frequencies.reduce((a, b) => Math.max(a, b)),
        )
      : 0,
    secondsPerFrequency: solver.work / resources.threads,
    notices: [
      ...(['auto', 'direct'].includes(method) ? [] : [idle('method', 'A section takes its method from "algorithm".')]),
      ...(settings.algorithm === 'auto' && algorithm !== 'overlap'
        ? [{ message: `This section is solved by ${ALGORITHM_NAMES[algorithm]}.`, path: ['study', 'algorithm'] }]
        : []),
    ],
    warnings: [
      ...(solver.rough
        ? [findingAt(given, given.place.at('materials'), inSpace(drawing.plane, solver.rough), rough)]
        : []),
      ...(estimateError
        ? [idle('estimateError', 'The error is not estimated. Solve again with a smaller "accuracy", and compare.')]
        : []),
    ],
    solve: (frequency, job) => sectionResults(solver, drawing, settings, frequency, job),
  };
  const outline = Buffer.from(`${JSON.stringify(drawing)}\n`);
  const shape = { identity: outline, files: new Map([[OUTLINE_FILE, outline]]) };
  const sizes = { triangles: solver.elements, ...(solver.iterates && { tolerance }) };
  return prepareUnmeshed({ path, given, frequencies, tables, plan, shape, found: drawn, resources, ...sizes }, options);
}
