// A design that is read and estimated, with nothing solved yet.
import type { Case } from '../case/read.ts';
import type { DesignEntry } from '../case/schemas/design.ts';
import { Scope } from '../case/scope.ts';
import { textOf } from '../errors.ts';
import { counted, formatDuration } from '../studies/amounts.ts';
import type { CaseOptions, Estimate } from '../studies/options.ts';
import { prepareWritten } from '../studies/prepare.ts';
import { grownBy, type PreparedCase } from '../studies/prepared.ts';
import type { Findings } from '../studies/study.ts';
import type { Design } from './design.ts';
import { Gauge } from './gauge.ts';
import { asksForFields, GROWTH_BYTES } from './points.ts';
import { designOf } from './registry.ts';
import { unusedWarnings, variablesIn } from './usage.ts';

export interface PlannedDesign extends Findings {
  design: Design;
  estimate: Estimate;
  /** The names of the study's tables. */
  tables: string[];
}

/** For each point, beside its solve: to plan and to write it, and to build and mesh its solids. */
const SECONDS = { point: 0.1, solids: 0.6 };

/** What earlier points leave in memory. The present one counts towards a release too, so the rest is less than that. */
const LEFT_OVER = { bytesPerPoint: 5e6, most: 0.6 * GROWTH_BYTES };

/** The case must be sound where the design starts, and every point is taken to cost as much. */
export async function planDesign(
  path: string,
  given: Case,
  entry: DesignEntry,
  options: CaseOptions,
): Promise<PlannedDesign> {
  const design = await designOf(given, entry);
  const planned = estimateDesign(design, await prepareWritten(path, caseAtStart(given, design), options));
  for (const notice of planned.notices) options.onMessage?.('notice', textOf(notice));
  for (const warning of planned.warnings) options.onMessage?.('warning', textOf(warning));
  return planned;
}

export function caseAtStart(given: Case, { amend, start }: Design): Case {
  const parameters = { ...given.file.parameters, ...start };
  const file = { ...(amend?.(given.file) ?? given.file), parameters, name: given.file.name };
  const scope = start ? new Scope(parameters, {}, given.unit.metres, given.place.at('parameters')) : given.scope;
  return { ...given, file, scope };
}

/** Refuses a measure that the study cannot give. */
export function estimateDesign(design: Design, prepared: PreparedCase): PlannedDesign {
  const { estimate, written, shape, tables } = prepared;
  new Gauge(written, design.variables).foresee(prepared);
  const each = estimate.seconds + SECONDS.point + (!shape && isMeshedAnew(design, written) ? SECONDS.solids : 0);
  const seconds = (design.solves + Number(solvesShownAgain(design, written))) * each;
  const leftOver = Math.min(LEFT_OVER.bytesPerPoint * Math.max(0, design.solves - 1), LEFT_OVER.most);
  const { notices, warnings } = describeDesign(design, written, seconds);
  return {
    ...{ design, notices, warnings, tables },
    estimate: {
      ...{ ...grownBy(estimate, leftOver), solves: design.solves, mayTakeFewer: design.isLimit, seconds },
      notices: [...estimate.notices, ...notices.map(textOf)],
      warnings: [...estimate.warnings, ...warnings.map(textOf)],
    },
  };
}

/** A mesh follows the solids and the wavelength in each material. If those stay, it comes from the cache. */
function isMeshedAnew({ variables }: Design, given: Case): boolean {
  const { geometry, materials, study } = given.file;
  const shaping = [geometry, materials, 'frequencies' in study && study.frequencies];
  return given.meshPath === undefined && variablesIn(shaping, given, variables).length > 0;
}

/** What is to be said before it starts. Without `seconds`, the mesh is still to be made. */
export function describeDesign(design: Design, given: Case, seconds?: number): Findings {
  const count = `${design.isLimit ? 'at most ' : ''}${counted(design.solves, 'solve')}`;
  const more = solvesShownAgain(design, given) ? ' and one more for the fields' : '';
  const time = seconds === undefined ? '' : `, which is about ${formatDuration(seconds)} on this machine`;
  return {
    notices: [...(design.notices ?? []), { message: `The design takes ${count}${more}${time}.`, path: ['design'] }],
    warnings: unusedWarnings(given, design.variables),
  };
}

const solvesShownAgain = ({ showsFirst }: Design, { file }: Case): boolean => !showsFirst && asksForFields(file);
