// The cavity's equation as a sum of fixed Hermitian forms, each times a number that depends on the wavenumber:
//
//   T(k) = K − k² M + Σ c(k) A
//
// K and M are those of the lossless cavity at a reference frequency. The rest is what loss, dispersion and the walls add.
// A material's law is a constant tensor plus a number that follows the frequency, so it needs two such terms at most.
import { mediaOf } from '../../fem/families.ts';
import { hermitianSpectrum } from '../../linalg/eigen/hermitian.ts';
import { add, complex, conjugate, divide, magnitude, multiply, scale, subtract } from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { invert } from '../../maxwell/coefficients.ts';
import type { Boundary, Material, Tensor } from '../../maxwell/model.ts';
import { fillings, isOpaque, type Cavity } from './cavity.ts';
import { frequencyOf } from './scales.ts';
import { isMetallic } from './singular-edges.ts';

/** A law that is the same at these multiples of the reference does not depend on the frequency. */
const PROBES = [1e-3, 0.3, 0.9, 1.1, 3, 1e3];
const ROUNDING = 1e-14;
/** In K, a metallic wall is at least this many times k, and an opaque material k² ε. Softer ones would add modes. */
const LEAST_STIFFNESS = 10;

/** ε, which weighs the field, and μ⁻¹, which weighs its curl. */
export type Property = 0 | 1;
export const [OF_FIELD, OF_CURL] = [0, 1] as const;

export interface Term<Form> {
  form: Form;
  coefficient: (k: number) => Complex;
}

export interface Wall {
  boundary: Boundary;
  /** The factor of ∫ v · u on it that is part of K. */
  stiffness: number;
}

export interface Media {
  reference: number;
  /** For each property and material, the Hermitian part at the reference. */
  tensors: Tensor[][];
  /** For each material, the factor of ∫ v · u that is part of K. It keeps the lossless modes out of an opaque one. */
  barriers: number[];
  real: boolean;
  /** Each form is the media of a `VolumeForm`. */
  inVolume: Term<Float64Array>[];
  walls: Term<Wall>[];
}

export function tensorOf(material: Material, property: Property, frequency: number): Tensor {
  const { epsilon, mu } = material.at(frequency);
  return property === OF_FIELD ? epsilon : invert(mu);
}

/** The Hermitian part of the tensor times a factor. */
function hermitianPart(tensor: Tensor, factor = complex(1)): Tensor {
  const size = Math.max(...tensor.map(magnitude));
  const turned = tensor.map((entry) => multiply(entry, factor));
  const clean = (part: number): number => (Math.abs(part) > ROUNDING * size ? part : 0);
  return turned
    .map((entry, i) => scale(add(entry, conjugate(turned[3 * (i % 3) + Math.floor(i / 3)])), 0.5))
    .map(({ re, im }) => complex(clean(re), clean(im)));
}

/** Whether its electric and magnetic energy is positive for every field. */
export function isPositive(material: Material, frequency: number): boolean {
  return [OF_FIELD, OF_CURL].every((property) => {
    const parts = hermitianPart(tensorOf(material, property, frequency)).flatMap(({ re, im }) => [re, im]);
    const values = Float64Array.from(parts);
    return values.every(Number.isFinite) && hermitianSpectrum({ rows: 3, columns: 3, values }).values[0] > 0;
  });
}

/** How far each diagonal entry is from what it is at the reference. There is none if it never differs. */
export function dispersionOf(
  material: Material,
  property: Property,
  reference: number,
): ((frequency: number) => Complex) | undefined {
  const [entry] = tensorOf(material, property, reference);
  const change = (frequency: number): Complex => subtract(tensorOf(material, property, frequency)[0], entry);
  return PROBES.some((factor) => magnitude(change(factor * reference)) !== 0) ? change : undefined;
}

/** The media of ∫ v · β u + curl v · α curl u, from the entries of β and α in each material. */
export function formOf(
  count: number,
  entryOf: (material: number, property: Property, i: number) => Complex | number,
): Float64Array {
  return mediaOf(
    'curl',
    Array.from(
      { length: count },
      (_, material) => (test: number, trial: number) =>
        entryOf(material, test < 3 ? OF_FIELD : OF_CURL, 3 * (test % 3) + (trial % 3)),
    ),
  );
}

export function splitMedia(cavity: Cavity, reference: number): Media {
  const { materials } = cavity.model;
  const used = fillings(cavity);
  const properties = [OF_FIELD, OF_CURL];
  const partsOf = (factor: Complex): Tensor[][] =>
    properties.map((property) =>
      materials.map((_, i) =>
        hermitianPart(tensorOf(materials[used.includes(i) ? i : used[0]], property, reference), factor),
      ),
    );
  const [tensors, losses] = [complex(1), complex(0, -1)].map(partsOf);
  const inVolume = properties.flatMap((property) => {
    const termOf = (
      entryOf: (material: number, i: number) => Complex | number,
      factor: (k: number) => Complex,
    ): Term<Float64Array> => ({
      form: formOf(materials.length, (material, own, i) => (own === property ? entryOf(material, i) : 0)),
      coefficient: (k) => scale(factor(k), property === OF_FIELD ? -k * k : 1),
    });
    const loss = termOf(
      (material, i) => losses[property][material][i],
      () => complex(0, 1),
    );
    const dispersive = used.flatMap((own) => {
      const change = dispersionOf(materials[own], property, reference);
      const identity = (material: number, i: number): number => Number(material === own && i % 4 === 0);
      return change ? [termOf(identity, (k) => change(frequencyOf(k)))] : [];
    });
    return [...(loss.form.some((entry) => entry !== 0) ? [loss] : []), ...dispersive];
  });
  const barriers = materials.map((material, i) => {
    if (!used.includes(i) || !isOpaque(material, reference)) return 0;
    const [{ re, im }] = material.at(reference).epsilon;
    return wavenumber(reference) ** 2 * Math.max(-im, LEAST_STIFFNESS * re);
  });
  if (barriers.some((barrier) => barrier > 0)) {
    const form = formOf(materials.length, (material, property, i) =>
      property === OF_FIELD && i % 4 === 0 ? barriers[material] : 0,
    );
    inVolume.push({ form, coefficient: () => complex(-1) });
  }
  const real = [tensors, losses].flat(3).every(({ im }) => im === 0);
  return { reference, tensors, barriers, real, inVolume, walls: wallTerms(cavity, reference) };
}

function wallTerms({ domain }: Cavity, reference: number): Term<Wall>[] {
  const kinds = new Set<Boundary>();
  domain.boundary.forEach((boundary) => kinds.add(boundary));
  return [...kinds].flatMap((boundary) => {
    if (!('ohms' in boundary)) return [];
    const load = (k: number): Complex => divide(complex(0, k * VACUUM_IMPEDANCE), boundary.ohms(frequencyOf(k)));
    const k = wavenumber(reference);
    const stiffness = isMetallic(boundary, reference) ? Math.max(magnitude(load(k)), LEAST_STIFFNESS * k) : 0;
    return [{ form: { boundary, stiffness }, coefficient: (at: number) => subtract(load(at), complex(stiffness)) }];
  });
}
