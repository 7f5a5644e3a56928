import { expect, test } from 'vitest';
import { currentBeside, readField, sharingScale } from '../../../renderer/viewport/field-reading.ts';
import { patternShape, sliceShape } from '../../../renderer/viewport/field-shapes.ts';
import { formatNumber, ticks } from '../../../renderer/viewport/numbers.ts';
import { incidentWave, sweepShape } from '../../../renderer/viewport/set-up-drawings.ts';
import { roundStep } from '../../../solver/results/levels.ts';

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const quantity = (name, components, values) => ({ name, unit: 'V/m', components, values: Float64Array.from(values) });
const settings = {
  show: 'slice',
  field: 'E',
  polarisation: 'v',
  component: 'all',
  form: 'magnitude',
  scale: 'linear',
  map: 'viridis',
};
const sphere = { centre: [0, 0, 0], radius: 1 };

// 2 exp(−jkz) x̂ at kz = 0°, 90° and 180°.
const wave = { quantities: [quantity('E_v', 3, [2, 0, 0, 0, 0, 0, 0, -2, 0, 0, 0, 0, -2, 0, 0, 0, 0, 0])] };

test('the crest of exp(−jkz) travels towards +z as the phase grows, in a range that stays', () => {
  const { atPhase, scale } = readField(wave, { ...settings, form: 'instant', component: 'x', scale: 'decibels' });
  expect([...atPhase(0)]).toEqual(near([2, 0, -2]));
  expect([...atPhase(90)]).toEqual(near([0, 2, 0]));
  expect(scale).toMatchObject({ map: 'diverging', unit: 'V/m', range: [-2, 2] });
});

test('a slice shares its scale with the current of the same unit, and the range holds both', () => {
  const beside = (field) => currentBeside({ ...settings, surface: 'currents', field });
  expect(['H', 'E', 'Es'].map(beside)).toEqual(['J', 'M', undefined]);
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const skin = {
    points,
    cells: [0, 1, 2],
    quantities: [
      quantity(
        'M_v',
        3,
        points
          .map(
            (_, i) =>
              [
                [3, 0],
                [0, 4],
                [0, 0],
              ][i % 3],
          )
          .flat(),
      ),
    ],
  };
  const current = readField(skin, { ...settings, show: 'currents', current: 'M' });
  const { scale } = sharingScale(readField(wave, settings), current);
  expect(scale).toMatchObject({ name: 'Total field |E| and |M|', range: [0, 5] });
});

test("the range of a strip's current does not follow the points that crowd at its edge", () => {
  // 1 / √x on 0 < x ≤ 1 is below 1 / √0.1 = 3.2 on nine tenths of the area, and reaches 40,000 at the first point.
  const xs = Array.from({ length: 200 }, (_, i) => ((i + 1) / 200) ** 4);
  const strip = {
    points: xs.flatMap((x) => [x, 0, 0, x, 1, 0]),
    cells: xs.slice(1).flatMap((_, i) => [0, 2, 1, 1, 2, 3].map((corner) => 2 * i + corner)),
    quantities: [
      quantity(
        'J_v',
        1,
        xs.flatMap((x) => [x ** -0.5, 0, x ** -0.5, 0]),
      ),
    ],
  };
  const [, top] = readField(strip, { ...settings, show: 'currents', current: 'J' }).scale.range;
  expect(top / (2 / Math.sqrt(0.1))).toSatisfy((ratio) => ratio > 0.98 && ratio < 1.1);
});

test('a magnitude of 2 is 6.02 dB, and an empty component still has a range', () => {
  const { peaks, scale } = readField(wave, { ...settings, scale: 'decibels' });
  expect([...peaks]).toEqual(near([6.0206, 6.0206, 6.0206]));
  expect(scale).toMatchObject({ unit: 'dBV/m', range: [-10, 10] });
  for (const kind of ['linear', 'decibels']) {
    const { isZero, scale: empty } = readField(wave, { ...settings, component: 'y', scale: kind });
    expect(isZero).toBe(true);
    expect(empty.range[1]).toBeGreaterThan(empty.range[0]);
  }
});

test('an amplitude of a/2 is the cross section πa² of a large sphere, and the parts add up', () => {
  const pattern = { quantities: [quantity('F_v', 2, [0.3, 0, 0, 0.4])] };
  const area = (part) => 10 ** (readField(pattern, { ...settings, show: 'pattern', part }).peaks[0] / 10);
  expect(['total', 'theta', 'phi'].map(area)).toEqual(near([Math.PI, 0.36 * Math.PI, 0.64 * Math.PI]));
});

test("the pattern's radius is linear in decibels, and never negative", () => {
  const field = { points: [1, 0, 0, 0, 1, 0, 0, 0, 1], cells: [0, 1, 2] };
  const { points } = patternShape(field, Float32Array.of(0, -10, -70), [-40, 0], { centre: [5, 0, 0], radius: 4 });
  expect([...points]).toEqual([9, 0, 0, 5, 3, 0, 5, 0, 0]);
});

test("a slice is in the mesh's unit, and has a hole where no field is", () => {
  const field = {
    points: [0, 0, 0, 0.001, 0, 0, 0, 0.001, 0, 0.001, 0.001, 0],
    cells: Int32Array.of(0, 1, 2, 1, 3, 2),
    quantities: [quantity('E_v', 1, [0, 0, 0, 0, 0, 0, 1, 0])],
  };
  const { points, triangles } = sliceShape(field, 1e-3);
  expect([...triangles]).toEqual([1, 3, 2]);
  expect([...points.slice(9)]).toEqual([1, 1, 0]);
});

test('a wave from +x flies towards the model, with V down and H along +y', () => {
  const tips = incidentWave(sphere, { theta: 90, phi: 0 }, 2, ['v', 'h']).drawings.map(({ shape }) =>
    [...shape.points.slice(-3)].map((x, i) => Math.sign(Math.round(1e3 * (x - shape.points[i]))) + 0),
  );
  expect(tips).toEqual([[-1, 0, 0], [0, 0, -1], [0, 1, 0]]); // prettier-ignore
});

test('a sweep of half the horizon is drawn on that half alone', () => {
  const { points } = sweepShape(sphere, { theta: [90], phi: Array.from({ length: 1801 }, (_, i) => i / 10) });
  const extent = (axis) => [Math.min, Math.max].map((end) => end(...points.filter((_, i) => i % 3 === axis)));
  expect([0, 1, 2].flatMap(extent)).toEqual(near([-1, 1, 0, 1, 0, 0], 1));
});

test('two cuts are not joined by arcs', () => {
  const { points } = sweepShape(sphere, { theta: [0, 10, 20, 30, 40], phi: [0, 90] });
  for (let i = 0; i < points.length; i += 3) expect(points[i] * points[i + 1]).toBeCloseTo(0, 6);
});

test('scales have round numbers', () => {
  expect([0.0031, 1, 19.9, 700].map(roundStep)).toEqual(near([0.002, 1, 10, 500], 9));
  expect(ticks([-41, 3]).map((value) => formatNumber(value))).toEqual(['−41', '−30', '−20', '−10', '3']);
});
