import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runGmsh } from '../../solver/cad/gmsh.ts';
import { areaOf, box, build, folder, misses, volumeOf } from './assemblies.ts';

const { PI, sqrt, hypot, asin } = Math;

async function expectMeasures(solids, volumes, areas, { tolerance = 1e-7, rest = {} } = {}) {
  const assembly = await build(solids, rest);
  expect(misses((key) => volumeOf(assembly, key), volumes, tolerance)).toEqual({});
  expect(misses((key) => areaOf(assembly, key), areas, tolerance)).toEqual({});
  return assembly;
}

const square = (half) => [0, 1, 2, 3].map((k) => [k % 3 ? half : -half, k > 1 ? half : -half]);

describe('primitives', () => {
  it('have the volumes and the faces of their formulas', async () => {
    const rho = (1 + 9) / 2;
    await expectMeasures(
      [
        box('box', [0, 0, 0], [1, 2, 3]),
        { name: 'ball', type: 'sphere', centre: [5, 0, 0], radius: 1 },
        { name: 'rod', type: 'cylinder', base: [10, 0, 0], axis: [1, 2, -2], radius: 0.5, height: 2 },
        { name: 'cone', type: 'cone', base: [0, 6, 0], axis: [0, -1, 0], radius: 1, topRadius: 0.5, height: 2 },
        { name: 'ring', type: 'torus', centre: [5, 6, 0], radius: 1, tubeRadius: 0.4 },
        { name: 'shell', type: 'ogive', centre: [10, 6, 0], radius: 1, nose: 3 },
        { name: 'disc', type: 'disc', centre: [0, 0, -2], plane: 'yz', radius: 1 },
      ],
      {
        box: 6,
        ball: (4 * PI) / 3,
        rod: PI / 2,
        cone: (2 * PI * 1.75) / 3,
        ring: 2 * PI ** 2 * 0.16,
        shell: PI * (3 * rho ** 2 - 9 - (rho - 1) * rho ** 2 * asin(3 / rho)),
      },
      {
        'box.xmin': 6,
        'box.ymax': 3,
        'box.zmax': 2,
        box: 22,
        'ball.surface': 4 * PI,
        'rod.side': 2 * PI,
        'rod.top': PI / 4,
        'cone.base': PI,
        'cone.top': PI / 4,
        'cone.side': 1.5 * PI * hypot(2, 0.5),
        'ring.surface': 1.6 * PI ** 2,
        'shell.base': PI,
        'shell.nose': 2 * PI * rho * (3 - (rho - 1) * asin(3 / rho)),
        disc: PI,
      },
    );
  });

  it('number the sides of a profile as it is drawn, whichever way it runs', async () => {
    const profile = [[0, 1], [0, 3], { through: [1, 2], to: [0.6, 1.2] }];
    const slot = [[0, 0], [0, 2], [3, 2], { through: [4, 1], to: [3, 0] }];
    await expectMeasures(
      [
        { name: 'bar', type: 'extrusion', origin: [0, 0, 9], plane: 'zx', profile: slot, height: 2 },
        { name: 'elbow', type: 'revolution', profile: [...square(0.5).map(([u, v]) => [u, v + 2])], angle: 90 },
        { name: 'flap', type: 'polygon', origin: [0, 0, -3], profile },
      ],
      { bar: 12 + PI, elbow: PI },
      {
        'bar.side1': 4,
        'bar.side2': 6,
        'bar.side3': 2 * PI,
        'bar.base': 6 + PI / 2,
        'elbow.side1': 0.75 * PI,
        'elbow.side3': 1.25 * PI,
        'elbow.start': 1,
        'elbow.end': 1,
        flap: (PI - asin(0.6)) / 2 + 0.3,
      },
    );
  });

  it('follow curves, with their corners and their vertical tangents', async () => {
    const wave = Array.from({ length: 16 }, (_, k) => [Math.cos(((k + 1) * PI) / 8), Math.sin(((k + 1) * PI) / 8)]);
    await expectMeasures(
      [
        { name: 'ball', type: 'revolution', profile: [{ u: '2 * t - 1', v: 'sqrt(1 - (2 * t - 1)^2)' }] },
        {
          name: 'roof',
          type: 'polygon',
          origin: [3, 0, 0],
          profile: [{ u: 't', v: '1 - abs(t - 0.3)' }, [1, 0], [0, 0]],
        },
        { name: 'loop', type: 'polygon', origin: [6, 0, 0], profile: [[1, 0], { spline: wave }] },
      ],
      { ball: (4 * PI) / 3 },
      { 'ball.side1': 4 * PI, roof: 1 - 0.045 - 0.245, loop: PI },
      // A cubic through 16 points of a circle is 6e-5 from it.
      { tolerance: 2e-4, rest: { parameters: { t: 5 } } },
    );
  });

  it('include lofts', async () => {
    const sections = [2, 1].map((half, k) => ({ offset: 3 * k, profile: square(half) }));
    await expectMeasures(
      [{ name: 'horn', type: 'loft', sections, ruled: true, transforms: [{ type: 'mirror', normal: [0, 1, 1] }] }],
      { horn: 16 + 8 + 4 },
      { 'horn.base': 16, 'horn.top': 4, 'horn.side': 12 * sqrt(10) },
    );
  });

  it('may be scaled unevenly, and then mesh with no folded element', async () => {
    const profile = [
      { u: '-cos(t * 90 deg)', v: 'sin(t * 90 deg)' },
      { u: '3 * t', v: '1 - t^2' },
    ];
    const transforms = [{ type: 'scale', factor: [1, 1, '1 / 3'] }];
    // OpenCASCADE integrates over rational surfaces with a fixed rule.
    const volume = ((2 * PI) / 3 + (8 * PI) / 5) / 3;
    const solids = [{ name: 'seed', type: 'revolution', axis: [1, 0, 0], profile, transforms }];
    const assembly = await expectMeasures(solids, { seed: volume }, {}, { tolerance: 2e-3 });
    expect(areaOf(assembly, 'seed.side1') + areaOf(assembly, 'seed.side2')).toBeCloseTo(areaOf(assembly, 'seed'));
    const script = `${assembly.script}\nMesh.MeshSizeMax = 4; Mesh.ElementOrder = 2; Mesh 2;`;
    const { lines } = await runGmsh({ script, files: assembly.files });
    expect(Number(/worst distortion = (\S+)/.exec(lines.join('\n'))?.[1])).toBeGreaterThan(0);
  });

  it('are built alike in any unit', async () => {
    const solids = [box('chip', [0, 0, 0], [0.3, 0.2, 0.00001]), box('pad', [0, 0, 0], [0.1, 0.1, 0.01])];
    await expectMeasures(solids, { chip: 5e-25, pad: 1e-22 }, { 'chip.zmax': 5e-14 }, { rest: { units: 'um' } });
  });
});

