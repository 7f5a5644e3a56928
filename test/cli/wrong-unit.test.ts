import { expect, test } from 'vitest';
import { scatter } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';

test('a mesh in millimetres that is read as metres comes to an end, with warnings', async () => {
  const plate = shape('Rectangle(1) = {0, 0, 0, 300, 300};', { size: 150, dimension: 2 });
  const { summary } = await scatter(plate, { boundaries: { '*': 'pec' }, solver: { order: 2 } });
  expect(summary.warnings.join('\n')).toMatch(/Check that "units"[^]*too coarse/);
});
