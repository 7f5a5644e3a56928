import { describe, expect, it } from 'vitest';
import { heightAbove } from '../../solver/cad/kernel/nearest-point.ts';
import { offsetFormula } from '../../solver/cad/kernel/offset-formula.ts';
import { noticesOfFit } from '../../solver/cad/kernel/spline-cube.ts';
import { findFeatures } from '../../solver/cad/meshing/features.ts';
import { isFolded } from '../../solver/cad/meshing/rims.ts';
import { scaling } from '../../solver/cad/solids/affine.ts';
import { Fields } from '../../solver/cad/solids/fields.ts';
import { readFormula } from '../../solver/cad/solids/formula.ts';
import { directionAt, normalOf } from '../../solver/cad/solids/sphere-map.ts';
import { Scope } from '../../solver/case/scope.ts';
import { InputError } from '../../solver/errors.ts';
import { dot, minus, norm, times } from '../../solver/math/vector.ts';
import { areaOf, build, misses, volumeOf } from '../cad/assemblies.ts';

const { PI, sin, cos, hypot } = Math;
const [x, y, z] = ['sin(theta) * cos(phi)', 'sin(theta) * sin(phi)', 'cos(theta)'];
const site = { at: () => site, error: (message) => new InputError(message) };
const read = (keys, parameters = {}, metres = 1) =>
  readFormula(keys, new Fields(new Scope(parameters, {}, metres, site), site));
const direction = directionAt([50, 200]);

/** ∫∫ f dθ dφ by the midpoint rule. */
function integral(f, steps = 600) {
  let sum = 0;
  for (let i = 0.5; i < steps; i++) for (let j = 0; j < 90; j++) sum += f((i * PI) / steps, (j * PI) / 45);
  return (sum * PI * PI) / (45 * steps);
}

describe('a formula', () => {
  it('takes angles with their unit, parameters, and bare lengths in the unit of the case', () => {
    const { at } = read({ radius: 'a + sin(theta)^2 * cos(2 * phi)' }, { a: '3 mm' }, 1e-3);
    const radius = 1e-3 * (3 + direction[0] ** 2 - direction[1] ** 2);
    expect(norm(minus(at(direction), times(direction, radius)))).toBeLessThan(1e-16);
  });

  it('faces outwards whichever way it runs', () => {
    for (const { at } of [read({ x, y, z }), read({ x: y, y: x, z })])
      expect(dot(normalOf(at, direction), at(direction))).toBeCloseTo(1, 9);
  });

  it('may be a thin curved dish', () => {
    expect(read({ x, y, z: '0.002 * cos(theta) + sin(theta)^2' }).at([0, 0, 1])).toEqual([0, 0, 0.002]);
  });

  it.each([
    [{ radius: '1 / sin(theta)' }, /at θ = 0°, φ = 0°, .* no finite value/],
    [{ radius: '0.5 + cos(theta)' }, /comes to -0.5 at θ = 180°/],
    [{ radius: '1 + sin(theta) * phi / 720 deg' }, /does not close at φ = 360°: θ = 90°, φ = 360° lies 0.5 from/],
    [{ radius: '1 + 0.1 * cos(2 * phi)' }, /does not close at a pole: θ = 0°, φ = 90° lies 0.2 from/],
    [{ x, y, z: 0 }, /folds back at θ = 90°/],
    [{ x, y, z: 'cos(theta) * (sin(theta)^2 - 0.25)' }, /through itself: θ = (29|30|149|150)/],
    [{ x: 1, y: 1, z: 1 }, /encloses nothing/],
    [{ x, z }, /"y" is missing/],
    [{ radius: 1, x }, /"radius" too/],
  ])('refuses %j', (keys, message) => expect(() => read(keys)).toThrow(message));

  it('never hides a parameter', () => {
    expect(() => read({ radius: '2 + cos(theta)' }, { theta: 30 })).toThrow(/"theta" is both an angle/);
    expect(read({ radius: '2 + cos(theta)' }, { phi: 30 }).at([0, 0, 1])).toEqual([0, 0, 3]);
  });

  it('is rounded off at a tip, with a notice, and refused with a step', () => {
    expect(noticesOfFit(read({ radius: 1 }))).toEqual([]);
    expect(noticesOfFit(read({ radius: '1 + 0.1 * sin(theta)' }))[0].message).toMatch(
      /a tip or an edge near θ = (0|1|179)\b/,
    );
    expect(() => noticesOfFit(read({ radius: 'theta < 90 ? 1 : 1.1' }))).toThrow(/a step .* near θ = (89|90)/);
  });

  it('is offset along its normal, unless that passes a centre of curvature', () => {
    const ball = read({ radius: 1 });
    const grown = offsetFormula(ball, scaling([2, 2, -2]), 0.25);
    expect(heightAbove(grown, times(direction, 2), 0)).toBeCloseTo(-0.25, 8);
    expect(offsetFormula(ball, undefined, -1.5)).toBeUndefined();
  });

  it('builds with the volume and the area of a quadrature, and with no rim at its seams', async () => {
    const transforms = [{ type: 'mirror', normal: [1, 1, 0] }];
    const assembly = await build([
      { name: 'egg', type: 'formula', x: `1.2 * ${y}`, y: x, z: `0.9 * ${z}`, transforms },
      { name: 'lobed', type: 'formula', centre: [3, 0, 0], radius: '1 + 0.2 * sin(theta)^3 * cos(3 * phi)' },
    ]);
    const rho = (t, p) => 1 + 0.2 * sin(t) ** 3 * cos(3 * p);
    const slope = (t, p) => 0.6 * sin(t) ** 2 * hypot(cos(t) * cos(3 * p), sin(3 * p));
    const volumes = { egg: (4 * PI * 1.08) / 3, lobed: integral((t, p) => (rho(t, p) ** 3 * sin(t)) / 3) };
    const areas = {
      'egg.surface': integral((t, p) => sin(t) * hypot(0.9 * sin(t) * cos(p), 1.08 * sin(t) * sin(p), 1.2 * cos(t))),
      'lobed.surface': integral((t, p) => rho(t, p) * hypot(rho(t, p), slope(t, p)) * sin(t)),
    };
    expect(misses((key) => volumeOf(assembly, key), volumes, 1e-5)).toEqual({});
    expect(misses((key) => areaOf(assembly, key), areas, 1e-5)).toEqual({});
    const { edges } = findFeatures(assembly.skin, new Set(assembly.faces.map(({ tag }) => tag)));
    expect(edges.length).toBeGreaterThan(24);
    expect(edges.filter(({ sides }) => sides.length !== 2 || isFolded(sides[0].inward, sides[1].inward))).toEqual([]);
  });
});
