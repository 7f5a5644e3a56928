import { expect, test } from 'vitest';
import { load, refusal } from '../studies/scratch.ts';

const parameters = { f: 'c0 / wavelength', wavelength: 'width + 70 mm', width: 30, m: 2 };
const frequencies = async (sweep, set = {}) =>
  (await load({ parameters, study: { frequencies: sweep } }, {}, set)).settings.frequencies;
const phis = async (phi) =>
  (await load({ study: { monostatic: { theta: 0, phi } } })).settings.monostatic.map((to) => to.phi);

test.each([
  ['2.58 GHz', 2580000000],
  ['2,4\u00a0GHz', 2.4e9],
  ['1e3MHz', 1e9],
  ['1.5e9', 1.5e9],
  ['f', 2997924580],
  ['c0 / 2 m * m', 299792458],
  ['1 / 4 µs', 250000],
  ['1 GHz + 5', 1000000005],
  ['10 + -2^2 + (-2)^2 * 2^-1', 8],
  ['2^3^2', 512],
  ['c0 / sqrt(4 m^2)', 149896229],
  ['sin(30°) + cos(pi * rad) + atan(1) / deg', 44.5],
])('%s is %d Hz', async (expression, hertz) => expect(await frequencies(expression)).toEqual([hertz]));

test.each([
  ['3 mm', '"3 mm" is a length. Write a frequency'],
  ['3 ghz', 'unknown unit "ghz". Did you mean "GHz"?'],
  ['widht', 'Did you mean "width"?'],
  ['2,400 MHz', 'decimals or thousands'],
  ['1 GHz + 1 mm', 'adds a frequency and a length'],
  ['1 / 0', 'no finite value'],
  ['sin(30)', 'needs an angle with its unit'],
  ['4 - 1j', 'as a pair'],
  ['1 +', 'cannot be read'],
  ['', 'cannot be read'],
  ['5 % 2', 'the operator %'],
  ['Math.PI', 'cannot be read'],
  ['constructor', 'not a parameter'],
  [0, 'not positive'],
  [{ from: 1, to: 2 }, 'either "step" or "count"'],
  [{ from: 1, to: 2, step: 0 }, 'never lead'],
  [{ from: 1, to: 2, count: 1 }, 'from 2 to'],
  [{ from: '1 GHz', to: '2 GHz', step: 0.1 }, 'Check the step and its unit'],
])('the frequencies %j are refused', async (sweep, message) => {
  expect(await refusal(frequencies(sweep))).toMatch(/^case.json, line \d+, study.frequencies/);
  expect(await refusal(frequencies(sweep))).toContain(message);
});

test('--set reaches the parameters that depend on it, and takes the blame for its own mistakes', async () => {
  expect(await frequencies('f', { width: '93 cm' })).toEqual([299792458]);
  expect(await refusal(frequencies('f', { Width: 1 }))).toContain('Did you mean "width"?');
  expect(await refusal(frequencies('f', { width: '1 furlong' }))).toMatch(/^--set width: /);
  expect(await refusal(frequencies('f', { width: 'f' }))).toContain('f → wavelength → width → f');
});

test('a bare number that --set puts in place of a value with a unit keeps its kind', async () => {
  const written = { f: '10 GHz', g: '1 GHz', depth: '1 cm', tilt: '10 deg' };
  const hertz = async (sweep, set) =>
    (await load({ units: 'mm', parameters: written, study: { frequencies: sweep } }, {}, set)).settings.frequencies[0];
  expect(await hertz('c0 / (c0 / f + 0 mm)', { f: 6e9 })).toBe(6e9);
  expect(await hertz('c0 / depth', { depth: 100 })).toBe(2997924580);
  expect(await hertz('g * sin(tilt)', { tilt: 30 })).toBe(5e8);
  expect(await hertz('g', { g: 2e9 })).toBe(2e9);
});

test.each([
  [{ from: -0.3, to: 0.3, step: 0.1 }, [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  [{ from: 0, to: 10, step: 4 }, [0, 4, 8, 10]],
  [{ from: 90, to: 0, step: 45 }, [90, 45, 0]],
  [{ from: 0, to: 'pi * rad', count: 3 }, [0, 90, 180]],
  [{ from: 5, to: 5, count: 1 }, [5]],
  [
    [7, { from: 0, to: 1, count: 2 }],
    [7, 0, 1],
  ],
])('the sweep %j includes both ends', async (sweep, values) => expect(await phis(sweep)).toEqual(values));

test('directions pair every θ with every φ, and fields default to the first incident wave', async () => {
  const bistatic = { incident: { theta: [10, 20], phi: 30 }, theta: [1, 2], phi: [3, 4] };
  const { settings } = await load({ study: { frequencies: [2, 1, 2], bistatic, fields: true } });
  expect(settings.bistatic.observers.map(Object.values).join(' ')).toBe('1,3 1,4 2,3 2,4');
  expect(settings.bistatic.incident).toHaveLength(2);
  expect(settings.fields).toEqual({ incident: { theta: 10, phi: 30 }, frequencies: [2, 1] });
  expect(await refusal(load({ study: { fields: { frequencies: '2 GHz' } } }))).toContain('the nearest, 3 GHz');
  expect(await refusal(load({ study: { monostatic: undefined } }))).toContain('no directions');
});
