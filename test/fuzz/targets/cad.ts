// STL files as far as the solids that are made of them, and what is read of STEP, IGES and BREP before Gmsh sees them.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readStlFile } from '../../../solver/cad/import/read.ts';
import { isStep, readStep } from '../../../solver/cad/import/step.ts';
import { convertStl } from '../../../solver/cad/import/stl/convert.ts';
import { parseTextStl } from '../../../solver/cad/import/stl/parse.ts';
import { binaryStl, boxFaces, boxFacets, gridFacets, iges, textStl } from '../../cad/import/files.ts';
import { awkwardNumber, onMatch, place } from '../mutations.ts';
import type { Target } from '../target.ts';

const box = boxFacets([0, 0, 0], [1, 2, 3]);
const hollow = [...boxFacets([-1, -1, -1], [4, 4, 5]), ...box.map((facet) => facet.toReversed())];
const dome = gridFacets(3, 4, (u, v) => [u, v, u * (1 - u) * v]);

const stlReader =
  (open: boolean, tolerance?: number): Target['read'] =>
  async (_, save) => {
    const facets = readStlFile(save('part.stl'));
    if (facets) assert.doesNotMatch((await convertStl(facets, { metres: 1, open, tolerance })).text, /NaN|Infinity/);
  };

const step = fc.integer({ min: -8, max: 8 }).map((quarters) => quarters / 4);
const VERTEX = /vertex .*\n/g;
const FACET = /facet normal[^]*?endfacet\n/g;
const moved = (text: string, change: (x: number, axis: number) => number) =>
  text.replace(VERTEX, (line) => `vertex ${line.split(' ').slice(1).map(Number).map(change).join(' ')}\n`);

const shapes = [
  fc.tuple(place, place).map(([at, other]) => onMatch(VERTEX, at, (_, all) => all[other % all.length])),
  fc.tuple(place, fc.nat(2)).map(([at, times]) => onMatch(FACET, at, (facet) => facet.repeat(times))),
  place.map((at) => onMatch(FACET, at, (facet) => facet + facet.replace(/(.*vertex.*\n)(.*\n)/, '$2$1'))),
  place.map((at) => onMatch(FACET, at, (facet) => `endsolid\nsolid\n${facet}`)),
  fc.tuple(step, step, step).map((by) => onMatch(/[^]+/g, 0, (all) => all + moved(all, (x, axis) => x + by[axis]))),
  fc
    .tuple(awkwardNumber, fc.nat(2))
    .map(([factor, first]) => onMatch(/[^]+/g, 0, (all) => moved(all, (x, axis) => (axis < first ? x : x * factor)))),
  // One corner of the surface, in every facet that has it.
  fc.tuple(place, fc.oneof(step, awkwardNumber)).map(([at, by]) =>
    onMatch(/[^]+/g, 0, (all) => {
      const lines = all.match(VERTEX)!;
      const line = lines[at % lines.length];
      return all.replaceAll(
        line,
        moved(line, (x, axis) => (axis === at % 3 ? x + by : x)),
      );
    }),
  ),
];

const STEP = `ISO-10303-21;
HEADER; /* A comment; with a 'quote */
FILE_NAME('it''s a.step','2020-01-01',('me'),(''),'','','');
ENDSEC;
DATA;
#1 = MANIFOLD_SOLID_BREP('',#2);
#2 = DOCUMENT('drawing.pdf','',$,#1);
#3 = ( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#4,#9)) REPRESENTATION_CONTEXT('','') );
#4 = ( CONVERSION_BASED_UNIT('FOOT',#5) LENGTH_UNIT() NAMED_UNIT(*) );
#5 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#6);
#6 = ( CONVERSION_BASED_UNIT('INCH',#7) LENGTH_UNIT() NAMED_UNIT(*) );
#7 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#8);
#8 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );
#9 = ( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) );
ENDSEC;
END-ISO-10303-21;
`;

const readExchange: Target['read'] = (_, save) => readStlFile(save('part.dat'));
const brepOf = async (open: boolean) => (await convertStl(parseTextStl(textStl(box)), { metres: 1, open })).text;

export const CAD_TARGETS: Target[] = [
  {
    name: 'stl',
    seeds: () => [textStl(box), textStl(hollow), textStl(box) + textStl(boxFacets([1, 0, 0], [1, 1, 1]))],
    read: stlReader(false),
    mutations: shapes,
    quickRuns: 100,
  },
  {
    name: 'stl-sheet',
    seeds: () => [textStl(dome), textStl(box.slice(3))],
    read: stlReader(true, 0.05),
    mutations: shapes,
    quickRuns: 40,
  },
  {
    name: 'stl-binary',
    seeds: () => [binaryStl(box, 'solid'), binaryStl(hollow).fill(0, 80, 84)],
    read: stlReader(false, 0.05),
    quickRuns: 60,
  },
  {
    name: 'step',
    seeds: () => [STEP],
    read: (input, save) => {
      readExchange(input, save);
      if (!isStep(String(input))) return;
      const { text, unit = 1 } = readStep(String(input));
      assert(unit > 0 && unit < Infinity);
      assert.match(text, /^[\n -~]*$/);
    },
  },
  {
    name: 'iges',
    seeds: () => [iges(boxFaces([0, 0, 0], [1, 2, 3]).slice(5)), iges([], 3, 'FT').replaceAll('\n', '')],
    read: readExchange,
  },
  { name: 'brep', seeds: () => Promise.all([false, true].map(brepOf)), read: readExchange },
];
