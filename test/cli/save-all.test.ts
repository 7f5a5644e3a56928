import { expect, test } from 'vitest';
import { meshWithGmsh } from '../gmsh.ts';
import { scatter } from '../scattering/cases.ts';

test('a mesh that lost its groups to -save_all is refused with that cause', async () => {
  const geo = 'SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 0.1, 0.1}; Physical Surface("plate") = {1};';
  const mesh = meshWithGmsh(geo, ['-2', '-save_all', '-format', 'msh2']);
  await expect(scatter(mesh, { boundaries: { plate: 'pec' } })).rejects.toThrow(/without -save_all/);
});
