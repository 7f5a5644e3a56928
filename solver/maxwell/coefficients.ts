// Materials and boundaries as coefficients of the weak form
//
//   ∫ curl v · μ⁻¹ curl E − k² v · ε E  +  Σ jk (η / Z) ∫ v · E on each side of an impedance, and once on a sheet.
//
// In air, an opaque sheet of impedance Z is a net electric current through Z / 2 and a net magnetic one through 2 Z.
import type { Loads } from '../bem/assemble.ts';
import { massMatrix } from '../bem/local-matrices.ts';
import { buildPatches } from '../bem/patches.ts';
import type { VolumeForm } from '../fem/element-matrices.ts';
import { EntryList, type Entries } from '../linalg/sparse/entries.ts';
import { add, complex, divide, magnitude, multiply, scale, subtract, ZERO, type Complex } from '../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';
import { traceOn } from './carriers.ts';
import type { Discretisation } from './discretisation.ts';
import { isSheet, planeUnder, type Domain } from './domain.ts';
import type { Model, Tensor } from './model.ts';

export function invert(tensor: Tensor): Tensor {
  const at = (i: number, j: number): Complex => tensor[3 * (i % 3) + (j % 3)];
  const cofactor = (i: number, j: number): Complex =>
    subtract(multiply(at(i + 1, j + 1), at(i + 2, j + 2)), multiply(at(i + 1, j + 2), at(i + 2, j + 1)));
  const determinant = [0, 1, 2].map((j) => multiply(at(0, j), cofactor(0, j))).reduce(add);
  return tensor.map((_, entry) => divide(cofactor(entry % 3, Math.floor(entry / 3)), determinant));
}

/** Reciprocal media have symmetric tensors, and then the whole system is symmetric. */
export function isReciprocal({ materials }: Pick<Model, 'materials'>, frequency: number): boolean {
  return materials
    .flatMap((material) => Object.values(material.at(frequency)))
    .every((tensor) => {
      const rounding = 1e-13 * Math.max(...tensor.map(magnitude));
      return [1, 2, 5].every(
        (i) => magnitude(subtract(tensor[i], tensor[3 * (i % 3) + Math.floor(i / 3)])) <= rounding,
      );
    });
}

export function volumeForm({ mesh, materials, cellMaterial }: Model, frequency: number): VolumeForm {
  const media = materials.flatMap((material) => {
    const { epsilon, mu } = material.at(frequency);
    const entries = [...epsilon.map((entry) => scale(entry, -(wavenumber(frequency) ** 2))), ...invert(mu)];
    return [...entries.map(({ re }) => re), ...entries.map(({ im }) => im)];
  });
  const cellMedium = cellMaterial.buffer instanceof SharedArrayBuffer ? cellMaterial : sharedInt32(cellMaterial);
  return { mesh, cellMedium, media: Float64Array.from(media) };
}

function admittanceLoad(ohms: Complex, k: number): Complex {
  return divide(complex(0, k * VACUUM_IMPEDANCE), ohms);
}

/** The impedances and sheets as the cells beside them see them. */
export function volumeLoads(
  { model, domain, carriers, numbering }: Pick<Discretisation, 'model' | 'domain' | 'carriers' | 'numbering'>,
  frequency: number,
): Entries {
  const loaded: { side: number; load: Complex }[] = [];
  domain.boundary.forEach((boundary, face) => {
    if (!('ohms' in boundary)) return;
    const load = admittanceLoad(boundary.ohms(frequency), wavenumber(frequency));
    const sides = [2 * face, 2 * face + 1].filter((side) => domain.medium[side] >= 0);
    for (const side of boundary.type === 'sheet' ? sides.slice(0, 1) : sides) loaded.push({ side, load });
  });
  const patches = buildPatches(
    model.mesh,
    model.topology,
    loaded.map(({ side }) => side >> 1),
  );
  const list = new EntryList();
  loaded.forEach(({ side, load }, triangle) => {
    const { order, unknowns } = traceOn(carriers, numbering, side);
    list.addMatrix(unknowns, massMatrix(patches, triangle, order), load);
  });
  return list.all;
}

/** The impedances and sheets as the air sees them. */
export function surfaceLoads(domain: Domain, frequency: number): Loads {
  const k = wavenumber(frequency);
  const loadsOf = (face: number): Complex[] => {
    const boundary = domain.boundary.at(face);
    if (!('ohms' in boundary)) return [ZERO, ZERO];
    const ohms = boundary.ohms(frequency);
    // A sheet in a plane carries the currents of its image as well.
    const layers = planeUnder(domain, face) ? 2 : 1;
    const electric = multiply(complex(0, (layers * k) / VACUUM_IMPEDANCE), ohms);
    const magnetic = admittanceLoad(ohms, layers * k);
    if (boundary.type === 'sheet') return [isSheet(domain, face) ? electric : ZERO, ZERO];
    return isSheet(domain, face) ? [scale(electric, 0.5), scale(magnetic, 0.5)] : [ZERO, magnetic];
  };
  return sharedFloat64(Array.from(domain.surface).flatMap((face) => loadsOf(face).flatMap(({ re, im }) => [re, im])));
}
