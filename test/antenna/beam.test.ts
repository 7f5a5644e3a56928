// Beams of point dipoles, whose far fields are closed forms. Lengths are in radians of phase.
import { expect, test } from 'vitest';
import { complex, ZERO } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { gridSize } from '../../solver/math/sphere-interpolant.ts';
import { cross, dot } from '../../solver/math/vector.ts';
import { driveArray } from '../../solver/studies/antenna/array.ts';
import { taperOver } from '../../solver/studies/antenna/taper.ts';
import { gridDirection } from '../../solver/studies/far-field/far-field.ts';
import { stepsFor } from '../../solver/studies/far-field/sample.ts';

const DEGREE = Math.PI / 180;
const row = (count, pitch) => Array.from({ length: count }, (_, i) => [pitch * (i - (count - 1) / 2), 0, 0]);

function dipoles(positions, moment = [0, 0, 1], element = () => 1) {
  const steps = stepsFor(Math.max(0.1, ...positions.map((position) => Math.hypot(...position))), 6) + 1;
  const columns = positions.map((position) => {
    const values = new Float64Array(6 * gridSize(steps));
    for (let point = 0; point < gridSize(steps); point++) {
      const [r] = gridDirection(steps, point);
      const wave = [Math.cos, Math.sin].map((part) => element(r) * part(dot(r, position)));
      values.set(
        cross(cross(r, moment), r).flatMap((x) => wave.map((part) => x * part)),
        6 * point,
      );
    }
    return values;
  });
  const s = positions.map(() => positions.map(() => ZERO));
  return { steps, centre: [0, 0, 0], columns, s, positions, frequency: SPEED_OF_LIGHT / (2 * Math.PI) };
}

const directivity = ({ peak, integral }) => (4 * Math.PI * peak.level) / integral;

test('a tilted Hertzian dipole has a directivity of 3/2, a width of 90° and one lobe', () => {
  const { beam } = driveArray(dipoles([[1, 2, -3]], [0.3, 0.5, 0.7]), {});
  expect(directivity(beam)).toBeCloseTo(1.5, 5);
  expect(beam.widths[0]).toBeCloseTo(90, 2);
  expect([beam.widths[1], beam.sideLobe]).toEqual([360, 0]);
});

test('over a ground, it has twice the directivity and half the width', () => {
  const { beam, field } = driveArray({ ...dipoles([[0, 0, 0]]), hasGround: true }, {});
  expect(directivity(beam)).toBeCloseTo(3, 6);
  expect(beam.widths[0]).toBeCloseTo(45, 2);
  expect(field.at({ theta: 91, phi: 0 }).map(({ re, im }) => Math.hypot(re, im))).toEqual([0, 0]);
});

test('a uniform row has the width and the side lobe of sin(Nψ/2) / sin(ψ/2)', () => {
  const { beam } = driveArray(dipoles(row(8, Math.PI)), {});
  const factor = (sine) => (Math.sin(4 * Math.PI * sine) / (8 * Math.sin((Math.PI * sine) / 2))) ** 2;
  expect(factor(Math.sin((beam.widths[1] / 2) * DEGREE))).toBeCloseTo(0.5, 4);
  const firstLobe = Math.max(...Array.from({ length: 1000 }, (_, i) => factor(0.25 + i / 4000)));
  expect(beam.sideLobe / beam.peak.level).toBeCloseTo(firstLobe, 5);
  expect(beam.back / beam.peak.level).toBeCloseTo(1, 5);
});

test.each([6, 7])('a Chebyshev taper over %i elements gives the side lobes that it is asked for', (count) => {
  const { beam } = driveArray(dipoles(row(count, Math.PI)), { taper: 'chebyshev', sideLobes: 32 });
  expect(10 * Math.log10(beam.sideLobe / beam.peak.level)).toBeCloseTo(-32, 2);
});

test.each(['fields', 'positions'])('steering by %s points the beam', (steerBy) => {
  const upward = dipoles(row(6, Math.PI), [0, 1, 0]);
  const { beam, weights } = driveArray(upward, { steer: { theta: 25, phi: 180 }, steerBy });
  expect(beam.peak.radial[0]).toBeCloseTo(-Math.sin(25 * DEGREE), 4);
  expect(Math.atan2(weights[1].im, weights[1].re)).toBeCloseTo(Math.PI * Math.sin(25 * DEGREE), 5);
});

test('a cardioid element gives its ratio of front to back', () => {
  const { beam } = driveArray(
    dipoles(row(4, Math.PI), [0, 0, 1], ([, y]) => 1 + 0.5 * y),
    {},
  );
  expect(beam.angles).toEqual({ theta: 90, phi: 90 });
  expect(beam.peak.level / beam.back).toBeCloseTo(9, 3);
});

test('the active reflection is that of all the waves together', () => {
  const s = [
    [0.1, 0.3],
    [0.3, 0.1],
  ].map((line) => line.map((x) => complex(x)));
  const { active, accepted } = driveArray({ ...dipoles(row(2, 2)), s }, { phases: [0, 180] });
  expect(active[0].re).toBeCloseTo(-0.2, 12);
  expect(accepted).toBeCloseTo(0.96, 12);
});

test('a taper follows the rows and columns of a turned lattice, in any order of the ports', () => {
  const cells = [7, 2, 11, 0, 5, 9, 4, 1, 10, 3, 8, 6].map((n) => [n % 4, Math.floor(n / 4)]);
  const positions = cells.map(([i, j]) => [0.6 * i - 1.6 * j, 5, 0.8 * i + 1.2 * j]);
  expect(taperOver(positions, 'binomial', 25)).toEqual(cells.map(([i, j]) => ([1, 3, 3, 1][i] * [1, 2, 1][j]) / 6));
});
