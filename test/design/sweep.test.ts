import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { Scope } from '../../solver/case/scope.ts';
import { Points } from '../../solver/design/points.ts';
import { latinHypercube } from '../../solver/design/sweep/points.ts';
import { readVariable } from '../../solver/design/variables.ts';
import { Cancelled, InputError } from '../../solver/errors.ts';
import { checkCase } from '../../solver/index.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { defaultPlots } from '../../solver/report/plots/defaults.ts';
import { figureOf } from '../../solver/report/plots/figure.ts';
import { ballSweep, workplace } from './sweeps.ts';

function exactRcs(radius, frequency) {
  const [{ vv }] = mieAmplitudes({ core: { radius, surface: 'pec' }, layers: [] }, frequency, [0]);
  return 10 * Math.log10(4 * Math.PI * (vv.re ** 2 + vv.im ** 2));
}

test('a Latin hypercube has one point in each slice of each axis, and follows its seed', () => {
  const cube = latinHypercube(7, 3, 1);
  for (const axis of [0, 1, 2])
    expect(cube.map((point) => Math.floor(7 * point[axis])).sort()).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(latinHypercube(7, 3, 1)).toEqual(cube);
  expect(latinHypercube(7, 3, 2)).not.toEqual(cube);
});

test('a bare parameter is a length only where a solid adds it to one', () => {
  const parameters = { long: 9, gap: 1, half: 'wide / 2', wide: 4, count: 3, pitch: 2, turn: 30 };
  const solids = [
    {
      name: 'bar',
      type: 'box',
      size: ['(long - gap) / 2', 'half', 'count * pitch'],
      corner: [0, 0, 'sin(turn)'],
      transforms: [],
    },
  ];
  const site = { at: () => site, error: (text) => new InputError(text) };
  const given = { file: { parameters, geometry: { solids } }, scope: new Scope(parameters, {}, 1e-3, site) };
  const keys = Object.keys(parameters).map((name) => readVariable(given, name, [], site).column.key);
  expect(keys).toEqual(['long_m', 'gap_m', 'half_m', 'wide_m', 'count', 'pitch', 'turn']);
  expect(() => readVariable(given, 'gap', ['1 GHz'], site).read('1 GHz', site)).toThrow(/"gap" is a length/);
});

test('the frequency of an extreme gives a warning where it is an end of the band', async () => {
  const { solve, read } = workplace();
  // The echo of a ball peaks near ka = 1, which is 477 MHz for the larger one and twice that for the smaller.
  const measures = { peak: { column: 'vv_dbsm', take: 'atMax' } };
  const study = { type: 'rcs', frequencies: [4e8, 5e8, 6e8], monostatic: { theta: 90, phi: 0 } };
  await solve(ballSweep({ vary: { r: [100, 50] }, measures }, { study }));
  const isWarned = ({ warnings = [] }) => warnings.some((text) => /"peak" is at an end of its band/.test(text));
  expect(read().points.map(isWarned)).toEqual([false, true]);
});