describe('names', () => {
  const drilled = (x) => [
    box('plate', [0, 0, 0], [4, 4, 1]),
    { name: 'drill', type: 'cylinder', base: [x, 2, 0], radius: 1, height: 1 },
    {
      name: 'part',
      type: 'subtract',
      of: ['plate', 'drill'],
      transforms: [
        { type: 'rotate', axis: [1, 1, 0], angle: 70 },
        { type: 'mirror', normal: [0, 0, 1], about: [0, 0, 3] },
        { type: 'scale', factor: 2 },
      ],
    },
  ];

  it('stay with their faces when the topology changes', async () => {
    const whole = { 'drill.side': 8 * PI, 'plate.xmin': 16, 'plate.zmax': 4 * (16 - PI), 'drill.top': 0 };
    await expectMeasures(drilled(2), { part: 8 * (16 - PI) }, whole);
    await expectMeasures(drilled(0), { part: 8 * (16 - PI / 2) }, { 'drill.side': 4 * PI, 'plate.xmin': 8 });
  });

  it('tell copies apart, and are both given where faces coincide', async () => {
    const transforms = [
      { type: 'linearArray', step: [2, 0, 0], count: 2 },
      { type: 'circularArray', count: 3, about: [0, -3, 0] },
    ];
    const { faces } = await expectMeasures(
      [
        box('post', [0, 0, 0], [1, 1, 2], { transforms }),
        box('a', [0, 0, 5], [2, 1, 1]),
        box('b', [1, 0, 5], [3, 1, 1]),
        { name: 'both', type: 'union', of: ['a', 'b'] },
      ],
      { post: 12, 'post[2]': 6, 'post[2][3]': 2, both: 4 },
      { 'post.zmax': 6, 'post[1][2].zmax': 1, 'a.zmax': 2, 'b.zmax': 3, 'a.xmax': 0, both: 18 },
    );
    expect(faces.find(({ keys }) => keys[0] === 'post[1][2].zmax')?.keys).toEqual([
      ...['post[1][2].zmax', 'post[1].zmax', 'post.zmax'],
      ...['post[1][2]', 'post[1]', 'post'],
    ]);
  });

  it('reach the faces and the bodies of a file', async () => {
    const script = 'SetFactory("OpenCASCADE"); Box(1) = {0,0,0,1,2,3}; Sphere(2) = {1,1,1,0.5}; Save "two.brep";';
    const { outputs } = await runGmsh({ script, outputs: ['two.brep'] });
    writeFileSync(join(folder, 'two.brep'), outputs['two.brep'] as Buffer);
    const transforms = [{ type: 'mirror', normal: [1, 0, 0] }];
    const assembly = await expectMeasures(
      [{ name: 'file', type: 'import', file: 'two.brep', units: 'cm', transforms }],
      { 'file.body1': 1e-6 * (6 - PI / 12), 'file.body2': (1e-6 * PI) / 6 },
      { 'file.face1': 6e-4, 'file.face2': 1e-4 * (6 - PI / 4), 'file.face7': 1e-4 * PI },
    );
    expect(Math.max(...assembly.skin.coordinates.filter((_, i) => i % 3 === 0))).toBeCloseTo(0, 9);
  });
});

