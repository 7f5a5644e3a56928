import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { SolveError } from '../../solver/errors.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { defaultPlots } from '../../solver/report/plots/defaults.ts';
import { plotOption } from '../../solver/report/plots/option.ts';
import { iterationsTable } from '../../solver/results/tables/iterations.ts';
import { paced } from '../../solver/service/pacing.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { runSweep } from '../../solver/studies/sweep.ts';
import { readCsv } from '../cli/boresight.ts';
import { sourcesOf } from '../report/plots/sources.ts';
import { recordingStudy, writeCase } from './scratch.ts';

const LEVELS = [
  { refinements: 1, order: 2, tetrahedra: 16, unknowns: 1200, solver: 'smoother' },
  { refinements: 0, order: 1, tetrahedra: 2, unknowns: 9, solver: 'direct' },
  { refinements: 0, order: 2, tetrahedra: 0, unknowns: 34, solver: 'dense' },
];

/** At n GHz it takes n equal steps down to 10⁻⁴. */
const historyAt = (frequency) =>
  Array.from({ length: frequency / 1e9 + 1 }, (_, step) => 10 ** ((-4e9 * step) / frequency));

/** Solves with a study that iterates so, and stalls from the frequency `stall` on. Returns what it solved, in GHz. */
async function solve(path, out, { stall = Infinity, onProgress = undefined } = {}) {
  const study = recordingStudy((results, frequency, job) => {
    if (frequency >= stall) throw new SolveError('It stalled.');
    const history = historyAt(frequency);
    history.forEach((residual, step) => job.iterated(step, residual));
    job.progress('Radiating', NaN);
    return { ...results, tables: [], residual: history.at(-1), iterations: history.length - 1, history };
  });
  const { plan } = study;
  study.plan = (...given) => {
    const direct = plan(...given);
    const interpolation = {
      stateBytes: 16,
      secondsPerResult: 0,
      sample: async (frequency, job) => ({ ...(await direct.solve(frequency, job)), state: [Float64Array.of(1, 0)] }),
      distance: async () => 0,
      results: async (_, { residual }) => ({ tables: [], fields: [], residual, iterations: 0 }),
    };
    return { ...direct, method: 'multigrid', levels: LEVELS, interpolation };
  };
  await runSweep(await prepareCase(path, {}, study), { throwIfCancelled() {} }, { out, onProgress });
  return study.solved.map((frequency) => frequency / 1e9);
}

const caseOf = (frequencies, solver) => writeCase({ study: { frequencies }, solver: { tolerance: 2e-4, ...solver } });
const summaryIn = (out) => JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
const rowsAt = (frequencies) =>
  frequencies.flatMap((frequency_hz) =>
    historyAt(frequency_hz).map((residual, step) => ({ frequency_hz, step, residual })),
  );

test('a stalled sweep keeps its steps, goes on when it is allowed more, and is reported', async () => {
  const frequencies = [1e9, 4e9, 2e9, 5e9];
  const path = caseOf(frequencies, { maxIterations: 4 });
  const out = join(dirname(path), 'out');
  const heard = [];
  await expect(solve(path, out, { stall: 5e9, onProgress: (news) => heard.push(news) })).rejects.toThrow('3 of 4');
  expect(summaryIn(out)).toMatchObject({ status: 'failed', iterations: 4, tolerance: 2e-4, levels: LEVELS });
  const lengths = heard.filter(({ frequency }) => frequency === 2e9).map(({ iteration }) => iteration?.history.length);
  expect(lengths).toEqual([undefined, undefined, 1, 2, 3, undefined]);
  expect(
    heard.every(({ fraction, secondsLeft }, i) => fraction >= (heard[i - 1]?.fraction ?? 0) && secondsLeft > 0),
  ).toBe(true);

  expect(await solve(caseOf(frequencies, { maxIterations: 5 }), out)).toEqual([5]);
  expect(readCsv(join(out, 'iterations.csv'))).toEqual(rowsAt(frequencies));
  const { blocks } = (await composeReport({ folder: out })).sections.at(-1);
  expect(blocks[0].entries).toContainEqual(['Iterations', 'Up to 5 outer steps']);
  expect(blocks.find(({ kind }) => kind === 'table').rows.map(([name]) => name)).toEqual([
    'Level 2',
    'Level 1',
    'Boundary',
  ]);
  expect(blocks.at(-1).svg).toMatch(/>5 GHz<.*>2e−4</s);
});

test('an adaptive sweep has the steps of its full solves, also of those that it finds in the stash', async () => {
  const path = caseOf({ from: 1e9, to: 20e9, step: 1e9 }, { sweep: 'adaptive' });
  const out = join(dirname(path), 'out');
  await expect(solve(path, out, { stall: 20e9 })).rejects.toThrow('It stalled');
  expect(existsSync(join(out, 'iterations.csv'))).toBe(false);
  expect(await solve(path, out)).not.toContain(1);
  const solved = readCsv(join(out, 'sweep.csv')).map(({ sample_hz }) => sample_hz);
  expect(solved.length).toBeLessThan(10);
  expect(readCsv(join(out, 'iterations.csv'))).toEqual(rowsAt(solved.sort((a, b) => a - b)));
  expect(summaryIn(out).iterations).toBe(20);
});

test('a residual is drawn by its exponent, down to an exact zero', () => {
  const table = iterationsTable(1e9, [1, 1e-3, 0]);
  const [plot] = defaultPlots([table]);
  const { series, yAxis } = plotOption({ ...plot, range: { min: 1e-8 } }, sourcesOf(table), 'light');
  expect(series[0].data.map(([, height]) => height)).toEqual([0, -3, -17]);
  expect([yAxis.min, yAxis.max].map(yAxis.axisLabel.formatter)).toEqual(['1e−8', '1']);
});

test('of a burst of steps the app hears the last, before any other news', () => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const told = [];
  const { hear, flush } = paced(({ stage }) => told.push(stage));
  for (const stage of ['a', 1, 2, 3, 'b', 4, 5]) hear({ stage, iteration: typeof stage === 'number' ? {} : undefined });
  flush();
  expect(told).toEqual(['a', 3, 'b', 5]);
});
