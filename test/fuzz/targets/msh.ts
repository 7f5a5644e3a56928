// MSH files, through all that a mesh meets before it is solved: the reader, the scene, the checks and the repairs.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { InputError } from '../../../solver/errors.ts';
import { groupLines } from '../../../solver/mesh/line-groups.ts';
import { readLines } from '../../../solver/mesh/msh/curves.ts';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { prepareMesh } from '../../../solver/mesh/prepare.ts';
import { drawnMesh } from '../../../solver/scene/drawn.ts';
import { flatAxis } from '../../../solver/scene/flat.ts';
import { drawLines } from '../../../solver/scene/lines.ts';
import { buildScene } from '../../../solver/scene/scene.ts';
import { meshWithGmsh } from '../../gmsh.ts';
import { parseRows, writeBinary, writeText, type Rows } from '../../mesh/msh/rows.ts';
import { awkwardNumber, onMatch, onText, place } from '../mutations.ts';
import type { Target } from '../target.ts';

const BASE = `Point(1) = {0, 0, 0}; Extrude {1, 0, 0} { Point{1}; Layers{2}; }
  base() = Extrude {0, 1, 0} { Curve{1}; Layers{1}; RECOMBINE }; Physical Curve("rim") = {1};
  Physical Surface("base") = {base(1)}; Physical Surface(7) = {base(1)};`;
const BLOCK = `${BASE} Extrude {0, 0, 1} { Surface{base(1)}; Layers{1}; RECOMBINE } Physical Volume("block") = {1};`;
const [SHEET, TETRAHEDRA] = [BASE, BLOCK].map((script) => script.replaceAll('RECOMBINE', ''));
const HEXAHEDRA = `${BLOCK.replaceAll('RECOMBINE', 'Recombine;')} Mesh.SecondOrderIncomplete = 1;`;

const made = (script: string, options: string) => readFileSync(meshWithGmsh(script, `-3 ${options}`.split(' ')));
const listed = () => [SHEET, TETRAHEDRA, HEXAHEDRA].map((script) => made(script, '-format msh2 -order 2'));
const rows = () => parseRows(String(made(TETRAHEDRA, '-format msh2')));

const read: Target['read'] = (_, save) => {
  const path = save('model.msh');
  const file = readMsh(path);
  const axis = flatAxis(buildScene(file).bounds);
  if (axis !== undefined) drawLines(drawnMesh(file.mesh), axis, groupLines(readLines(path)));
  try {
    const { mesh, notices, warnings } = prepareMesh(file.mesh, { path, unit: { name: 'm', metres: 1 } });
    assert(mesh.coordinates.every(Number.isFinite));
    for (const { message } of [...notices, ...warnings]) assert.doesNotMatch(message, /NaN|Infinity/);
  } catch (error) {
    if (error instanceof InputError) assert.doesNotMatch(error.findings[0].message, /NaN|Infinity/);
    throw error;
  }
};

const SECTION = /^\$(\w+)\n[^]*?\$End\1\n/gm;
const sections = fc.oneof(
  fc.tuple(place, fc.nat(2)).map(([at, times]) => onMatch(SECTION, at, (section) => section.repeat(times))),
  fc.tuple(place, place).map(([at, other]) => onMatch(SECTION, at, (own, all) => all[other % all.length] + own)),
);

const pick = <Item>(items: Item[], at: number): Item => items[at % items.length];

/** Each keeps the file well formed, and changes the shape that it holds. */
function reshaping<Value>(values: fc.Arbitrary<Value>, change: (rows: Rows, value: Value, ...at: number[]) => unknown) {
  return fc.tuple(values, place, place).map(([value, ...at]) =>
    onText((text) => {
      const given = parseRows(text);
      change(given, value, ...at);
      return writeText(given);
    }),
  );
}

const step = fc.integer({ min: -12, max: 12 }).map((tenths) => tenths / 10);
const shapes = [
  reshaping(fc.oneof(step, awkwardNumber), ({ nodes }, by, at, axis) => (pick(nodes, at)[1 + (axis % 3)] += by)),
  reshaping(awkwardNumber, ({ nodes }, factor, at) => {
    for (const node of nodes) for (let axis = 1 + (at % 3); axis < 4; axis++) node[axis] *= factor;
  }),
  reshaping(place, ({ nodes }, at, other) => pick(nodes, at).splice(1, 3, ...pick(nodes, other).slice(1))),
  reshaping(place, ({ nodes, elements }, node, at, k) => {
    const element = pick(elements, at);
    element[2 + (k % (element.length - 2))] = pick(nodes, node)[0];
  }),
  reshaping(fc.nat(9), ({ elements }, group, at) => elements.push(pick(elements, at).with(1, group))),
  reshaping(place, ({ elements }, at) => elements.splice(at % elements.length, 1)),
  reshaping(
    fc.constantFrom([1, 2], [2, 3], [3, 4], [4, 4], [5, 8], [6, 6], [7, 5], [18, 15], [19, 13], [20, 9], [21, 10]),
    ({ nodes, elements }, [type, size], at, stride) =>
      elements.push([type, 1, ...Array.from({ length: size }, (_, k) => pick(nodes, at + k * stride)[0])]),
  ),
  reshaping(step, ({ nodes, elements }, by) => {
    const offset = Math.max(...nodes.map(([tag]) => tag));
    nodes.push(...nodes.map(([tag, x, y, z]) => [tag + offset, x + by, y, z]));
    elements.push(...elements.map((row) => row.map((value, k) => (k < 2 ? value : value + offset))));
  }),
];

export const MSH_TARGETS: Target[] = [
  {
    name: 'msh',
    seeds: () => [
      ...[SHEET, TETRAHEDRA].map((script) => made(script, '-format msh2')),
      ...['-format msh40', '-format msh41 -part 2 -save_parametric'].map((options) => made(TETRAHEDRA, options)),
      made(SHEET, '-format msh41'),
      Buffer.from(`\ufeff${writeText(rows()).replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    read,
    mutations: [sections],
    quickRuns: 100,
  },
  {
    name: 'msh-binary',
    seeds: () => [
      ...['msh2', 'msh41 -part 2'].map((format) => made(TETRAHEDRA, `-bin -format ${format}`)),
      writeBinary(rows(), '2.2', true, 8),
      writeBinary(rows(), '4.0', false, 8),
      writeBinary(rows(), '4.1', true, 4),
    ],
    read,
    mutations: [sections],
    quickRuns: 80,
  },
  { name: 'mesh-checks', seeds: () => [...listed(), writeText(rows())], read, mutations: shapes, quickRuns: 30 },
];