test('a grid gives the series at each point, goes on past a failure, and is plotted and reported', async () => {
  const { solve, read, messages, out } = workplace();
  const summary = await solve(ballSweep({ vary: { r: [-1, 80, '0.12 m'], f: ['300 MHz', '0.4 GHz'] } }));
  expect(messages).toContainEqual(expect.stringMatching(/^The design takes 6 solves, which is about/));
  expect(summary.design).toMatchObject({ points: 6, failed: 2, shown: { point: 3, set: { r: 80, f: '300 MHz' } } });
  const { rows, points, tables } = read();
  expect(points[0].failure).toMatch(/^At geometry.solids\[0\].radius: .* above zero/);
  expect(rows('points').map(({ r_m, f_hz }) => `${r_m} ${f_hz / 1e8}`)).toEqual([
    '0.08 3',
    '0.08 4',
    '0.12 3',
    '0.12 4',
  ]);
  for (const { r_m, f_hz, mean_vv_dbsm } of rows('points')) expect(mean_vv_dbsm).toBeCloseTo(exactRcs(r_m, f_hz), 2);

  const sources = { current: '', runs: { '': { name: '', tables } } };
  const plots = defaultPlots(tables, summary.design);
  const overlay = figureOf(plots[0], { ...sources, points: [3, 5] });
  expect(overlay.curves.map(({ name }) => name)).toEqual(['r = 80 mm, f = 300 MHz', 'r = 120 mm, f = 300 MHz']);
  expect(overlay.held.map(({ column }) => column.key)).toEqual(['theta_deg']);
  expect(overlay.curves[1].values[1]).toBeCloseTo(exactRcs(0.12, 3e8), 2);
  const against = figureOf(
    plots.find(({ title }) => title === 'mean_vv against r'),
    sources,
  );
  expect(against.curves.map(({ name, x }) => [name, ...x])).toEqual([
    ['f = 300 MHz', 0.08, 0.12],
    ['f = 400 MHz', 0.08, 0.12],
  ]);

  const { sections } = await composeReport({ folder: out, out: '', plots: [against.spec] });
  const textOf = (heading) => JSON.stringify(sections.find((each) => each.heading.endsWith(heading)).blocks);
  expect(textOf('Design points')).toMatch(/describe point 3, where r = 80, f = 300 MHz.*above zero/);
  expect(textOf('Solids')).toMatch(/"r","80"/);
});

test('a hypercube is drawn as dots, and names that collide with columns stay apart', async () => {
  const { solve, read, messages } = workplace();
  const vary = { r: { from: 80, to: 120 }, r_m: { from: 0, to: 1 }, point: { from: 0, to: 1 } };
  const parameters = { r: 100, f: '300 MHz * (1 + point)', r_m: 0, point: 0 };
  const measures = { frequency: { column: 'vv_dbsm' } };
  const { design } = await solve(ballSweep({ sampling: 'latin', count: 2, vary, measures }, { parameters }));
  expect(messages.filter((text) => /nothing in the case uses/.test(text))).toEqual([expect.stringContaining('"r_m"')]);
  const { rows, tables } = read();
  expect(Object.keys(rows('points')[0])).toEqual(['point', 'r_m', 'r_m_2', 'point_2', 'frequency_dbsm']);
  for (const { r_m, point_2, frequency_dbsm } of rows('points'))
    expect(frequency_dbsm).toBeCloseTo(exactRcs(r_m, 3e8 * (1 + point_2)), 2);
  const plot = defaultPlots(tables, design).find(({ table }) => table === 'points');
  const { curves } = figureOf(plot, { current: '', runs: { '': { name: '', tables } } });
  expect(curves).toMatchObject([{ isScattered: true, x: Float64Array.of(0.09, 0.11) }]);
});

