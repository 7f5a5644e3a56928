// Adaptive refinement: solve, refine where the error is, and solve again, until the results settle.
import { USUAL_TOLERANCES } from '../../case/schemas/accuracy.ts';
import type { Finding } from '../../errors.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import { columnOf } from '../../results/columns.ts';
import type { Results, Table } from '../../results/results.ts';
import type { Stash } from '../../results/stash.ts';
import type { Accuracy, Changes } from '../../results/accuracy.ts';
import { counted } from '../amounts.ts';
import { arraysOf, refuseUnlessSound } from '../band/band.ts';
import { describeChanges } from '../facts/accuracy.ts';
import type { Meter } from '../meter.ts';
import type { PreparedCase } from '../prepared.ts';
import { changesBetween, figuresOf, largerOf, type Figures } from './change.ts';
import { inSharedMemory, type Grid } from './grid.ts';
import { Indicator } from './marking.ts';
import type { AdaptSettings } from './settings.ts';

/** A change under the tolerance may be luck, unless the one before was under this many times the tolerance. */
const STEADY = 3;
/** What a pass is expected to take, against the one before. */
const GROWTH = 2.5;

/** What is known after a pass. It is plain data, for the stash. */
interface Standing {
  grid: Grid;
  /** For the next pass, if there is to be one. */
  next?: Grid;
  figures: Figures[];
  history: { unknowns: number; changes: Changes }[];
  seconds: number;
}

export interface Refined {
  prepared: PreparedCase;
  table?: Table;
  accuracy: Accuracy;
  /** The time of the passes that an earlier run had made. */
  inheritedSeconds: number;
}

/** A run that goes on starts after the last pass in the stash. */
export async function refine(
  start: PreparedCase,
  settings: AdaptSettings,
  stash: Stash,
  meter: Meter,
): Promise<Refined> {
  let standing = standingIn(stash);
  const inheritedSeconds = standing?.seconds ?? 0;
  let results = new Map<number, Results>();
  const finish = (last: Standing, shortfall?: string): Refined => ({
    ...finishWith(start, settings, last, results, shortfall),
    inheritedSeconds,
  });
  for (;;) {
    if (standing && hasSettled(standing, settings)) return finish(standing);
    if (standing && !standing.next) return finish(standing, 'every element has the highest order');
    if (standing?.history.length === settings.passes) return finish(standing, 'it ran out of passes');
    const pass = await solvePass(start, settings, standing, meter);
    await releaseEverywhere(meter.pool);
    if (!pass) return finish(standing as Standing, 'the next pass would not fit in memory');
    ({ standing, results } = pass);
    stash.put('standing', standing);
  }
}

/** Undefined if it does not fit. Its matrices are garbage once it returns. */
async function solvePass(
  start: PreparedCase,
  settings: AdaptSettings,
  before: Standing | undefined,
  meter: Meter,
): Promise<{ standing: Standing; results: Map<number, Results> } | undefined> {
  const startedAt = performance.now();
  const prepared = start.replan(before?.next);
  const { plan, estimate } = prepared;
  if (before && plan.memoryBytes > estimate.availableMemoryBytes) return undefined;
  const { frequencies } = settings;
  const history = before?.history ?? [];
  const seconds = plan.secondsPerFrequency;
  const growth = history.length + 1 < settings.passes && !(before && isUnder(before, settings, STEADY)) ? GROWTH : 0;
  meter.follow(prepared);
  meter.phase = {
    title: `Pass ${history.length + 1}`,
    secondsAfter: growth * seconds * frequencies.length + Math.max(growth, 1) * (estimate.seconds - seconds),
  };
  const results = new Map<number, Results>();
  let indicator: Indicator | undefined;
  for (const [i, frequency] of frequencies.entries()) {
    const job = await meter.step({ frequency, seconds, secondsAfter: seconds * (frequencies.length - i - 1) });
    if (!plan.examine)
      throw start.given.place.at('solver', 'adapt').error('this study cannot be refined. Remove this.');
    const examined = await plan.examine(frequency, job);
    refuseUnlessSound(arraysOf(examined.results), examined.results.residual, prepared, frequency);
    results.set(frequency, examined.results);
    (indicator ??= new Indicator(examined.discretisation)).add(frequency, examined);
  }
  const figures = [...results.values()].map(figuresOf);
  const changes = before?.figures.map((own, i) => changesBetween(own, figures[i])).reduce(largerOf) ?? {};
  const [grid, next] = [(indicator as Indicator).grid, indicator?.refine(!plan.keepsMesh)];
  const spent = (before?.seconds ?? 0) + (performance.now() - startedAt) / 1000;
  return {
    standing: { grid, next, figures, seconds: spent, history: [...history, { unknowns: plan.unknowns, changes }] },
    results,
  };
}

/** The figure that the tolerance is about. */
function watchedIn({ figures }: Standing): keyof typeof USUAL_TOLERANCES {
  return figures[0].s ? 's' : 'rcsDb';
}

/** Whether the change of the last pass, or of an earlier one, is under a multiple of the tolerance. */
function isUnder(standing: Standing, { tolerance }: AdaptSettings, multiple: number, pass = -1): boolean {
  const key = watchedIn(standing);
  return (standing.history.at(pass)?.changes[key] ?? Infinity) < multiple * (tolerance ?? USUAL_TOLERANCES[key]);
}

function hasSettled(standing: Standing, settings: AdaptSettings): boolean {
  return isUnder(standing, settings, 1) && isUnder(standing, settings, STEADY, -2);
}

function finishWith(
  start: PreparedCase,
  settings: AdaptSettings,
  standing: Standing,
  results: Map<number, Results>,
  shortfall?: string,
): Omit<Refined, 'inheritedSeconds'> {
  const { history } = standing;
  const key = watchedIn(standing);
  const change = history[history.length - 1].changes[key];
  const converged = isUnder(standing, settings, 1);
  const last = change === undefined ? '' : ` The last one changed ${describeChanges({ [key]: change })}.`;
  const message = `The refinement stopped short of its tolerance after ${counted(history.length, 'pass', 'passes')}: ${shortfall}.${last}`;
  const warnings: Finding[] = converged ? [] : [{ message, path: ['solver', 'adapt'] }];
  const prepared = start.replan(standing.grid, warnings);
  const { plan } = prepared;
  const solve: typeof plan.solve = async (frequency, job) => results.get(frequency) ?? plan.solve(frequency, job);
  const rows = history.slice(1).map(({ unknowns, changes }, i) => [i + 2, changes[key] ?? 0, unknowns]);
  const columns = ['pass', key === 's' ? 'change' : 'change_db', 'unknowns'].map(columnOf);
  return {
    prepared: { ...prepared, plan: { ...plan, solve } },
    table: rows.length > 0 ? { name: 'convergence', columns, values: Float64Array.from(rows.flat()) } : undefined,
    accuracy: { refinement: { passes: history.length, converged, ...(change !== undefined && { [key]: change }) } },
  };
}

function standingIn(stash: Stash): Standing | undefined {
  const kept = stash.get('standing') as Standing | undefined;
  return kept && { ...kept, grid: inSharedMemory(kept.grid), next: kept.next && inSharedMemory(kept.next) };
}