describe('bodies and sheets', () => {
  it('give overlaps to the later body, and share the face between', async () => {
    const ball = { name: 'ball', type: 'sphere', centre: [0, 0, 2], radius: 1 };
    const block = box('block', [-2, -2, 0], [4, 4, 2]);
    const { faces } = await expectMeasures([block, ball], { block: 32 - (2 * PI) / 3 }, { 'block.zmax': 16 - PI });
    expect(faces.filter(({ volumes }) => volumes.length === 2).map(({ keys }) => keys)).toEqual([
      ['ball.surface', 'ball', 'block'],
    ]);
    await expectMeasures([ball, block], { block: 32, ball: (2 * PI) / 3 }, { 'ball.surface': 2 * PI });
  });

  it('embed sheets inside, on and out of bodies, under tags that a second run has too', async () => {
    const assembly = await expectMeasures(
      [
        box('slab', [0, 0, 0], [5, 4, 1]),
        box('left', [-3, 0, 0], [1, 1, 1]),
        box('right', [-2, 0, 0], [1, 2, 1]),
        { name: 'ground', type: 'rectangle', corner: [-0.5, 0, 0], size: [6, 4] },
        { name: 'port', type: 'rectangle', plane: 'zx', corner: [2, 2, 0], size: [1, 0.1] },
        { name: 'tab', type: 'rectangle', corner: [4, 1, 0.5], size: [3, 1] },
        { name: 'knife', type: 'rectangle', corner: [-4, -1, 0.25], size: [3.2, 4] },
      ],
      { slab: 20, left: 1, right: 2 },
      { ground: 24, 'slab.zmin': 20, port: 0.1, tab: 3, knife: 12.8, slab: 58 },
    );
    const sides = (key) => assembly.faces.filter(({ keys }) => keys[0] === key).map(({ volumes }) => volumes);
    const slab = assembly.volumes.find(({ key }) => key === 'slab')?.tag;
    expect(sides('port')).toEqual([[slab, slab]]);
    expect(sides('tab').sort()).toEqual([[], [slab, slab]]);
    expect(assembly.volumes).toHaveLength(5);

    const measure = assembly.faces.map(({ tag }) => `a = Mass Surface{${tag}}; Printf("area %.12g", a);`);
    const script = [assembly.script, ...measure, 'Mesh 3;'].join('\n');
    const { lines } = await runGmsh({ script, files: assembly.files });
    const areas = lines.filter((line) => line.startsWith('area')).map((line) => +line.slice(5) * assembly.metres ** 2);
    expect(areas).toEqual(assembly.faces.map(({ area }) => expect.closeTo(area, 9)));
    expect(lines.filter((line) => line.startsWith('Error'))).toEqual([]);
  });

  it('take part in Booleans together', async () => {
    const ball = (name, z) => ({ name, type: 'sphere', centre: [0, 0, z + 0.6], radius: 1 });
    const sheet = (name, z) => ({ name, type: 'rectangle', corner: [-2, -2, z], size: [4, 4] });
    await expectMeasures(
      [
        ...[sheet('a', 0), ball('b', 0), { name: 'holed', type: 'subtract', of: ['a', 'b'] }],
        ...[sheet('c', 3), ball('d', 3), { name: 'round', type: 'intersect', of: ['d', 'c'] }],
        { name: 'e', type: 'disc', centre: [2, 0, 6], radius: 1 },
        ...[sheet('f', 6), { name: 'lobed', type: 'union', of: ['e', 'f'] }],
        ...[ball('g', 8), ball('h', 9), { name: 'lens', type: 'intersect', of: ['g', 'h'] }],
      ],
      { lens: (5 * PI) / 12 },
      { holed: 16 - 0.64 * PI, round: 0.64 * PI, lobed: 16 + PI / 2, 'g.surface': PI, 'h.surface': PI },
      { tolerance: 1e-6 },
    );
  });
});
