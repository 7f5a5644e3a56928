import { expect, test } from 'vitest';
import { fitSurrogate } from '../../solver/design/optimise/surrogate.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { designFor, disc, FORMULAS, missOf, optimiseFormula, resonator, rosenbrock } from './formulas.ts';
import { salisbury, startsOf } from './formulas.ts';

test.each(Object.entries(FORMULAS))('%s: the known optimum is found', async (_, problem) => {
  const found = await optimiseFormula(problem, { parameters: startsOf(problem, 1)[0] });
  expect(missOf(problem, found)).toBeLessThan(0.005);
  expect(found.evaluations).toBeLessThanOrEqual(problem.usual ?? 25);
  expect(found).toMatchObject({ constraintsMet: true, warnings: [] });
});

test('the search does not end where it first meets the floor of a narrow valley', async () => {
  for (const parameters of startsOf(rosenbrock, 6).slice(4))
    expect(missOf(rosenbrock, await optimiseFormula(rosenbrock, { parameters }))).toBeLessThan(0.01);
});

test('a surrogate with slopes matches a smooth function between its points far better than one without', () => {
  const exact = ([x, y]) => Math.sin(2 * x) * Math.exp(y);
  const sample = ([x, y]) => ({
    x: [x, y],
    values: Float64Array.of(exact([x, y])),
    slopes: [Float64Array.of(2 * Math.cos(2 * x) * Math.exp(y)), Float64Array.of(exact([x, y]))],
  });
  const samples = [
    [0.5, 0.5],
    [0.7, 0.5],
    [0.5, 0.7],
    [0.35, 0.4],
  ].map(sample);
  const errorOf = (given) => Math.abs(fitSurrogate(given)([0.58, 0.56])[0] - exact([0.58, 0.56]));
  expect(errorOf(samples)).toBeLessThan(1e-3);
  expect(errorOf(samples.map(({ x, values }) => ({ x, values })))).toBeGreaterThan(10 * errorOf(samples));
});

test('the history holds the best so far, and a second run asks for the same points', async () => {
  const [first, second] = [await optimiseFormula(salisbury()), await optimiseFormula(salisbury())];
  const history = rowsOf(first.tables.find(({ name }) => name === 'history'));
  expect(history.map((row) => row.best_db)).toEqual(
    history.map((_, i) => Math.min(...history.slice(0, i + 1).map((row) => row.goal_db))),
  );
  expect(history.at(-1)).toMatchObject({ best_point: first.point, best_db: first.measures.echo });
  expect(second.asked).toEqual(first.asked);
});

test('no point is solved that breaks a constraint on the parameters, though the start does', async () => {
  const { asked, notices } = await optimiseFormula(disc('x^2 + y^2'), { parameters: { x: 5 } });
  expect(Math.max(...asked.map(({ x, y }) => x * x + y * y))).toBeLessThan(1 + 1e-9);
  expect(notices.map(({ message }) => message).join()).toMatch(/"x" lies outside its bounds.*break a constraint/);
});

test('an optimum beyond a bound is on it', async () => {
  const problem = salisbury();
  const found = await optimiseFormula(problem, {
    design: { vary: { ...problem.design.vary, ohms: { from: 50, to: 300 } } },
  });
  expect(found).toMatchObject({ onBounds: ['ohms'], set: { ohms: 300 }, stopped: 'converged' });
  expect(found.parameters.spacing).toBeCloseTo(problem.optimum.spacing, 1);
});

test('points that fail are passed by, the start among them, and a wall of them is named', async () => {
  const problem = salisbury();
  let count = 0;
  const patchy = await optimiseFormula(problem, {
    rowsAt: (at) => (count++ % 3 === 0 ? undefined : problem.rowsAt(at)),
  });
  expect(missOf(problem, patchy)).toBeLessThan(0.005);
  const walled = await optimiseFormula(problem, { rowsAt: (at) => (at.spacing > 6 ? undefined : problem.rowsAt(at)) });
  expect(walled.stopped).toBe('blocked');
  expect(walled.parameters.spacing).toBeCloseTo(6, 1);
});

test('a resonance that starts outside the band is found, and the search stops on its target', async () => {
  const [goal] = resonator.design.goals;
  const found = await optimiseFormula(resonator, {
    parameters: { side: 70 },
    design: { vary: { side: { from: 30, to: 70 }, inset: { from: 4, to: 6 } }, goals: [goal] },
  });
  expect(found.stopped).toBe('reached');
  expect(Math.abs(found.measures.resonance / 2.5e9 - 1)).toBeLessThan(1e-3);
  expect(found.evaluations).toBeLessThanOrEqual(25);
});

test('it says when it falls short', async () => {
  const problem = disc('square');
  const run = (design, rowsAt?) => optimiseFormula(problem, { design, rowsAt });
  expect(await run({ evaluations: 4 })).toMatchObject({ stopped: 'limit', evaluations: 4 });
  expect((await run({}, () => [{ f: 1, square: 0 }])).stopped).toBe('flat');
  expect((await run({}, ({ x, y }) => (x + y > -4 ? undefined : [{ f: 1, square: 0 }]))).stopped).toBe('blocked');
  const impossible = await run({ constraints: [{ of: 'square', atMost: -1 }] });
  expect(impossible.constraintsMet).toBe(false);
  expect(impossible.measures.square).toBeLessThan(1e-3);
  expect(impossible.warnings.join()).toMatch(/No point meets the constraints.*"square" is .*, above -1/);
  const beyond = await run({ goals: [{ measure: 'f', aim: 'target', target: 2 }] });
  expect(beyond.missedTargets).toEqual(['f']);
  expect(beyond.measures.f).toBeCloseTo(5, 2);
});

test.each([
  [{ vary: {} }, /varies nothing/],
  [{ vary: { ohms: { from: 9, to: 3 } } }, /leave no room/],
  [{ vary: { ohms: { from: -1e308, to: 1e308 } } }, /too far apart/],
  [{ goals: [] }, /has no goal/],
  [{ goals: [{ measure: 'ecko', aim: 'minimise' }] }, /Did you mean "echo"/],
  [{ goals: [{ measure: 'echo', aim: 'target' }] }, /no "target"/],
  [{ goals: [{ measure: 'echo', aim: 'target', target: 'ohms' }] }, /changes with a parameter that is varied/],
  [{ constraints: [{ of: 'echo' }] }, /has no limit/],
  [{ constraints: [{ of: 'ecko', atMost: 0 }] }, /neither a measure nor a parameter. Did you mean "echo"/],
  [{ constraints: [{ of: 'echo + 1', atMost: 0 }] }, /cannot use the measure "echo"/],
  [{ constraints: [{ of: 'spacing * mm', atMost: '1 GHz' }] }, /a frequency, and is compared with a length/],
  [{ constraints: [{ of: 'spacing', atLeast: 20 }] }, /no point was found/],
  [{ tolerance: 1 }, /Write a share/],
])('%j is refused before any solve', async (change, message) => {
  const { parameters, design } = salisbury();
  await expect(designFor(parameters, { ...design, ...change })).rejects.toThrow(message);
});
