import { describe, expect, it } from 'vitest';
import { areaOf, box, build, coated, misses, volumeOf } from './assemblies.ts';

const { PI, sqrt, asin } = Math;

async function expectVolumes(solids, volumes, tolerance = 1e-7) {
  const assembly = await build(solids);
  expect(misses((key) => volumeOf(assembly, key), volumes, tolerance)).toEqual({});
  return assembly;
}

describe('a coat of volumes', () => {
  it('lies on primitives layer by layer, at its own thickness however they are scaled', async () => {
    const [tip, t] = [0.1 * sqrt(5), 0.1];
    const height = 2 + t + tip;
    const { volumes, notices } = await expectVolumes(
      [
        { name: 'ball', type: 'sphere', radius: 0.5, transforms: [{ type: 'scale', factor: 2 }], ...coated(t, 2 * t) },
        { name: 'cone', type: 'cone', base: [4, 0, 0], radius: 1, height: 2, ...coated(t) },
        { name: 'ring', type: 'torus', centre: [0, 4, 0], radius: 1, tubeRadius: 0.3, ...coated(t) },
        { name: 'foil', type: 'rectangle', corner: [4, 4, 0], size: [1, 2], ...coated(t) },
      ],
      {
        'ball.coat1': ((4 * PI) / 3) * (1.1 ** 3 - 1),
        'ball.coat2': ((4 * PI) / 3) * (1.3 ** 3 - 1.1 ** 3),
        'cone.coat1': (PI / 12) * (height ** 3 - 8),
        'ring.coat1': 2 * PI ** 2 * (0.16 - 0.09),
        'foil.coat1': 1.2 * 2.2 * 0.2,
      },
    );
    expect(volumes.find(({ key }) => key === 'ball.coat2')?.material).toBe('layer2');
    expect(notices[0]).toMatchObject({
      message: expect.stringMatching(/real volumes/),
      path: ['geometry', 'solids', 0, 'coating'],
    });
  });

  it("obeys Steiner's formula on a spheroid", async () => {
    const [a, b, t, e] = [2, 1, 0.2, sqrt(0.75)];
    const area = 2 * PI * b * (b + (a * asin(e)) / e);
    const meanCurvature = 2 * PI * (a + (b ** 2 * Math.atanh(e)) / (a * e));
    const transforms = [{ type: 'scale', factor: [b, a, b] }];
    await expectVolumes(
      [{ name: 'egg', type: 'sphere', radius: 1, transforms, ...coated(t) }],
      { 'egg.coat1': area * t + meanCurvature * t ** 2 + (4 * PI * t ** 3) / 3 },
      2e-4,
    );
  });

  it('lines a hole whose drill is flush, and fills one that is too narrow', async () => {
    await expectVolumes(
      [
        box('plate', [0, 0, 0], [4, 4, 1]),
        { name: 'wide', type: 'cylinder', base: [1, 1, 0], radius: 0.5, height: 1 },
        { name: 'narrow', type: 'cylinder', base: [3, 3, 0], radius: 0.08, height: 1 },
        box('pocket', [2, 0.5, 0.5], [1, 1, 0.5]),
        { name: 'part', type: 'subtract', of: ['plate', 'wide', 'narrow', 'pocket'], ...coated(0.1) },
      ],
      { 'part.coat1': 1.2 * (4.2 ** 2 - PI * 0.16) - 0.64 * 0.5 - (16 - PI * 0.2564 - 0.5) },
    );
  });

  it('follows unions and inner corners, and yields to other bodies', async () => {
    const profile = [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2].flatMap((u, i, all) => (i % 2 ? [] : [[u, all[i + 1]]]));
    const corner = (2.2 ** 2 - 1) * 1.2 - 3;
    await expectVolumes(
      [
        box('floor', [9, -1, -1], [4, 4, 1]),
        box('a', [0, 0, 0], [2, 1, 1]),
        box('b', [0, 0, 0], [1, 2, 1]),
        { name: 'joined', type: 'union', of: ['a', 'b'], ...coated(0.1) },
        { name: 'drawn', type: 'extrusion', origin: [10, 0, 0], profile, height: 1, ...coated(0.1) },
      ],
      { 'joined.coat1': corner, 'drawn.coat1': corner - 0.1 * (2.2 ** 2 - 1), floor: 16 },
    );
  });
});

describe('a surface impedance', () => {
  const egg = { name: 'egg', type: 'ellipsoid', centre: [9, 0, 0], radii: [1, 2, 3] };

  it('stands in where a volume is too thin or has no offset, and says why', async () => {
    const assembly = await build([
      box('floor', [-1, -1, -1], [3, 3, 1]),
      box('cube', [0, 0, 0], [1, 1, 1], coated(0.001)),
      { ...egg, ...coated(0.1) },
    ]);
    const under = (solid) => assembly.faces.filter(({ coatedBy }) => coatedBy === solid);
    expect(under(1)).toHaveLength(5);
    expect(under(2).reduce((sum, { area }) => sum + area, 0)).toBe(areaOf(assembly, 'egg.surface'));
    expect(assembly.notices.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"cube".*impedance.*thinner/),
      expect.stringMatching(/"egg".*impedance.*not round/),
    ]);
  });

  it('stands in where a part that is only just cut away would grow back as a loose piece', async () => {
    const { notices } = await build([
      box('kept', [0, 0, 0], [1, 1, 1]),
      box('lost', [3, 0, 0.55], [1, 1, 0.3]),
      { name: 'both', type: 'union', of: ['kept', 'lost'] },
      box('tool', [-1, -1, 0.5], [6, 3, 1]),
      { name: 'part', type: 'subtract', of: ['both', 'tool'], ...coated(0.1) },
    ]);
    expect(notices[0].message).toMatch(/impedance.*lies on nothing/);
  });

  it('is not used where the case insists on a volume', async () => {
    const failure = await build([{ ...egg, coating: { ...coated(0.1).coating, as: 'volume' } }]).catch(
      (error) => error,
    );
    expect(failure.findings).toMatchObject([
      { message: expect.stringMatching(/Write "auto"/), path: ['geometry', 'solids', 0, 'coating', 'as'] },
    ]);
  });
});
