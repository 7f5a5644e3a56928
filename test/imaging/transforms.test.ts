import { expect, test } from 'vitest';
import { IMAGING_DEFAULTS } from '../../solver/case/imaging-names.ts';
import { minus, norm } from '../../solver/math/vector.ts';
import { aperturesOf, describeAperture, narrowed } from '../../solver/studies/imaging/aperture.ts';
import { pointOf } from '../../solver/studies/imaging/grid.ts';
import { allAtOnce, amplitudeAt, backProject, expose } from '../../solver/studies/imaging/image.ts';
import { imageLimits, sweepWarnings } from '../../solver/studies/imaging/limits.ts';
import { outlineOn } from '../../solver/studies/imaging/outline.ts';
import { formPicture } from '../../solver/studies/imaging/picture.ts';
import { targetOf } from '../../solver/studies/imaging/target.ts';
import { C, echoesOf, everyPair, lobeOf, profileLobe, PUBLISHED, spaced } from './points.ts';

const BAND = spaced(3e9, 6e9, 21);
const FLAT = [
  { place: [0.21, 0.07, 0], level: -10, phase: 40 },
  { place: [-0.05, -0.19, 0], level: -16, phase: -120 },
  { place: [-0.16, 0.12, 0], level: -22 },
];
const moved = (move) => FLAT.map((point) => ({ ...point, place: move(point.place) }));

function pictureOf(points, frequencies, directions, settings = {}) {
  const returns = echoesOf(points, frequencies, directions);
  const aperture = narrowed(aperturesOf(returns.directions)[0], settings.centre, settings.width);
  const target = targetOf(points.map(({ place }) => place));
  const picture = allAtOnce(formPicture(returns, aperture, target, { ...IMAGING_DEFAULTS, ...settings }));
  return { ...picture, returns, aperture, warnings: sweepWarnings(returns, aperture, target) };
}

test.each(PUBLISHED)('the $window window has its published width and side lobes, along and across', (published) => {
  const along = profileLobe(published);
  expect(along.range).toBeCloseTo(0.4, 9);

  const returns = echoesOf(
    [{ place: [0, 0.4, 0], level: -7 }],
    spaced(9.99e9, 10.01e9, 4),
    everyPair([90], spaced(-2, 2, 128)),
  );
  const [aperture] = aperturesOf(returns.directions);
  const line = { u: { from: 0, step: 1, count: 1 }, v: { from: -2, step: 0.004, count: 1200 } };
  const grid = { origin: [0, 0, 0], axes: [[1, 0, 0], [0, 1, 0]], ...line }; // prettier-ignore
  const levels = allAtOnce(backProject(expose(returns, aperture, 'vv', published), grid));
  const cell = C / 1e10 / 2 / ((4 * (128 / 127) * Math.PI) / 180);
  expect(imageLimits(returns.band, aperture).crossRange.cell / cell).toBeCloseTo(1, 3);
  const across = lobeOf([...levels], 0.004 / cell);
  expect(across.at).toBe(600);

  for (const { top, width, lobe } of [along, across]) {
    expect(Math.abs(top + 7)).toBeLessThan(0.01);
    expect(Math.abs(width - published.width)).toBeLessThan(0.01);
    expect(Math.abs(lobe - published.lobe)).toBeLessThan(0.4);
  }
});

const uneven = (from, to, count) => spaced(0, 1, count).map((t) => from + (to - from) * t * (0.6 + 0.4 * t));

test.each([
  ['a narrow arc', FLAT, BAND, everyPair([90], spaced(20, 60, 21))],
  ['a whole turn with both ends', FLAT, BAND, everyPair([90], spaced(0, 360, 181))],
  [
    'uneven steps, written downwards',
    FLAT,
    uneven(3e9, 6e9, 31).reverse(),
    everyPair([90], uneven(100, 220, 91).reverse()),
  ],
  ['an arc across 0°', FLAT, BAND, everyPair([90], [...spaced(0, 20, 11), ...spaced(340, 358, 10)])],
  ['a sub-aperture across 0°', FLAT, BAND, everyPair([90], spaced(0, 358, 180)), { centre: 5, width: 50 }],
  ['a model far from the origin', moved(([x, y]) => [x + 5, y - 3, 0]), BAND, everyPair([90], spaced(20, 60, 21))],
  ['a cone', moved(([x, y]) => [x, y, 0.3]), BAND, everyPair([50], spaced(-40, 40, 41))],
  ['a sweep of θ', moved(([u, v]) => [-u * Math.sqrt(0.75), -u / 2, v]), BAND, everyPair(spaced(60, 110, 26), [210])],
  ['a sweep through the pole', moved(([u, v]) => [u, 0, v]), BAND, everyPair(spaced(0, 24, 13), [0, 180])],
])('points keep their places and levels over %s', (_, points, frequencies, directions, settings = {}) => {
  const { peaks, warnings } = pictureOf(points, frequencies, directions, { ...settings, dynamicRange: 30 });
  expect(warnings).toEqual([]);
  expect(peaks).toHaveLength(3);
  peaks.forEach(({ place, level }, i) => {
    expect(norm(minus(place, points[i].place))).toBeLessThan(0.002);
    expect(Math.abs(level - points[i].level)).toBeLessThan(0.15);
  });
});

