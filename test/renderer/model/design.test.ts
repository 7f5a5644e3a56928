import { expect, test } from 'vitest';
import { renameParameter } from '../../../renderer/model/parameters.ts';
import { isStale, meshesAlike } from '../../../renderer/model/stale.ts';

const drawn = (radius = 'd / 2', r = 100) => ({
  units: 'mm',
  parameters: { r, d: '2 * r', mean: '1 GHz' },
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius }] },
  study: { type: 'rcs', frequencies: 'mean', monostatic: { theta: 0, phi: 0 } },
});
const measures = { level: { column: 'vv_dbsm', take: 'mean' } };
const swept = (values, ...rest) => ({ ...drawn(...rest), design: { type: 'sweep', vary: { r: values }, measures } });

test('a sweep stays fresh when a point is applied, and goes stale when its points would differ', () => {
  const solved = swept([90, 110]);
  expect(isStale(solved, swept([90, 110], 'r', 110))).toBe(false);
  expect(isStale(solved, swept([90, 110], 100))).toBe(true);
  expect(isStale(solved, swept([90, 120]))).toBe(true);
  expect(isStale(solved, drawn())).toBe(true);
  expect(isStale(swept(['0.9 * r']), swept(['0.9 * r'], 'r', 90))).toBe(true);
  expect(meshesAlike(solved, drawn())).toBe(true);
  expect(meshesAlike(solved, swept([90, 110], 'r', 110))).toBe(false);
});

test('a parameter is renamed in a design too, and the words of a design are left alone', () => {
  const draft = swept(['0.9 * r']);
  renameParameter(draft, 'r', 'size');
  renameParameter(draft, 'mean', 'f');
  expect(draft.design).toEqual({ type: 'sweep', vary: { size: ['0.9 * size'] }, measures });
});
