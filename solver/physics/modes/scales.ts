// What can be said of a cavity's spectrum beforehand. By Weyl's law about k³ Σ n³V / 3π² modes lie below k.
import { SPEED_OF_LIGHT, wavenumber } from '../../math/constants.ts';
import { cross, dot, minus, norm, vectorAt } from '../../math/vector.ts';
import type { Material, Tensor } from '../../maxwell/model.ts';
import { boundingBox, verticesOf } from '../../mesh/mesh.ts';
import { fillings, isOpaque, type Cavity } from './cavity.ts';

/** Walls put the first few modes this much higher than the law says. */
const LOW_MODES = 1.2;

/** Without the loss, which is no part of where the modes lie. */
export function realIndex(material: Material, frequency: number): number {
  const size = (tensor: Tensor): number => Math.max(...[0, 4, 8].map((i) => Math.abs(tensor[i].re)));
  const { epsilon, mu } = material.at(frequency);
  return Math.sqrt(size(epsilon) * size(mu));
}

export function frequencyOf(k: number): number {
  return (k * SPEED_OF_LIGHT) / (2 * Math.PI);
}

/** The volume of each cell with a field, taken as straight. */
export function volumesOf({ model: { mesh }, domain }: Cavity): Float64Array {
  return Float64Array.from(domain.cells, (cell) => {
    const [origin, ...others] = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
    const [a, b, c] = others.map((vertex) => minus(vertex, origin));
    return Math.abs(dot(a, cross(b, c))) / 6;
  });
}

/** Modes per k³, with the materials as they are at a frequency. */
function modeDensity(cavity: Cavity, frequency: number): number {
  const { model, domain } = cavity;
  const cubes = model.materials.map((material) =>
    isOpaque(material, frequency) ? 0 : realIndex(material, frequency) ** 3,
  );
  const sum = volumesOf(cavity).reduce(
    (all, volume, i) => all + volume * cubes[model.cellMaterial[domain.cells[i]]],
    0,
  );
  return sum / (3 * Math.PI ** 2);
}

export function modesBelow(cavity: Cavity, frequency: number): number {
  return modeDensity(cavity, frequency) * wavenumber(frequency) ** 3;
}

/** Of the mode with this number, for the materials as they are at a `reference`. */
export function expectedFrequency(cavity: Cavity, number: number, reference: number): number {
  return frequencyOf(LOW_MODES * Math.cbrt(number / modeDensity(cavity, reference)));
}

/** A k² that is not far above the lowest mode's: that of half a wave across the model, in its densest material. */
export function lowSquare(cavity: Cavity, frequency: number): number {
  const { mesh, materials } = cavity.model;
  const { min, max } = boundingBox(mesh);
  const index = Math.max(...fillings(cavity).map((i) => realIndex(materials[i], frequency)));
  return (Math.PI / (index * norm(minus(max, min)))) ** 2;
}