test('each pixel is the plain double sum, and a lone point has no other peak, whatever its side lobes', () => {
  const settings = { ...IMAGING_DEFAULTS, window: 'rectangular', polarisation: 'hh', margin: 0.2 };
  const { grid, levels, peaks, returns, aperture } = pictureOf(
    FLAT.slice(0, 1),
    BAND,
    everyPair([90], spaced(10, 100, 46)),
    settings,
  );
  expect(peaks.map(({ level }) => level)).toEqual([expect.closeTo(-13, 2)]);
  const exposure = expose(returns, aperture, 'hh', settings);
  for (let at = 0; at < levels.length; at += 37) {
    const exact = Math.hypot(...amplitudeAt(exposure, pointOf(grid, at % grid.u.count, Math.floor(at / grid.u.count))));
    expect(Math.abs(10 ** (levels[at] / 20) - exact)).toBeLessThan(1e-3 * 10 ** (-13 / 20));
  }
});

test('on a cone, a point above the plane appears nearer by its height times cot θ', () => {
  const point = { place: [0.1, 0.05, 0.06], level: 0 };
  const [peak] = pictureOf([point], BAND, everyPair([60], spaced(-8, 8, 9)), { height: 0 }).peaks;
  expect(norm(minus(peak.place, [0.1 + 0.06 / Math.sqrt(3), 0.05, 0]))).toBeLessThan(1e-3);
});

test('a point repeats after the unambiguous extent, and the steps that a warning names cure that', () => {
  const coarse = pictureOf(FLAT, spaced(3e9, 6e9, 6), everyPair([90], spaced(-20, 20, 6)));
  const { extent } = imageLimits(coarse.returns.band, coarse.aperture).range;
  const alone = expose(
    echoesOf([FLAT[0]], spaced(3e9, 6e9, 6), everyPair([90], [-0.1, 0, 0.1])),
    aperturesOf(everyPair([90], [-0.1, 0, 0.1]))[0],
    'vv',
    IMAGING_DEFAULTS,
  );
  expect(20 * Math.log10(Math.hypot(...amplitudeAt(alone, [0.21 - extent, 0.07, 0])))).toBeCloseTo(-10, 3);

  expect(coarse.warnings.map(({ path }) => path.at(-1))).toEqual(['frequencies', 'phi']);
  const [megahertz, degrees] = coarse.warnings.map(({ message }) => Number(/Take steps of ([\d.]+)/.exec(message)[1]));
  const counts = [3000 / megahertz, 40 / degrees].map((steps) => Math.ceil(steps) + 1);
  const fine = pictureOf(FLAT, spaced(3e9, 6e9, counts[0]), everyPair([90], spaced(-20, 20, counts[1])), {
    dynamicRange: 20,
  });
  expect([fine.warnings, fine.peaks.length]).toEqual([[], 3]);
});

test('the longest sweep nearest to a plane is imaged, and a gap is told', () => {
  const best = (thetas, phis) => aperturesOf(everyPair(thetas, phis)).slice(0, 1).map(describeAperture);
  expect(best([0, 45, 90, 135], spaced(0, 40, 5))).toEqual(['φ from 0° to 40° at θ = 90°']);
  expect(best(spaced(0, 180, 7), [0, 90, 180])).toEqual(['θ all round at φ = 0°']);
  expect(best([0], spaced(0, 40, 5))).toEqual([]);
  const { warnings } = pictureOf(FLAT, BAND, everyPair([90], [...spaced(0, 10, 6), ...spaced(40, 50, 6)]));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('a gap from 10° to 40°')]);
});

test('a model in symmetry planes counts whole, and a box has the outline of a rectangle', () => {
  expect([...targetOf([[1, 2, 3]], [{ axis: 1, at: 0.5 }], 2)]).toEqual([2, 4, 6, 2, -2, 6]);
  const points = Float32Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [2 * (i & 1), (i >> 1) & 1, i >> 2]));
  const quads = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]]; // prettier-ignore
  const triangles = Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]));
  const ends = outlineOn([[1, 0, 0], [0, 1, 0]], [{ points, triangles }]); // prettier-ignore
  const lines = ends.flatMap((_, i) => (i % 4 ? [] : [[ends.slice(i, i + 2), ends.slice(i + 2, i + 4)].sort()]));
  const drawn = new Set(lines.filter(([a, b]) => `${a}` !== `${b}`).map((line) => line.join(' ')));
  expect([...drawn].sort()).toEqual(['0,0 0,1', '0,0 2,0', '0,1 2,1', '2,0 2,1']);
});
