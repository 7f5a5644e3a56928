import { describe, expect, test } from 'vitest';
import { complex, magnitude, subtract } from '../../solver/math/complex.ts';
import { outlineOf } from '../../solver/section/outline.ts';
import { shape } from '../scattering/shapes.ts';
import { amplitudeOf, COATED, rod, sectionFile, seriesErrors, solveSection } from './cases.ts';

const K = 2;
const { cylinder, materials, drawn } = COATED;
const RING =
  'Disk(1) = {0, 0, 0, 1}; Disk(2) = {0, 0, 0, 0.7}; BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};';
const solve = (settings, study = {}) =>
  solveSection(sectionFile(K, { ...settings, study: { accuracy: 1e-4, ...study } }));

describe('against the series', () => {
  test.each(['auto', 'spectral', 'bernstein'])('a coated rod, by the %s algorithm', async (algorithm) => {
    const probes = [{ name: 'metal', at: [0.1, 0, 0] }];
    const found = await solve({ ...drawn, materials, probes }, { algorithm });
    expect(seriesErrors(found.widths, cylinder, K).relative).toBeLessThan(1e-4);
    expect(Object.entries(found.probes[0]).filter(([key, value]) => /_(re|im)/.test(key) && value === 0)).toHaveLength(
      4,
    );
  });

  test('a flat mesh, whose line group is an impedance', async () => {
    const groups =
      'Physical Surface("ring") = {3}; Physical Curve("wall") = Curve In BoundingBox{-0.8, -0.8, -1, 0.8, 0.8, 1};';
    const geometry = { mesh: shape(RING + groups, { size: 0.3, order: 4, dimension: 2 }) };
    const boundaries = { wall: { type: 'impedance', ohms: [120, 40] } };
    const { widths } = await solve(
      { geometry, materials, regions: { ring: 'coat' }, boundaries },
      { interface: 'gmres' },
    );
    const lined = { ...cylinder, core: { radius: 0.7, wall: complex(120, 40) } };
    expect(seriesErrors(widths, lined, K).relative).toBeLessThan(1e-4);
  });

  test('the cut of a mesh of tetrahedra, round a void', async () => {
    const tube = 'Cylinder(1) = {0, 0, 0, 0.6, 0, 0, 1}; Cylinder(2) = {0, 0, 0, 0.6, 0, 0, 0.7};';
    const geo = `${tube} BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;}; Physical Volume("tube") = {3};`;
    const geometry = { mesh: shape(geo, { size: 0.35, order: 3 }) };
    const { widths } = await solve({ geometry, materials, regions: { tube: 'coat' } }, { plane: 'yz', accuracy: 1e-3 });
    expect(seriesErrors(widths, cylinder, K).relative).toBeLessThan(1e-3);
  });

  // A coat that is stretched along the radius, with the tensors of that stretch, scatters as the space that it stands for.
  test('a graded anisotropic shell that makes a rod look thinner', async () => {
    const where = { s: '1.6 - 0.6 m / r', c: 'cos(phi)', n: 'sin(phi)', a: 's / 1.6', b: '1.6 / s' };
    const mixed = '(a - b) * c * n';
    const tensor = [
      ['a * c^2 + b * n^2', mixed, 0],
      [mixed, 'a * n^2 + b * c^2', 0],
      [0, 0, '1.6 * s'],
    ];
    const { widths } = await solve({ ...drawn, materials: { coat: { epsilon: tensor, mu: tensor, where } } });
    expect(seriesErrors(widths, { core: { radius: 0.52, wall: 'pec' }, layers: [] }, K).relative).toBeLessThan(1e-4);
  });
});

test('a thin strip, with its singular edges, is reciprocal', async () => {
  const geo =
    'Point(1) = {-1, 0, 0}; Point(2) = {0.4, 0.1, 0}; Point(3) = {1, 0.9, 0}; Line(1) = {1, 2}; Line(2) = {2, 3};';
  const bent = `${geo} Extrude {0, 0, 1} { Curve{1, 2}; } Physical Surface("strip") = Surface{:};`;
  const geometry = { mesh: shape(bent, { size: 1, dimension: 2 }) };
  const bistatic = { incident: { phi: [20, 130] }, phi: [20, 130] };
  const { widths } = await solve({ geometry, boundaries: { strip: 'pec' } }, { bistatic });
  for (const polarisation of ['tm', 'te']) {
    const [there, back] = [1, 2].map((row) => amplitudeOf(widths[row], polarisation));
    expect(magnitude(subtract(there, back)) / magnitude(there)).toBeLessThan(1e-4);
  }
});

describe('bad input', () => {
  const lens = { geometry: { solids: [rod('lens', 1)] }, regions: { lens: 'glass' } };

  test('an expression that is not finite is shown where it is not', async () => {
    const error = await solve({ ...lens, materials: { glass: { epsilon: '2 + sqrt(0.5 - x / (1 m))' } } }).catch(
      (own) => own,
    );
    expect(error.findings[0].path).toEqual(['materials', 'glass', 'epsilon']);
    expect(error.findings[0].place[0]).toBeGreaterThan(0.5);
  });

  test('so is a pole that no sample would hit', async () => {
    const epsilon = '2 + 0.1 m / sqrt((x - 0.3141 m)^2 + (y + 0.2718 m)^2)';
    const error = await solve({ ...lens, materials: { glass: { epsilon } } }).catch((own) => own);
    expect(error.findings[0].place).toEqual([expect.closeTo(0.3141, 6), expect.closeTo(-0.2718, 6), 1]);
  });

  test('a plane that misses the model says so', async () => {
    await expect(solve({ ...lens, materials: { glass: { epsilon: 2 } } }, { at: 7 })).rejects.toThrow(/meets nothing/);
  });

  test.each([
    [
      'open',
      [
        [0, 0],
        [2, 0],
        [2, 2],
        [0, 1],
      ],
      /open at 0,[01]$/,
    ],
    [
      'crossing',
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
        [0, 0],
      ],
      /crossing at 1,1$/,
    ],
  ])('an outline that is %s', (_, points, expected) => {
    const curves = points.slice(1).map((to, i) => ({ curve: [points[i], to], bodies: [0] }));
    expect(() => outlineOf(curves, (fault, place) => new Error(`${fault} at ${place}`))).toThrow(expected);
  });
});
