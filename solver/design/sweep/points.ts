// The points of a parameter sweep. This file runs in the browser too.
import type { Sweep, Value } from '../../case/schema.ts';
import type { ParameterSweepEntry } from '../../case/schemas/parameter-sweep.ts';
import type { Site } from '../../case/scope.ts';
import { expandValues } from '../../case/sweep.ts';
import { LIMITS } from '../../limits.ts';
import { seededRandom } from '../../math/random.ts';
import { readVariable, type Parametric, type Variable } from '../variables.ts';

const MOST_POINTS = 100_000;

export function readPoints(
  given: Parametric,
  entry: ParameterSweepEntry,
  site: Site,
): { variables: Variable[]; points: number[][] } {
  const sweeps = Object.entries(entry.vary);
  if (sweeps.length === 0) throw site.at('vary').error('this sweep varies nothing. Name a parameter and its values.');
  if (sweeps.length > LIMITS.sweptParameters)
    throw site.at('vary').error(`a sweep varies up to ${LIMITS.sweptParameters} parameters. Fix some of them.`);
  const variables = sweeps.map(([name, sweep]) => readVariable(given, name, endsOf(sweep), site.at('vary', name)));
  const axes = variables.map((variable, i) => ({ variable, sweep: sweeps[i][1], at: site.at('vary', variable.name) }));
  if (entry.sampling === 'grid') {
    if (entry.count !== undefined)
      throw site.at('count').error('a grid takes its points from "vary". Remove this, or set "sampling" to "latin".');
    let count = 1;
    const values = axes.map(({ variable, sweep, at }, i) => {
      const own = expandValues(sweep, variable.read, given.scope, at);
      if ((count *= own.length) <= MOST_POINTS) return own;
      const cause = `this grid has ${i + 1 < axes.length ? 'at least ' : ''}${count} points, and ${MOST_POINTS} is the limit`;
      throw site.at('vary').error(`${cause}. Take fewer values, or a Latin hypercube.`);
    });
    return {
      variables: variables.map((each) => ({ ...each, column: { ...each.column, varied: 'grid' } })),
      points: values.reduce<number[][]>(
        (points, own) => points.flatMap((point) => own.map((value) => [...point, value])),
        [[]],
      ),
    };
  }
  if (entry.count === undefined) throw site.error('a Latin hypercube needs "count". Give the number of points.');
  const ranges = axes.map(({ variable, sweep, at }) => {
    if (typeof sweep !== 'object' || Array.isArray(sweep))
      throw at.error('a Latin hypercube needs a range. Write { "from": …, "to": … }.');
    return [variable.read(sweep.from, at.at('from')), variable.read(sweep.to, at.at('to'))];
  });
  const count = given.scope.integer(entry.count, 1, MOST_POINTS, site.at('count'));
  const cube = latinHypercube(count, ranges.length, given.scope.integer(entry.seed, 0, 2 ** 31, site.at('seed')));
  return { variables, points: cube.map((point) => ranges.map(([from, to], i) => from + (to - from) * point[i])) };
}

export function endsOf(sweep: Sweep): Value[] {
  return [sweep].flat().flatMap((item) => (item && typeof item === 'object' ? [item.from, item.to] : [item]));
}

/** Points in the unit cube, one in the middle of each of `count` slices along every axis. */
export function latinHypercube(count: number, dimensions: number, seed: number): number[][] {
  const random = seededRandom(seed);
  const axes = Array.from({ length: dimensions }, () => {
    const keys = Array.from({ length: count }, random);
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  });
  return Array.from({ length: count }, (_, i) => axes.map((slices) => (slices[i] + 0.5) / count));
}
