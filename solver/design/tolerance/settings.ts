// The grids of a tolerance analysis, and the number of solves that they take.
import type { ToleranceEntry } from '../../case/schemas/tolerance.ts';
import type { Scope, Site } from '../../case/scope.ts';
import type { Finding } from '../../errors.ts';
import { counted } from '../../studies/amounts.ts';
import { HIGHEST_LEVEL } from './model.ts';
import type { Sectors } from './sectors.ts';
import { gridSize, hasOrigin } from './smolyak.ts';

export interface Settings {
  level: number;
  checks: number;
  sectors?: Sectors;
  solves: number;
  notices: Finding[];
}

const MOST_SOLVES = 200_000;
/** The grid that gives the slopes. */
export const LINEAR_LEVEL = 2;

/** The nominal point is solved once for all grids. */
const solvesOf = (dimension: number, level: number): number =>
  gridSize(dimension, level) - Number(hasOrigin(dimension, level));

export function readSettings(entry: ToleranceEntry, dimension: number, scope: Scope, site: Site): Settings {
  if (entry.sectors && dimension === 1)
    throw site.at('sectors').error('one random variable cannot be reduced. Remove this.');
  const sectors = entry.sectors && {
    over: entry.sectors.over,
    count: scope.integer(entry.sectors.count, 1, 1000, site.at('sectors', 'count')),
    directions: scope.integer(entry.sectors.directions, 1, dimension - 1, site.at('sectors', 'directions')),
  };
  const usual = Math.max(6 - (sectors?.directions ?? dimension), 3);
  const level = scope.integer(entry.level ?? usual, LINEAR_LEVEL, HIGHEST_LEVEL, site.at('level'));
  const checks = scope.integer(entry.checks, 2, 10_000, site.at('checks'));
  const whole = 1 + checks + solvesOf(dimension, level);
  const solves = sectors
    ? 1 + checks + solvesOf(dimension, LINEAR_LEVEL) + sectors.count * solvesOf(sectors.directions, level)
    : whole;
  if (solves > MOST_SOLVES) {
    const cure = `Lower "level", keep fewer modes, or ${sectors ? 'take fewer directions' : 'reduce by "sectors"'}.`;
    const cause = `${counted(dimension, 'random variable')} at level ${level} take ${counted(solves, 'solve')}`;
    throw site.at('level').error(`${cause}, and the limit is ${counted(MOST_SOLVES, 'solve')}. ${cure}`);
  }
  const message = `Without sectors it would take ${counted(whole, 'solve')}, which is no more, and be more accurate.`;
  const notices = sectors && whole <= solves ? [{ message, path: ['design', 'sectors'] }] : [];
  return { level, checks, sectors, solves, notices };
}
