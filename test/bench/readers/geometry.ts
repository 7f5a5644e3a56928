// Meshes, CAD files and our own binary files.
import { dirname } from 'node:path';
import { readStlFile } from '../../../solver/cad/import/read.ts';
import { convertStl, weldStl } from '../../../solver/cad/import/stl/convert.ts';
import { groupLines } from '../../../solver/mesh/line-groups.ts';
import { readLines } from '../../../solver/mesh/msh/curves.ts';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { prepareMesh } from '../../../solver/mesh/prepare.ts';
import { readSolutionFile, solutionFile } from '../../../solver/results/solution-files.ts';
import { buildScene } from '../../../solver/scene/scene.ts';
import { binaryStl, boxFaces, boxFacets, gridFacets, iges, textStl } from '../../cad/import/files.ts';
import { block, book, curved, disc, grains, rowsOf, spindle } from '../../mesh/awkward.ts';
import { writeBinary, writeText } from '../../mesh/msh/rows.ts';
import type { Growth } from './growth.ts';

const times = (length: number, item) => Array.from({ length }, (_, k) => item(k));
const own = (k: number) => k + 1;
const mesh = (...given: Parameters<typeof rowsOf>) => writeText(rowsOf(...given));
const ONE = mesh(book(1));

const check = (path) => prepareMesh(readMsh(path).mesh, { path, unit: { name: 'm', metres: 1 } });
const draw = (path) => buildScene(readMsh(path));
/** The tolerance is given, or only the larger of two files would be thinned. */
const convert = (tolerance: number) => (path) => convertStl(readStlFile(path)!, { metres: 1, open: false, tolerance });

function sparse(n: number): string {
  const { nodes, elements } = rowsOf(block(n));
  return writeText({
    nodes: nodes.map(([tag, ...point]) => [tag * 2 ** 32, ...point]),
    elements: elements.map((row) => row.map((value, k) => (k < 2 ? value : value * 2 ** 32))),
  });
}

const torus = (n: number) => {
  const side = Math.round(Math.sqrt(n / 2));
  return gridFacets(side, side, (u, v) => {
    const [a, b] = [u, v].map((share) => 2 * Math.PI * (share % 1));
    return [(3 + Math.cos(b)) * Math.cos(a), (3 + Math.cos(b)) * Math.sin(a), Math.sin(b)];
  });
};
const cone = (n: number) =>
  disc(n).flatMap(([centre, a, b]) => [
    [centre, b, a],
    [[0, 0, 1], a, b],
  ]);
const cubes = (n: number, size = 0.5) =>
  times(n, (k) =>
    boxFacets(
      [3, 0, 0].map((x, axis) => x + size * 2 * (Math.floor(k / 10 ** axis) % 10)),
      [size, size, size],
    ),
  );
const nested = (n: number) => times(n, (k) => boxFacets([-k, -k, -k], [2 * k + 1, 2 * k + 1, 2 * k + 1])).flat();
const step = (data: string) => `ISO-10303-21;HEADER;ENDSEC;DATA;\n${data}\nENDSEC;END-ISO-10303-21;`;
const brep = (shapes: string[]) => `CASCADE Topology V1\nTShapes ${shapes.length}\n${shapes.join('*\n')}*\n\n+1 0\n`;

// prettier-ignore
const ROWS: [name: string, n: number, make: Growth['make'], read: Growth['read'], refusal?: RegExp][] = [
  ['MSH, text, with the checks', 10_000, (n) => mesh(block(n)), check],
  ['MSH, binary, a block for each element', 4000, (n) => writeBinary(rowsOf(block(n)), '4.1', false, 8), (path) => readMsh(path)],
  ['MSH, curved, with the scene', 2000, (n) => mesh(block(n).map(curved)), draw],
  ['MSH, tags 2³² apart', 8000, sparse, (path) => readMsh(path)],
  ['MSH, a group for each element, with the scene', 750, (n) => mesh(block(n), own), draw],
  ['MSH, one element in many groups', 3000, (n) => mesh(times(n, () => book(1)[0]), own), check],
  ['MSH, many sections', 5000, (n) => ONE + times(n, (k) => `$PhysicalNames\n1\n2 ${k} "a"\n$EndPhysicalNames\n`).join(''), draw],
  ['MSH, many named curves', 2000, (n) => `${mesh(book(n).map((points) => points.slice(1)), own)}$PhysicalNames\n${n}\n${times(n, (k) => `1 ${k} "a"\n`).join('')}$EndPhysicalNames\n`, (path) => groupLines(readLines(path))],
  ['MSH, one huge line', 4e6, (n) => `#${'a'.repeat(n)}\n${ONE}`, draw],
  ['MSH, one huge word', 1e5, (n) => ONE.replace('\n1 0', `\n1 ${'1'.repeat(n)}x`), draw, /expected a number/],
  ['MSH, a fan on one vertex', 2500, (n) => mesh(disc(n)), check],
  ['MSH, a fan on one edge', 2500, (n) => mesh(book(n)), check],
  ['MSH, a fan of curved tetrahedra on one edge', 500, (n) => mesh(spindle(n).map(curved).map((points) => points.with(4, [0.55, 0, 0]))), check],
  ['MSH, coincident nodes', 2000, (n) => mesh(times(n, () => book(1)[0]), () => 1, false), check],
  ['MSH, many bodies, with the checks', 1000, (n) => mesh(grains(n)), check],
  ['MSH, many bodies, with the scene', 500, (n) => mesh(grains(n)), draw],
  ['STL, text', 4000, (n) => textStl(torus(n)), readStlFile],
  ['STL, binary, thinned and made into a solid', 1500, (n) => binaryStl(torus(n)), convert(0.03)],
  ['STL, a fan on one vertex', 800, (n) => binaryStl(cone(n)), convert(0)],
  ['STL, a fan on one edge', 1500, (n) => binaryStl(book(n)), (path) => weldStl(readStlFile(path)!)],
  ['STL, many "solids"', 100, (n) => cubes(n).map((cube) => textStl(cube)).join(''), (path) => weldStl(readStlFile(path)!)],
  ['STL, many bodies within one', 20, (n) => binaryStl([...torus(30 * n), ...cubes(n, 0.02).flat()]), convert(0)],
  ['STL, bodies within bodies', 24, (n) => binaryStl(nested(n)), convert(0)],
  ['STEP', 10_000, (n) => step(times(n, (k) => `#${k} = CARTESIAN_POINT('',(${k}.,0.,1.));`).join('\n')), readStlFile],
  ['STEP, one huge statement', 20_000, (n) => step(`#1=A('${"''".repeat(n)}',${'GLOBAL_UNIT_ASSIGNED_CONTEXT(('.repeat(n)};`), readStlFile],
  ['IGES', 1000, (n) => iges(times(n, () => boxFaces([0, 0, 0], [1, 1, 1])[0])), readStlFile],
  ['BREP, many solids of one shell', 10_000, (n) => brep([...times(n, () => `So\n+1 0 `), `Sh\n${'+2 0 '.repeat(n)}`]), readStlFile],
  ['Kept solution', 3e5, (n) => solutionFile({ values: new Float64Array(n), names: times(n / 30, String) }), (path) => readSolutionFile(dirname(path), 'input')],
];

export const GEOMETRY: Growth[] = ROWS.map(([name, n, make, read, refusal]) => ({ name, n, make, read, refusal }));
