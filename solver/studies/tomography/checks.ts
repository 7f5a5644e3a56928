// Whether a model, its region and its data suit a tomography.
import { formatFrequency } from '../../case/units.ts';
import type { Finding } from '../../errors.ts';
import { magnitude, subtract } from '../../math/complex.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../../math/constants.ts';
import { TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import { minus, norm, vectorAt } from '../../math/vector.ts';
import { isIsotropic } from '../../maxwell/absorbers.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import type { Layout } from '../../maxwell/discretisation.ts';
import type { Material, Model } from '../../maxwell/model.ts';
import { largestIndex } from '../../maxwell/orders.ts';
import { needsSplitting } from '../../maxwell/split/regime.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { formatAmount } from '../../results/prefixes.ts';
import { counted, percent } from '../amounts.ts';
import { cellsNamed } from '../model/named.ts';
import type { TomographySettings } from './settings.ts';

/** In wavelengths: the mean edge above which the map is coarser than the data allow, and the size to ask for. */
const EDGES = { longest: 0.4, advised: 0.2 };
/** Data may be this many times less reciprocal than their noise explains. */
const IMPLAUSIBLE = 2;

const materialsOf = ({ materials, cellMaterial }: Model, cells: Int32Array): Material[] =>
  Array.from(new Set(cells.map((cell) => cellMaterial[cell])), (index) => materials[index]);

/** Those of the region that have a field. */
export function soughtCells(layout: Layout, { region, frequencies, place }: TomographySettings): Int32Array {
  const { model, domain } = layout;
  const [lit, at] = [new Set(domain.cells), place.at('region')];
  const cells = cellsNamed(model, region).filter((cell) => lit.has(cell));
  if (cells.length === 0)
    throw at.error('no wave from the ports reaches this region. Name a volume that is open to them.');
  const unfit = materialsOf(model, cells).find((material) => material.layer ?? !isIsotropic(material, frequencies[0]));
  if (unfit)
    throw at.error(
      `"${unfit.name}" is ${unfit.layer ? 'a matched layer' : 'anisotropic'}. Leave it out of the region.`,
    );
  const oneWay = model.materials.find((material) => !isReciprocal({ materials: [material] }, frequencies[0]));
  if (oneWay)
    throw place.error(
      `tomography rests on reciprocity, and the tensor of "${oneWay.name}" is not symmetric. Make it so.`,
    );
  const lowest = frequencies.reduce((a, b) => Math.min(a, b));
  if (needsSplitting(layout, wavenumber(lowest)))
    throw place
      .at('frequencies')
      .error(
        `the model is tiny against the wavelength at ${formatFrequency(lowest)}. Check the units, or raise the frequency.`,
      );
  return cells;
}

/** In the materials of the region. */
export function shortestWavelength(model: Model, cells: Int32Array, frequencies: number[]): number {
  const lengths = materialsOf(model, cells).flatMap((material) =>
    frequencies.map((frequency) => SPEED_OF_LIGHT / (frequency * Math.max(largestIndex(material, frequency), 1))),
  );
  return Math.min(...lengths);
}

export function resolutionWarnings(
  model: Model,
  cells: Int32Array,
  { frequencies, place }: TomographySettings,
): Finding[] {
  const [{ mesh }, wavelength] = [model, shortestWavelength(model, cells, frequencies)];
  let total = 0;
  for (const cell of cells) {
    const corners = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
    for (const [a, b] of TETRAHEDRON_EDGES) total += norm(minus(corners[a], corners[b]));
  }
  const edge = total / (TETRAHEDRON_EDGES.length * cells.length);
  if (edge <= EDGES.longest * wavelength) return [];
  const [own, advised] = [edge, EDGES.advised * wavelength].map((length) => formatAmount(length, 'm', 2));
  const cause = `the map has a value at each vertex, and those of the region lie ${own} apart, which is coarser than the waves resolve.`;
  return [place.at('region').finding(`${cause} Mesh it with a size of about ${advised}.`)];
}

/** Sᵢⱼ and Sⱼᵢ differ by the noise alone, unless the ports are not calibrated. */
export function noiseWarnings({ data, empty, noise, place }: TomographySettings): Finding[] {
  const shares = data.flatMap((s) =>
    s.flatMap((row, i) =>
      row.slice(0, i).flatMap((value, j) => {
        const [a, b] = [magnitude(value), magnitude(s[j][i])];
        return a > 0 && b > 0 ? magnitude(subtract(value, s[j][i])) ** 2 / (a * a + b * b) : [];
      }),
    ),
  );
  const seen = Math.sqrt(shares.reduce((a, b) => a + b, 0) / shares.length);
  if (empty || !(seen > IMPLAUSIBLE * noise)) return [];
  const cause = `the data miss reciprocity as if their noise were ${percent(seen)}, not ${percent(noise)}.`;
  return [place.at('noise').finding(`${cause} Raise it, or calibrate them with a measurement of the empty chamber.`)];
}

export function describeTask({ data, empty }: TomographySettings, vertices: number): Finding {
  const entries = data.flat(2).filter((value) => magnitude(value) > 0).length;
  const source = `${counted(entries, 'entry', 'entries')} of S${empty ? ', calibrated by those of the empty chamber' : ''}`;
  return {
    message: `The permittivity at ${counted(vertices, 'vertex', 'vertices')} is sought from ${source}.`,
    path: ['study'],
  };
}
