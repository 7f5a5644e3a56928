import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { meshWithGmsh } from '../../gmsh.ts';
import { measure, meshDistance } from '../measure.ts';
import { ALL_SHAPES } from '../models.ts';
import { fileReader } from './files.ts';
import { parseRows, writeBinary, writeText } from './rows.ts';

const read = fileReader();
const BOX = `SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 2, 3}; Mesh.MeshSizeMin = 1;
  Physical Volume("résine – 5 €", 1) = {1}; Physical Volume(7) = {1};
  Physical Surface("ends", 4) = {1, 2}; Physical Surface("two sides", 1) = {2, -3}; Physical Curve("rim", 1) = {1};`;
const box = (options = '') => meshWithGmsh(BOX, `-3 -order 2 ${options}`.trim().split(' '));
const text = readFileSync(box(), 'utf8');
const { mesh } = readMsh(box());

test('groups hold the volumes and surfaces that the script put in them', () => {
  expect(mesh.groups.map(({ dimension, tag, name }) => [dimension, tag, name])).toEqual([
    [3, 1, 'résine – 5 €'],
    [3, 7, undefined],
    [2, 1, 'two sides'],
    [2, 4, 'ends'],
    [1, 1, 'rim'],
  ]);
  expect(measure(mesh, 3, 'résine – 5 €')).toBeCloseTo(6, 12);
  expect(measure(mesh, 2, 'ends')).toBeCloseTo(12, 12);
  expect(measure(mesh, 2, 'two sides')).toBeCloseTo(9, 12);
  expect(measure(mesh, 2)).toBeCloseTo(15, 12);
});

test('the counts are those of the file', () => {
  const path = box('-format msh2');
  const { nodes, elements } = parseRows(readFileSync(path, 'utf8'));
  const ofType = (code) => elements.filter(([type]) => type === code).length;
  expect(readMsh(path)).toMatchObject({
    version: '2.2',
    binary: false,
    nodeCount: nodes.length,
    counts: { lines: ofType(8), triangles: ofType(9), tetrahedra: ofType(11), prisms: 0 },
    mesh: { tetrahedra: { count: ofType(11) / 2 } },
    notices: [],
  });
});

describe('every encoding gives the same mesh', () => {
  const formats = ['-format msh2', '-format msh2 -bin', '-format msh40', '-format msh41', '-format msh41 -bin'];
  const extras = ['', ' -save_parametric', ' -part 3 -part_ghosts'];
  test.each(formats.flatMap((format) => extras.map((extra) => format + extra)))('gmsh %s', (options) => {
    const file = readMsh(box(options));
    expect(meshDistance(file.mesh, mesh)).toBeLessThan(1e-14);
    expect(file).toMatchObject({ binary: options.includes('-bin'), notices: [] });
  });

  const rows = parseRows(readFileSync(box('-format msh2'), 'utf8'));
  const ungrouped = read(writeText({ ...rows, elements: rows.elements.map((row) => row.with(1, 0)) })).mesh;
  test.each([
    ['2.2', true, 8],
    ['4.0', false, 8],
    ['4.0', true, 4],
    ['4.1', true, 8],
    ['4.1', false, 4],
  ])('binary %s, big-endian %s, %i-byte sizes', (version, bigEndian, sizeBytes) => {
    expect(meshDistance(read(writeBinary(rows, version, bigEndian, sizeBytes)).mesh, ungrouped)).toBe(0);
  });

  const latin1 = Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');
  test.each([
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows Latin-1', latin1],
    ['no final newline', text.trimEnd()],
    ['blank lines and padding', text.replaceAll('\n', ' \t\n\n  ')],
    ['comments', `$Comments\n$Nodes\n$EndComments\n${text.replace('$Nodes', 'by hand\n$Nodes')}$Mine\n1\n$EndMine`],
    ['a section longer than the window', text.replace('$Nodes', `$Data\n${'1 2.5\n'.repeat(4e5)}$EndData\n$Nodes`)],
  ])('text with %s', (_, contents) => {
    expect(meshDistance(read(contents).mesh, mesh)).toBe(0);
  });
});

test('decimals are read to the last bit, also across the edge of the window', () => {
  const spellings = [String, (x) => x.toPrecision(16), (x) => x.toExponential(17).toUpperCase(), (x) => x.toFixed(9)];
  const doubles = fc.oneof(
    fc.double({ min: -1e6, max: 1e6, noNaN: true }),
    fc.integer().map((n) => n / 7e8),
  );
  const words = fc.sample(doubles, { numRuns: 90_000, seed: 1 }).map((x, i) => spellings[i % 4](x));
  const nodes = Array.from({ length: 30_000 }, (_, i) => [i + 1, ...words.slice(3 * i, 3 * i + 3)]);
  const elements = Array.from({ length: 10_000 }, (_, i) => [2, 0, 3 * i + 1, 3 * i + 2, 3 * i + 3]);
  const { coordinates } = read(writeText({ nodes, elements })).mesh;
  expect(coordinates.toSorted().join()).toBe(Float64Array.from(words, Number).sort().join());
});

test('the mesh does not depend on tags, order in the file, unit or rounding', () => {
  const rows = parseRows(readFileSync(meshWithGmsh(ALL_SHAPES, ['-3', '-order', '2', '-format', 'msh2']), 'utf8'));
  const expected = read(writeText(rows)).mesh;
  const count = rows.nodes.length;
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const tagLists = fc.oneof(
    ...[3 * count, 2 ** 50].map((max) =>
      fc.uniqueArray(fc.noBias(fc.bigInt(0n, BigInt(max)).map(Number)), { minLength: count + 1, maxLength: count + 1 }),
    ),
  );
  const scales = fc.constantFrom(1, 1e-3, 25.4, 1e-6, 1 / 3);
  fc.assert(
    fc.property(shuffled(rows.nodes), shuffled(rows.elements), tagLists, scales, (nodes, elements, tags, scale) => {
      const renumbered = writeText({
        nodes: nodes.map(([tag, ...point]) => [tags[tag], ...point.map((x) => (scale * x).toPrecision(12))]),
        elements: elements.map(([type, group, ...own]) => [type, group, ...own.map((tag) => tags[tag])]),
      });
      expect(meshDistance(read(renumbered).mesh, expected, scale)).toBeLessThan(1e-10 * scale);
    }),
    { numRuns: 20 },
  );
});

test('vertices in the same place are numbered by their surroundings', () => {
  const nodes = [
    [1, 0, 0, 0],
    [2, 0, 1, 0],
    [3, 1, 0, 0],
    [4, 0, 0, 0],
    [5, 0, 1, 0],
    [6, -1, 0, 0],
  ];
  const elements = [
    [2, 0, 1, 2, 3],
    [2, 0, 4, 5, 6],
  ];
  const [a, b] = [nodes, nodes.toReversed()].map((listed) => read(writeText({ nodes: listed, elements })).mesh);
  expect(meshDistance(a, b)).toBe(0);
});

test('groups that format 2.2 lost to SaveAll get a notice', () => {
  const { notices } = readMsh(box('-format msh2 -save_all'));
  expect(notices).toEqual([expect.stringMatching(/no elements: .*"ends".*Mesh.SaveAll/)]);
});

test('a file with only some of the partitions gets a notice', () => {
  const partial = readFileSync(box('-part 2'), 'utf8').replace('$PartitionedEntities\n2', '$PartitionedEntities\n3');
  expect(read(partial).notices).toEqual([expect.stringContaining('only 2 of 3 partitions')]);
});
