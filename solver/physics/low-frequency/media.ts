// What fills the enclosure: in cells the admittivity y = σ + jωε and the reluctivity ν = 1/μ, and on surfaces an admittance.
import type { VolumeForm } from '../../fem/element-matrices.ts';
import { mediaOf } from '../../fem/families.ts';
import type { Entries } from '../../linalg/sparse/entries.ts';
import { complex, divide, magnitude, multiply, ONE, scale, ZERO, type Complex } from '../../math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../math/constants.ts';
import { vectorAt } from '../../math/vector.ts';
import { invert } from '../../maxwell/coefficients.ts';
import { METAL, type Material, type Model, type Tensor } from '../../maxwell/model.ts';
import { boundingBox, longestSide } from '../../mesh/bounding-box.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { Winding } from '../coils/coil.ts';

/** A surface that carries the current E / Z. */
export interface Sheet {
  mass: Entries;
  /** That of one of its faces. */
  size: number;
  ohms: (frequency: number) => Complex;
}

export interface Filling {
  /** The model's, and then the same again as the turns of a stranded coil, between which no current flows. */
  materials: Material[];
  cellMedium: Int32Array;
  /** Of each material, and zero for one that no cell has. */
  conductivities: number[];
  used: number[];
}

export interface Medium {
  admittivity: Tensor;
  reluctivity: Tensor;
}

/** A short circuit is given so many ohms. */
const LEAST_OHMS = 1e-12;
/** At this share of the lowest frequency at which anything happens, R and L are those of DC to rounding. */
const ALMOST_STATIC = 1e-7;

export function fill({ materials, cellMaterial }: Model, windings: Winding[]): Filling {
  const cellMedium = sharedInt32(cellMaterial);
  for (const { cells, type } of windings)
    if (type === 'stranded') for (const cell of cells) cellMedium[cell] += materials.length;
  const all = [...materials, ...materials.map(insulated)];
  const used = [...new Set(cellMedium)].filter((medium) => medium !== METAL).sort((a, b) => a - b);
  const conductivities = all.map(({ conductivity = 0 }, medium) => (used.includes(medium) ? conductivity : 0));
  return { materials: all, cellMedium, conductivities, used };
}

function insulated(material: Material): Material {
  const at: Material['at'] = (frequency) => ({ ...material.at(frequency), epsilon: material.at(0).epsilon });
  return { ...material, conductivity: 0, at };
}

export function mediaAt({ materials }: Filling, frequency: number): Medium[] {
  const factor = complex(0, 2 * Math.PI * frequency * VACUUM_PERMITTIVITY);
  return materials.map((material) => {
    const { epsilon, mu } = material.at(frequency);
    return {
      admittivity: epsilon.map((entry) => multiply(factor, entry)),
      reluctivity: invert(mu).map((entry) => scale(entry, 1 / VACUUM_PERMEABILITY)),
    };
  });
}

/** ∫ v·T u for one tensor in each medium, of the values or of the curls. */
export function formOf(
  { mesh }: Model,
  { cellMedium }: Filling,
  tensors: Tensor[],
  of: 'values' | 'curls',
): VolumeForm {
  const first = of === 'values' ? 0 : 3;
  const media = tensors.map(
    (tensor) => (test: number, trial: number) =>
      test >= first && test < first + 3 ? tensor[3 * (test - first) + trial - first] : 0,
  );
  return { mesh, cellMedium, media: mediaOf('curl', media) };
}

export function admittanceOf({ ohms }: Pick<Sheet, 'ohms'>, frequency: number): Complex {
  const impedance = ohms(frequency);
  if (!Number.isFinite(magnitude(impedance))) return ZERO;
  return divide(ONE, magnitude(impedance) > 0 ? impedance : complex(LEAST_OHMS));
}

export function largestEntry(tensors: Tensor[]): number {
  return Math.max(...tensors.flat().map(magnitude));
}

export function extentOfNodes({ coordinates }: Mesh, nodes: number[]): number {
  return extentOf({ coordinates: Float64Array.from(nodes.flatMap((node) => vectorAt(coordinates, node))) });
}

/** The longest side of the box round some points. */
export function extentOf(points: Pick<Mesh, 'coordinates'>): number {
  return longestSide(boundingBox(points));
}

/** The frequency that stands in for zero. Nothing cancels as the frequency falls, so this takes the limit. */
export function almostStatic(model: Model, { materials, conductivities }: Filling): number {
  const laws = materials.map((material) => material.at(0));
  const [epsilon, mu] = (['epsilon', 'mu'] as const).map((key) => largestEntry(laws.map((law) => law[key])));
  const extent = extentOf(model.mesh);
  const rates = conductivities
    .filter((sigma) => sigma > 0)
    .flatMap((sigma) => [
      sigma / (VACUUM_PERMITTIVITY * epsilon),
      1 / (VACUUM_PERMEABILITY * mu * sigma * extent ** 2),
    ]);
  return (ALMOST_STATIC * Math.min(1, SPEED_OF_LIGHT / extent, ...rates)) / (2 * Math.PI);
}

/** Whether no cell takes any power. */
export function isLossless({ used }: Filling, media: Medium[]): boolean {
  return used.every((medium) => !isLossy(media[medium]));
}

export function isLossy({ admittivity, reluctivity }: Medium): boolean {
  return admittivity.some(({ re }) => re !== 0) || reluctivity.some(({ im }) => im !== 0);
}
