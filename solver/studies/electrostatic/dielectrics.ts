// The cells that have a static field, and their permittivities.
import type { Place } from '../../case/document.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { gather, type Finding } from '../../errors.ts';
import { determinant, tabulate } from '../../linalg/small/matrix.ts';
import { complex } from '../../math/complex.ts';
import { METAL, type Material, type Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Dielectrics } from '../../physics/electrostatic/arrangement.ts';

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Given time, charge spreads through anything that conducts at all. */
export function conducts({ conductivity = 0 }: Material): boolean {
  return conductivity > 0;
}

export function isMetalCell({ materials, cellMaterial }: Model, cell: number): boolean {
  return cell >= 0 && (cellMaterial[cell] === METAL || conducts(materials[cellMaterial[cell]]));
}

export function findDielectrics(model: Model, top: Place, notices: Finding[]): Dielectrics {
  const { mesh, topology, materials, cellMaterial } = model;
  const cells = indicesWhere(mesh.tetrahedra.count, (cell) => !isMetalCell(model, cell));
  if (cells.length === 0)
    throw top
      .at('geometry')
      .error(
        'the model has no volume of air or dielectric, and so no room for a field. Mesh the space round the conductors.',
      );
  const permittivities = gather(
    materials.map((material) => (): number[] => {
      const place = top.at('materials', material.name);
      if (!conducts(material)) return staticPermittivity(material, place, notices);
      const message = `"${material.name}" has a conductivity, so in a static field it is a conductor like any metal.`;
      notices.push({ message, path: ['materials', material.name, 'conductivity'] });
      return IDENTITY;
    }),
  );
  return { mesh, topology, cells, cellMedium: cellMaterial, permittivities };
}

function staticPermittivity(material: Material, place: Place, notices: Finding[]): number[] {
  if (material.layer)
    throw place
      .at('matchedLayer')
      .error('a matched layer absorbs waves, and no static field. Take air, and make the outer faces "open".');
  const { epsilon } = material.at(STATIC);
  const tensor = epsilon.map(({ re }) => re);
  const transposed = tensor.map((_, at) => tensor[3 * (at % 3) + Math.floor(at / 3)]);
  const largest = Math.max(...tensor.map(Math.abs));
  if (tensor.some((entry, at) => Math.abs(entry - transposed[at]) > 1e-6 * largest))
    throw place.at('epsilon').error('a static permittivity is symmetric. Make the entries across the diagonal equal.');
  const symmetric = tensor.map((entry, at) => (entry + transposed[at]) / 2);
  const [xx, xy, , , yy] = symmetric;
  const minors = [xx, xx * yy - xy * xy, determinant(tabulate(3, 3, (i, j) => complex(symmetric[3 * i + j]))).re];
  if (!minors.every((minor) => minor > 0))
    throw place
      .at('epsilon')
      .error('a static permittivity is positive in every direction. Give the value at zero frequency.');
  if (epsilon.some(({ im }) => im !== 0))
    notices.push({
      message: `The loss of "${material.name}" plays no part in a static field.`,
      path: ['materials', material.name],
    });
  return symmetric;
}
