import { expect, test } from 'vitest';
import { vtuFile } from '../../solver/results/vtu.ts';
import { sharedFloat64 } from '../../solver/parallel/shared.ts';
import { arraysOf } from './read-vtu.ts';

test('a field keeps its points, cells and complex values', () => {
  const points = sharedFloat64([9, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.1]).subarray(1);
  const values = new Float64Array(24);
  values.set([1, 2, 0, -4, 2, 0], 6);
  const quantities = [{ name: 'E<"', unit: 'V/m', components: 3, values }];
  const file = vtuFile({ name: 'fields', points, verticesPerCell: 4, cells: Int32Array.of(0, 1, 3, 2), quantities });
  expect(file.toString()).toContain('NumberOfPoints="4" NumberOfCells="1"');
  expect(arraysOf(file)).toEqual({
    Points: [...points],
    connectivity: [0, 1, 3, 2],
    offsets: [4],
    types: [10],
    'E&#60;&#34;_real': [0, 0, 0, 1, 0, 2, 0, 0, 0, 0, 0, 0],
    'E&#60;&#34;_imaginary': [0, 0, 0, 2, -4, 0, 0, 0, 0, 0, 0, 0],
    'E&#60;&#34;_magnitude': [0, 5, 0, 0],
  });
});

test('an array longer than one piece of base64 is one stream', () => {
  const points = Float64Array.from({ length: 600_000 }, (_, i) => i);
  const arrays = arraysOf(
    vtuFile({ name: '', points, verticesPerCell: 3, cells: Int32Array.of(0, 1, 2), quantities: [] }),
  );
  expect([arrays.Points.at(-1), arrays.types]).toEqual([599_999, [5]]);
});
