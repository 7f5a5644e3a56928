// Files that are huge, or huge in one respect.
import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { listGroups } from '../../../solver/mesh/keys.ts';
import { groupLines } from '../../../solver/mesh/line-groups.ts';
import { elementType } from '../../../solver/mesh/msh/element-types.ts';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { describeExcess } from '../../../solver/mesh/msh/split.ts';
import { mshFile } from '../../../solver/mesh/msh/write.ts';
import { block, book, curved, rowsOf } from '../awkward.ts';
import { fileReader } from './files.ts';
import { writeText } from './rows.ts';

const read = fileReader();
const [triangle] = book(1);
const good = writeText(rowsOf([triangle]));

// Elsewhere the empty rest of the file might take room on the disk.
test.runIf(process.platform === 'linux').each([
  ['bytes', '', 51e9, /larger than 50 GB/],
  ['nodes', '2.2 0 8\n$EndMeshFormat\n$Nodes\n600000000', 9e9, /line 5: .*600000000 nodes.*at most 500000000/],
  ['elements', '4.1 0 8\n$EndMeshFormat\n$Elements\n1 400000000 1 1', 9e9, /400000000 elements/],
  ['entities', '4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 9000000 9000000', 9e9, /18000000 entities/],
  ['names', '2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n2000000', 9e9, /2000000 names/],
])('too many %s are refused from the header', (name, start, size, message) => {
  const path = join(process.env.BORESIGHT_TEST_SCRATCH!, `too-many-${name}.msh`);
  writeFileSync(path, `$MeshFormat\n${start}\n`);
  onTestFinished(() => rmSync(path));
  truncateSync(path, size);
  expect(() => readMsh(path)).toThrow(message);
});

test('one element of order 10 may not raise a million others', () => {
  const list = (code, length) => ({ type: elementType(code), owners: { length } });
  expect(describeExcess([list(4, 1e6), list(46, 1)])).toMatch(/order 10 takes 286000066 nodes/);
  expect(describeExcess([list(17, 3e6)])).toBeUndefined();
  expect(describeExcess([list(5, 6e7)])).toMatch(/360000000 simplices/);
});

test('a coordinate whose square would overflow is refused, unless no element uses it', () => {
  expect(() => read(good.replace('\n1 0', '\n1 1e200'))).toThrow(/coordinate above 1e\+30/);
  expect(read(good.replace('$Nodes\n3', '$Nodes\n4\n9 1e200 0 0')).mesh).toEqual(read(good).mesh);
});

test('a line longer than the window is one line, and messages stay short', () => {
  expect(read(`# ${'a'.repeat(1.5e6)}\n${good}`).mesh).toEqual(read(good).mesh);
  expect(() => read(good.replace('\n1 0', `\n1 ${'1'.repeat(1e6)}x`))).toThrow(/found "1{40}…"/);
  expect(() => read(`${good}$${'a'.repeat(1e5)}\n`)).toThrow(/ends inside \$a{100},/);
});

test('tags of groups that differ only beyond 32 bits are different groups', () => {
  const tags = [1, 2 ** 31, 2 ** 32 + 1];
  const { mesh } = read(writeText(rowsOf(book(3), (k) => tags[k])));
  expect(mesh.groups.map(({ tag, parts }) => [tag, parts.length])).toEqual(tags.map((tag) => [tag, 1]));
});

test('one element may be in thousands of groups', () => {
  const { mesh } = read(writeText(rowsOf(Array(10_000).fill(triangle), (k) => k + 1)));
  expect(mesh.triangles.count).toBe(1);
  expect(listGroups(mesh, 2).filter(({ elements }) => elements === 1)).toHaveLength(10_000);
});

test('curves that share a name are one group, with each of their numbers once', () => {
  const line = (entity, ...tags) => ({ points: triangle, entity, groups: tags.map((tag) => ({ tag, name: 'a' })) });
  const [group] = groupLines([line(1, 5), line(1, 6), line(2, 5)]).groups;
  expect(group).toMatchObject({ aliases: ['a', '5', '6'], parts: [0, 1], elements: 2 });
});

test('a mesh that is written is read back to the bit', () => {
  const size = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
  fc.assert(
    fc.property(fc.tuple(size, size, size), fc.boolean(), (sizes, isCurved) => {
      const cells = block(6).map((corners) => corners.map((point) => point.map((x, axis) => (x - 0.3) * sizes[axis])));
      const text = writeText(rowsOf(isCurved ? cells.map(curved) : cells));
      const mesh = { ...read(text).mesh, entities: [{ dimension: 3, tag: 7, parts: [0] }] };
      const again = read(mshFile(mesh, [{ dimension: 3, name: 'a "b"', tags: [7] }])).mesh;
      expect(again).toEqual({ ...mesh, groups: [{ ...mesh.groups[0], name: 'a "b"' }] });
    }),
    { seed: 1, numRuns: 12 },
  );
});
