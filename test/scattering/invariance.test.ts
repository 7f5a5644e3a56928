import { expect, test } from 'vitest';
import { amplitudes, difference, scatter } from './cases.ts';
import { changeWith, VARIATIONS } from './invariance.ts';
import { onion } from './shapes.ts';

// The validation suite `identities` takes them one by one.
test(`the answer does not change with ${Object.keys(VARIATIONS).join(', ')}`, async () => {
  const all = Object.values(VARIATIONS);
  const edit = (text) => all.reduce((edited, own) => own.edit?.(edited) ?? edited, text);
  expect(await changeWith({ ...Object.assign({}, ...all), edit })).toBeLessThan(1e-8);
});

test('waves that fill several blocks give what they give one by one', async () => {
  const solve = (study) =>
    scatter(onion([0.2], 0.15, 2, false), {
      materials: { m: { epsilon: 3 } },
      regions: { v0: 'm' },
      solver: { order: 2 },
      study,
    });
  const [theta, phi] = [
    { from: 0, to: 180, step: 6 },
    { from: 0, to: 350, step: 10 },
  ];
  const many = await solve({
    monostatic: { theta, phi },
    bistatic: { incident: { theta, phi }, theta: 174, phi: 340 },
  });
  const one = await solve({ monostatic: { theta: 174, phi: 340 } });
  const last = many.monostatic.findIndex((row) => row.theta_deg === 174 && row.phi_deg === 340);
  expect(last).toBeGreaterThan(1024);
  expect(difference(amplitudes([many.monostatic[last]]), amplitudes(one.monostatic))).toBeLessThan(1e-8);
  expect(difference(amplitudes([many.bistatic[last]]), amplitudes(one.monostatic))).toBeLessThan(1e-8);
});
