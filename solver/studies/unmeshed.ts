// A case that is solved on no mesh of its model: a cross section, or a smooth body.
import type { Case } from '../case/read.ts';
import { textOf } from '../errors.ts';
import { readSweep, chooseSweep } from './band/choice.ts';
import type { CaseOptions } from './options.ts';
import { estimateOf, type PreparedCase } from './prepared.ts';
import type { Findings, Resources } from './study.ts';

export interface Unmeshed extends Pick<
  PreparedCase,
  'path' | 'frequencies' | 'tables' | 'plan' | 'tolerance' | 'inputs'
> {
  given: Case;
  /** Absent if the case names a mesh file that says it all. */
  shape?: PreparedCase['shape'];
  /** The case on a mesh among the shape's files. */
  meshed?: Case['file'];
  /** What came up while the shape was made. */
  found: Findings;
  resources: Resources;
  triangles?: number;
}

export function prepareUnmeshed(unmeshed: Unmeshed, { onMessage }: CaseOptions): PreparedCase {
  const {
    path,
    given,
    frequencies,
    tables,
    plan,
    tolerance,
    shape,
    inputs,
    found,
    resources,
    triangles = 0,
  } = unmeshed;
  const sweep = chooseSweep(plan, frequencies, readSweep(given), resources.memoryBytes);
  const setting = { path, frequencies, plan, sweep, ...(tolerance && { tolerance }) };
  const ofCase = given.notices.map((message) => given.place.aboutFile(path, { message }));
  const findings = {
    notices: [...ofCase, ...found.notices, ...plan.notices, ...sweep.notices],
    warnings: [...found.warnings, ...plan.warnings],
  };
  for (const kind of ['notice', 'warning'] as const)
    findings[`${kind}s`].forEach((each) => onMessage?.(kind, textOf(each)));
  const size = { tetrahedra: { count: 0 }, triangles: { count: triangles } };
  const prepared: PreparedCase = {
    ...setting,
    written: given,
    given: { ...given, file: unmeshed.meshed ?? given.file, meshPath: given.meshPath ?? path },
    shape,
    tables,
    inputs,
    estimate: estimateOf(given, size, setting, resources, findings),
    findings,
    replan: () => prepared,
  };
  return prepared;
}