describe('the cache', () => {
  const file = ballSweep({ vary: { r: [80, 100, 120] } });

  test('resumes to the same tables, mends what is lost, and yields to --restart and --set', async () => {
    const { solve, read, messages, out, folder } = workplace();
    const cancel = ({ design }) => {
      if (design.done === 1) throw new Cancelled('Interrupted.');
    };
    await expect(solve(file, { onProgress: cancel })).rejects.toThrow(/keeps 1 design point;/);
    expect(read().summary.status).toBe('interrupted');
    expect((await solve(file)).design.cached).toBe(1);
    const table = readFileSync(join(out, 'points.csv'), 'utf8');

    rmSync(join(out, 'points', read().points[1].key, 'monostatic.csv'));
    expect((await solve(file, { set: { r: 90 } })).design.cached).toBe(2);
    expect(messages).toContainEqual(expect.stringContaining('--set r changes no point'));
    expect(readFileSync(join(out, 'points.csv'), 'utf8')).toBe(table);

    const other = join(folder, 'other');
    expect((await solve(file, { out: other, earlier: [out] })).design.cached).toBe(3);
    expect(readFileSync(join(other, 'points.csv'), 'utf8')).toBe(table);

    appendFileSync(join(out, 'points', read().points[2].key, 'monostatic.csv'), '3e8,0,0,9,9,0,0\n');
    await solve(file);
    expect(read().points[2].failure).toMatch(/has been changed since/);

    const one = ballSweep({ vary: { r: 80 } });
    expect((await solve(one, { restart: true })).design.cached).toBe(0);
    await solve(one, { set: { f: '400 MHz' } });
    expect(read().rows('points')[0].mean_vv_dbsm).toBeCloseTo(exactRcs(0.08, 4e8), 2);
  });

  test('knows a mesh by its content, and stops if that changes during a run', async () => {
    const { folder, path, out } = workplace();
    writeFileSync(path, JSON.stringify({ ...file, geometry: { mesh: 'ball.msh' } }));
    const pointsWith = async (content) => {
      writeFileSync(join(folder, 'ball.msh'), content);
      return Points.of(path, await readCase(path), {}, out);
    };
    const all = [await pointsWith('one'), await pointsWith('one'), await pointsWith('other')];
    const [first, same, changed] = all.map((points) => points.at({ r: 80 }));
    expect([same.key === first.key, changed.key === first.key]).toEqual([true, false]);
    await expect(all[0].solve(first, {}, undefined)).rejects.toThrow(/ball.msh: this has changed while/);
  });

  test('shares its folder with ordinary runs and with the user', async () => {
    const { solve, out } = workplace();
    const one = ballSweep({ vary: { r: 80 } });
    mkdirSync(out);
    writeFileSync(join(out, 'notes.txt'), 'mine');
    for (const name of ['points', 'points.csv', 'monostatic.csv']) {
      writeFileSync(join(out, name), 'mine');
      await expect(solve(one)).rejects.toThrow(/did not write this file/);
      rmSync(join(out, name));
    }
    const listed = () => readdirSync(out).filter((name) => !/^(\.|points$|notes.txt$|summary.json$)/.test(name));
    for (const each of [one, ballSweep(), one]) expect((await solve(each)).files.toSorted()).toEqual(listed().sort());
    expect(readFileSync(join(out, 'notes.txt'), 'utf8')).toBe('mine');
  });
});

describe('a measure', () => {
  test.each([
    [{ column: 'vv_dbm' }, /column: the results have no such column. Did you mean "vv_dbsm"/],
    [{ column: 'vv_dbsm', table: 'bistatic' }, /table: the study writes no such table/],
    [{ column: 'vv_dbsm', where: { port: 1 } }, /where.port: .* no such coordinate/],
    [{ column: 'vv_dbsm', where: { frequency: '1 GHz' } }, /where.frequency: no row/],
  ])('that is mistaken is refused before any solve: %j', async (mistaken, cause) => {
    const { solve, out, path } = workplace();
    await expect(solve(ballSweep({ vary: { r: [80, 100] }, measures: { mistaken } }))).rejects.toThrow(cause);
    await expect(checkCase(path)).rejects.toThrow(cause);
    expect(existsSync(out)).toBe(false);
  });

  test('that lacks rows at one point leaves a gap there, and at every point ends the run', async () => {
    const { solve, read } = workplace();
    const vary = { f: ['300 MHz', '400 MHz'] };
    await solve(ballSweep({ vary, measures: { high: { column: 'vv_dbsm', where: { frequency: '400 MHz' } } } }));
    expect(read().rows('points')).toMatchObject([
      { high_dbsm: NaN },
      { high_dbsm: expect.closeTo(exactRcs(0.1, 4e8), 2) },
    ]);
    expect(read().points[0].warnings[0]).toMatch(/"high" has no value: no row/);
    const aside = { column: 'vv_dbsm', where: { phi: 45 } };
    await expect(solve(ballSweep({ vary: { r: [100, 80] }, measures: { aside } }))).rejects.toThrow(
      /where.phi: no row/,
    );
  });
});

test('a sweep whose every point fails says why, and still has a report', async () => {
  const { solve, read, out } = workplace();
  const failure = { name: 'SolveError', message: expect.stringMatching(/No design point could be solved.*above zero/) };
  await expect(solve(ballSweep({ vary: { r: [-1, 0] } }))).rejects.toMatchObject(failure);
  expect(read().summary).toMatchObject({ status: 'failed', design: { points: 2, failed: 2 } });
  expect(JSON.stringify(await composeReport({ folder: out, out: '' }))).toMatch(/0 of 2 points could be solved/);
});
