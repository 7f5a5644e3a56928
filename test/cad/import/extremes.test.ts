// CAD files that are huge in one respect, and what must survive being written and read.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBrep } from '../../../solver/cad/import/brep.ts';
import { readStep } from '../../../solver/cad/import/step.ts';
import { insideOf } from '../../../solver/cad/import/stl/enclosure.ts';
import { parseBinaryStl, parseTextStl } from '../../../solver/cad/import/stl/parse.ts';
import { nestShells } from '../../../solver/cad/import/stl/shells.ts';
import { volumeOf } from '../../../solver/cad/import/stl/triangles.ts';
import { weld } from '../../../solver/cad/import/stl/weld.ts';
import { book, disc } from '../../mesh/awkward.ts';
import { binaryStl, boxFacets, gridFacets, imported, textStl } from './files.ts';

const welded = (facets, rounding = 1e-9) => weld(Float64Array.from(facets.flat(2)), rounding);
const step = (data) => `ISO-10303-21;HEADER;ENDSEC;DATA;${data};ENDSEC;END-ISO-10303-21;`;

test('facets are read back to the bit, from text and from binary', () => {
  const three = (item) => fc.tuple(item, item, item);
  const coordinate = fc.float({ min: -(2 ** 90), max: 2 ** 90, noNaN: true }).map((x) => x + 0);
  fc.assert(
    fc.property(fc.array(three(three(coordinate)), { minLength: 1 }), (facets) => {
      const expected = { corners: Float64Array.from(facets.flat(2)), starts: [0] };
      expect([parseTextStl(textStl(facets)), parseBinaryStl(binaryStl(facets))]).toEqual([expected, expected]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a ray tells the inside of a ring, also from its planes of symmetry', () => {
  const ring = gridFacets(24, 12, (u, v) => {
    const [a, b] = [u, v].map((share) => 2 * Math.PI * (share % 1));
    return [(3 + Math.cos(b)) * Math.cos(a), (3 + Math.cos(b)) * Math.sin(a), Math.sin(b)];
  });
  const isInside = insideOf(welded(ring));
  const half = fc.integer({ min: -9, max: 9 }).map((k) => k / 2);
  for (const [x, y, height] of fc.sample(fc.tuple(half, half, half), { seed: 1, numRuns: 500 })) {
    const distance = Math.hypot(Math.hypot(x, y) - 3, height / 3);
    if (Math.abs(distance - 1) > 0.1) expect(isInside([x, y, height / 3])).toBe(distance < 1);
  }
});

test('a ray that meets a corner does not decide', () => {
  const isInside = insideOf(welded(boxFacets([0, 0, 0], [1, 1, 1])));
  const below = (depth) => [1 - (depth * Math.SQRT2) / 10, 1 - (depth * Math.LN2) / 7, 1 - depth];
  expect([0.5, 2].map((depth) => isInside(below(depth)))).toEqual([true, false]);
});

test('hundreds of shells within each other are bodies and cavities in turn', () => {
  const shells = Array.from({ length: 200 }, (_, k) => {
    const facets = boxFacets([-k, -k, -k], Array(3).fill(2 * k + 1));
    return welded(k % 2 === 1 ? facets : facets.map((facet) => facet.toReversed()));
  });
  const sides = nestShells(shells).map((body) => body.map((shell) => Math.round(Math.cbrt(volumeOf(shell)))));
  expect(sides).toEqual(Array.from({ length: 100 }, (_, k) => [399 - 4 * k, -397 + 4 * k]));
});

test('thousands of corners that differ by rounding alone are joined', () => {
  const facets = disc(5000).map(([, ...rim], k) => [[k * 1e-19, 0, 0], ...rim]);
  expect(new Set(welded(facets).triangles.map(([centre]) => centre)).size).toBe(1);
});

test('an STL file is refused for absurd coordinates, and for too many pieces', async () => {
  const box = boxFacets([0, 0, 0], [1, 1, 1e35]);
  await expect(imported(textStl(box))).rejects.toThrow(/line \d+ has a coordinate above 1e\+30/);
  await expect(imported(binaryStl(box.slice(8)))).rejects.toThrow(/facet 3 .*absurdly large/);
  await expect(imported(binaryStl(book(10_001)), { open: true })).rejects.toThrow(/10001 pieces/);
});

test('an empty "solid" costs nothing', () => {
  expect(parseTextStl('solid\nendsolid\n'.repeat(1000) + textStl(book(1))).starts).toEqual([0]);
});

test('a STEP file may have huge statements, and its copy reads as itself', () => {
  const { text } = readStep(step(`#1=A('${"''".repeat(30_000)}',${'GLOBAL_UNIT_ASSIGNED_CONTEXT(('.repeat(50_000)}`));
  expect(readStep(text).text).toHaveLength(text.length);
  expect(text.split("'").length % 2).toBe(1);
});

test('a STEP string that is never closed keeps no dot or slash either', () => {
  expect(readStep(step("#1=A('../é.step)")).text).toContain("#1=A('_____step_;");
});

test('a STEP unit without a finite size is refused', () => {
  const entities = `#1=GLOBAL_UNIT_ASSIGNED_CONTEXT((#2));#2=(CONVERSION_BASED_UNIT('A',#3)LENGTH_UNIT());
    #3=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E999),#4);#4=(LENGTH_UNIT()SI_UNIT($,.METRE.))`;
  expect(readStep(step(entities.replace('999', '2'))).unit).toBe(100);
  expect(() => readStep(step(entities))).toThrow(/unit #2 .*has no size/);
});

test('thousands of solids of a BREP file may name one shell', () => {
  const shapes = ['Fa\n', ...Array(20_000).fill('So\n+1 0 '), `Sh\n${'+20002 0 '.repeat(20_000)}`];
  const file = readBrep(`CASCADE Topology V1\nTShapes ${shapes.length}\n${shapes.join('*\n')}*\n\n+1 0\n`);
  expect(file).toMatchObject({ hasSolids: true, hasLooseFaces: false });
});
