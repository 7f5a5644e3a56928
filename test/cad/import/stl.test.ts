import { describe, expect, it } from 'vitest';
import { decimate } from '../../../solver/cad/import/stl/decimate.ts';
import { volumeOf } from '../../../solver/cad/import/stl/triangles.ts';
import { weld } from '../../../solver/cad/import/stl/weld.ts';
import { binaryStl, boxFacets, exported, gridFacets, imported, measured, sum, textStl } from './files.ts';

const box = boxFacets([0, 0, 0], [1, 2, 3]);
const flipped = (facets) => facets.map((facet) => facet.toReversed());
const countFaces = ({ bytes }) => bytes.match(/^Fa$/gm).length;
const failure = (promise) => promise.catch((error) => error.findings[0]);

async function expectBodies(file, expected, faces, digits = 9) {
  const { volumes, areas } = await measured(file);
  expect(volumes).toEqual(expected.map((volume) => expect.closeTo(volume, digits)));
  expect(areas).toHaveLength(faces);
}

describe('reading', () => {
  it('gives the same solid from text and binary, in any dialect', async () => {
    const clean = await imported(textStl(box));
    await expectBodies(clean, [6], 6);
    const streamed = binaryStl(box).fill(0, 80, 84);
    for (const content of [
      binaryStl(box, 'solid facet normal'),
      Buffer.concat([binaryStl(box), Buffer.from('\r\n')]),
      streamed,
      textStl(box).toUpperCase(),
      textStl(box).replaceAll('\n', ' '),
      textStl(box).replaceAll('part', 'vertex of a solid'),
      textStl(box, (x) => `0.${x}D+01`),
      textStl(box, (x) => `${x},0`),
    ]) {
      expect(await imported(content)).toEqual(clean);
    }
  });

  it('refuses a damaged file with the place', async () => {
    await expect(imported(binaryStl(box, 'solid').subarray(0, 400))).rejects.toThrow(/cut short.*6 of 12/);
    await expect(imported(textStl(box).replace('vertex 0', 'vertex nan'))).rejects.toThrow(/line 4 /);
    await expect(imported(textStl([box[0].slice(1), ...box]))).rejects.toThrow(/line 7 .*three vertices/);
    await expect(imported(textStl([]))).rejects.toThrow(/no facets/);
  });
});

describe('mending', () => {
  it('bears flipped, repeated and empty facets, T-junctions and rounding', async () => {
    const [[a, b, c], second, ...others] = box;
    const middle = a.map((x, k) => (x + b[k]) / 2);
    const nudged = second.map((point) => point.map((x) => x + 2e-7));
    const facets = [[a, middle, c], [middle, b, c], [a, b, middle], [a, a, b], nudged, ...others.slice(3), others[4]];
    await expectBodies(await imported(textStl([...facets, ...flipped(others.slice(0, 4))])), [6], 6, 5);
  });

  it('turns a body that is inside out', async () => {
    await expectBodies(await imported(textStl(flipped(box))), [6], 6);
  });

  it('tells a cavity from a body within a body', async () => {
    const [outer, core] = [boxFacets([-1, -1, -1], [9, 5, 5]), boxFacets([5, 0, 0], [1, 1, 1])];
    await expectBodies(await imported(binaryStl([...core, ...flipped(box), ...outer])), [225 - 6, 1], 18);
  });

  it('takes "solids" as bodies that may touch, or as patches', async () => {
    const next = boxFacets([1, 0, 0], [2, 2, 3]);
    const mirrored = flipped(box).map((facet) => facet.map(([x, y, z]) => [-x, y, z]));
    await expectBodies(await imported(textStl(next) + textStl(box.slice(0, 5)) + textStl(box.slice(5))), [12, 6], 12);
    await expectBodies(await imported(binaryStl([...box, ...mirrored])), [12], 6);
  });
});

describe('a surface that does not close', () => {
  it('is refused with the place of the leak', async () => {
    const { message, place } = await failure(imported(textStl(box.slice(0, -2)), { units: 0.01 }));
    expect(message).toMatch(/^part\.dat: .*leaks.*4 edges.*"open": true/);
    expect(place[2]).toBeCloseTo(0.03, 12);
  });

  it('is refused with the edge where bodies meet', async () => {
    const { message, place } = await failure(imported(textStl([...box, ...boxFacets([1, 2, 0], [1, 1, 3])])));
    expect(message).toMatch(/not manifold/);
    expect(place).toEqual([1e-3, 2e-3, 1.5e-3]);
  });

  it('is a sheet if it is meant to be open', async () => {
    const { volumes, areas } = await measured(await imported(textStl(box.slice(0, -2)), { open: true }));
    expect([volumes, areas.length, sum(areas)]).toEqual([[], 5, expect.closeTo(20, 9)]);
  });
});

describe('flat faces', () => {
  it('are merged round holes, and take part in Booleans, though tilted and rounded to six digits', async () => {
    const [text] = await exported(
      `Box(1) = {0, 0, 0, 4, 4, 1}; Box(2) = {1, 1, -1, 1, 2, 3};
      BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
      Rotate {{1, 2, 3}, {0, 0, 0}, 1} { Volume{3}; } Mesh.MeshSizeMax = 0.5; Mesh 2;`,
      'stl',
    );
    const file = await imported(text.replace(/-?\d+\.\d+(e-?\d+)?/g, (x) => Number(x).toPrecision(6)));
    const { volumes, areas } = await measured(
      file,
      `Box(9) = {3, -1, -1, 2, 6, 3}; Rotate {{1, 2, 3}, {0, 0, 0}, 1} { Volume{9}; }
      BooleanDifference{ Volume{v()}; Delete; }{ Volume{9}; Delete; } Mesh 3;`,
    );
    expect([countFaces(file), volumes, areas.length]).toEqual([10, [expect.closeTo(10, 3)], 10]);
  });
});

describe('fine facets', () => {
  // A hemisphere of radius 10 on its flat base.
  const dome = gridFacets(60, 100, (u, v) => {
    const polar = Math.min(1.2 * u, 1) * (Math.PI / 2);
    const radius = 10 * Math.sin(polar) * Math.min(1, 6 * (1 - u));
    return [
      radius * Math.cos(2 * Math.PI * v),
      radius * Math.sin(2 * Math.PI * v),
      u > 0.83 ? 0 : 10 * Math.cos(polar),
    ];
  });

  it('are thinned within the tolerance, keeping the volume, the crease and the flat base', async () => {
    const fine = weld(Float64Array.from(dome.flat(2)), 1e-5);
    const coarse = await decimate(fine, 0.05, 1e-5, true);
    expect(coarse.triangles.length).toBeLessThan(dome.length / 10);
    expect(Math.abs(volumeOf(coarse) / volumeOf(fine) - 1)).toBeLessThan(1e-3);
    for (const point of coarse.points) {
      if (point[2] > 1e-12) expect(Math.abs(Math.hypot(...point) - 10)).toBeLessThan(0.05);
      expect(point[2]).toBeGreaterThan(-1e-12);
    }
  });

  it('are thinned unasked, with a notice, and refused if the case keeps too many', async () => {
    const file = await imported(binaryStl(dome));
    expect(countFaces(file)).toBeLessThan(dome.length / 5);
    expect(file.notices).toEqual([expect.stringMatching(/12000 facets.*within 0.03 mm/)]);
    const rough = gridFacets(72, 72, (u, v) => [u, v, Math.sin(1e3 * u * v + u) / 50]);
    await expect(imported(binaryStl(rough), { open: true, tolerance: 0 })).rejects.toThrow(/Raise "tolerance"/);
  });
});
