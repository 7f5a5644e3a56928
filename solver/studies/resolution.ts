// What a plan tells the user about the mesh against the wavelength and the shape.
import { typicalRadius } from '../bem/patches.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../math/constants.ts';
import { vectorAt } from '../math/vector.ts';
import type { Choice } from '../maxwell/choose.ts';
import type { Layout } from '../maxwell/discretisation.ts';
import type { Model } from '../maxwell/model.ts';
import { coarseness, CONDUCTOR_INDEX, HIGHEST_ORDER, largestIndex, type Demands } from '../maxwell/orders.ts';
import { boundingBox } from '../mesh/mesh.ts';
import { describePlace } from '../mesh/place.ts';
import { counted } from './amounts.ts';

/** Sizes in wavelengths outside these are more often a wrong unit than a real target. */
const PLAUSIBLE_SIZE = { from: 0.01, to: 200 };
/** A few large elements do little harm, unless they are far too large. */
const TOLERATED = { share: 0.1, excess: 1.6 };

/** Rounding weighs as the inverse square of the phase across a triangle's radius, and shows below this. */
const SMALLEST_PHASE = 1e-5;

/** A triangle that bulges by this share of its radius turns through about a right angle. */
const TIGHT_BEND = 0.4;

const rounded = (value: number): number => Number(value.toPrecision(3));

export function orderRange({ orders }: Choice): { lowest: number; highest: number } {
  const used = new Set([...new Set(orders.cells), ...new Set(orders.triangles)]);
  return { lowest: Math.min(...used), highest: Math.max(...used) };
}

export function unitWarnings({ mesh, unit }: Model, highestFrequency: number): string[] {
  const { min, max } = boundingBox(mesh);
  const size = Math.max(...max.map((x, axis) => x - min[axis]));
  const wavelengths = (size * highestFrequency) / SPEED_OF_LIGHT;
  if (wavelengths >= PLAUSIBLE_SIZE.from && wavelengths <= PLAUSIBLE_SIZE.to) return [];
  return [
    `The model is ${rounded(size / unit.metres)} ${unit.name} across, which is ${rounded(wavelengths)} wavelengths at the highest ` +
      `frequency. Check that "units" ("${unit.name}") is the unit of the mesh, and that a bare frequency is meant in hertz.`,
  ];
}

export function roundingWarnings({ patches }: Layout, lowestFrequency: number): string[] {
  const limit = SMALLEST_PHASE / (wavenumber(1) * typicalRadius(patches));
  if (lowestFrequency >= limit) return [];
  return [
    `Below ${rounded(limit)} Hz the elements are so small against the wavelength that rounding may spoil the result. ` +
      'Mesh more coarsely, or extrapolate from a higher frequency.',
  ];
}

export function conductorNotices({ materials }: Model, frequency: number): string[] {
  return materials
    .filter((material) => largestIndex(material, frequency) > CONDUCTOR_INDEX)
    .map(
      ({ name }) =>
        `The field hardly enters "${name}", and a volume mesh cannot follow it there. ` +
        'Make it "pec", or give its surface an impedance; for a thin film, use a sheet.',
    );
}

export function meshWarnings(demands: Demands, choice: Choice, automatic: boolean): string[] {
  const warnings: string[] = [];
  const { share, excess } = coarseness(demands, choice.orders);
  if (share > TOLERATED.share || excess > TOLERATED.excess) {
    const higher =
      automatic || orderRange(choice).highest === HIGHEST_ORDER ? '' : ', raise "solver.order" or leave it to "auto"';
    warnings.push(
      `The mesh is too coarse for the wavelength: ${Math.ceil(100 * share)}% of the elements are too large for their order, the ` +
        `largest by a factor of ${rounded(excess)}. Mesh more finely, set "solver.refine"${higher}; or check "units".`,
    );
  }
  if (choice.limitedByMemory && choice.planned) {
    warnings.push('The order was lowered to fit the memory, so the result is less accurate than on a larger machine.');
  }
  return warnings;
}

/** No order makes up for a shape that the mesh has missed. */
export function shapeNotices({ model, patches: { bends, balls } }: Layout): string[] {
  const count = bends.filter((bend) => bend > TIGHT_BEND).length;
  if (count === 0) return [];
  const worst = bends.indexOf(bends.reduce((a, b) => Math.max(a, b)));
  const place = describePlace(vectorAt(balls.subarray(4 * worst), 0), model);
  return [
    `The surface turns too tightly for ${counted(count, 'triangle')}, most of all at ${place}. ` +
      'Their shape may be off, which shows where the cross section is low. Mesh more finely there.',
  ];
}
