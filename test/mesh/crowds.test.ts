// The checks on meshes that would have them try every pair.
import { expect, test } from 'vitest';
import { BoxTree } from '../../solver/mesh/checks/box-tree.ts';
import { CrowdedSearch } from '../../solver/mesh/checks/crowded-search.ts';
import { prepareMesh } from '../../solver/mesh/prepare.ts';
import { block, book, curved, rowsOf, spindle } from './awkward.ts';
import { fileReader } from './msh/files.ts';
import { writeText } from './msh/rows.ts';

const read = fileReader();
const prepare = (simplices) =>
  prepareMesh(read(writeText(rowsOf(simplices))).mesh, { path: 'a.msh', unit: { name: 'm', metres: 1 } });
const pointBoxes = (points) => Float64Array.from(points.flatMap((point) => [...point, ...point]));

test('a crowded search spends what others have left, and then says where it stopped', () => {
  const search = new CrowdedSearch(pointBoxes(Array(1000).fill([1, 2, 3])), 600);
  const meetings = (point) => {
    let count = 0;
    search.search(pointBoxes([point]), () => count++);
    return count;
  };
  expect([meetings([0, 0, 0]), meetings([0, 0, 0]), meetings([1, 2, 3]), search.crowded]).toEqual([
    0,
    0,
    1000,
    undefined,
  ]);
  expect([meetings([1, 2, 3]), meetings([1, 2, 3]), search.crowded]).toEqual([400, 200, [1, 2, 3]]);
});

test('a fan too large to check gets a notice', () => {
  expect(prepare(book(300)).notices).toEqual([]);
  expect(prepare(book(2500)).notices).toEqual([expect.objectContaining({ message: expect.stringMatching(/crowd/) })]);
});

test('boxes are still sorted when one lies far from the others', () => {
  const points = Array.from({ length: 101 }, (_, k) => [(37 * k) % 101, 0, 0]);
  const met = [];
  new BoxTree(pointBoxes([...points, [1e20, 0, 0]])).search(Float64Array.of(0, 0, 0, 200, 0, 0), (k) =>
    met.push(points[k][0]),
  );
  expect(met).toEqual([...points.keys()]);
});

test('a node that hundreds of tetrahedra share is bent back', () => {
  const { notices, warnings } = prepare(spindle(150).map((corners) => curved(corners).with(4, [0.55, 0, 0])));
  expect([notices.map(({ message }) => message), warnings]).toEqual([[expect.stringMatching(/^repaired/)], []]);
});

test("curved tetrahedra with their nodes in VTK's order are refused", () => {
  const cells = block(48).map(curved);
  expect(prepare(cells).warnings).toEqual([]);
  expect(() => prepare(cells.map((nodes) => [...nodes.slice(0, 8), nodes[9], nodes[8]]))).toThrow(/in Gmsh's order/);
});
