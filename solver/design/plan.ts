// A design that is read and estimated, with nothing solved yet.
import type { DesignEntry } from '../case/design-schema.ts';
import type { Case } from '../case/read.ts';
import { textOf, type Finding } from '../errors.ts';
import { counted, formatDuration } from '../studies/amounts.ts';
import type { CaseOptions, Estimate } from '../studies/options.ts';
import { prepareWritten } from '../studies/prepare.ts';
import type { PreparedCase } from '../studies/prepared.ts';
import type { Design } from './design.ts';
import { designOf } from './registry.ts';

export interface PlannedDesign {
  design: Design;
  estimate: Estimate;
  notices: Finding[];
}

/** For each point, beside its solve: to plan and to write it, and to build and mesh its solids. */
const SECONDS = { point: 0.15, solids: 1.5 };

/** The case must be sound at its own parameters, and every point is taken to cost as much. */
export async function planDesign(
  path: string,
  given: Case,
  entry: DesignEntry,
  options: CaseOptions,
): Promise<PlannedDesign> {
  const design = await designOf(given, entry);
  const file = { ...(design.amend?.(given.file) ?? given.file), name: given.file.name };
  const planned = estimateDesign(design, await prepareWritten(path, { ...given, file }, options));
  for (const notice of planned.notices) options.onMessage?.('notice', textOf(notice));
  return planned;
}

export function estimateDesign(design: Design, { estimate, written, shape }: PreparedCase): PlannedDesign {
  const { solves, isLimit } = design;
  const seconds =
    solves * (estimate.seconds + SECONDS.point + (written.meshPath === undefined && !shape ? SECONDS.solids : 0));
  const count = `${isLimit ? 'at most ' : ''}${counted(solves, 'solve')}`;
  const message = `The design takes ${count}, which is about ${formatDuration(seconds)} on this machine.`;
  const notices = [...(design.notices ?? []), { message, path: ['design'] }];
  return {
    design,
    notices,
    estimate: { ...estimate, solves, seconds, notices: [...estimate.notices, ...notices.map(textOf)] },
  };
}
