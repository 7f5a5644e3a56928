// What a plan tells the user about the mesh against the wavelength and the shape.
import type { Finding } from '../../errors.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../../math/constants.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Choice } from '../../maxwell/choose.ts';
import type { Layout } from '../../maxwell/discretisation.ts';
import type { Model } from '../../maxwell/model.ts';
import { coarseness, CONDUCTOR_INDEX, HIGHEST_ORDER, largestIndex, type Demands } from '../../maxwell/orders.ts';
import { boundingBox, longestSide } from '../../mesh/bounding-box.ts';
import { describePlace } from '../../mesh/place.ts';
import { counted } from '../amounts.ts';

/** Sizes in wavelengths outside these are more often a wrong unit than a real target. */
const PLAUSIBLE_SIZE = { small: 1e-7, from: 0.01, to: 200 };
/** A few large elements do little harm, unless they are far too large. */
const TOLERATED = { share: 0.1, excess: 1.6 };

/** With less phase than this across the model, the field goes through a conductor. */
const OPAQUE_PHASE = 10;

/** A triangle that bulges by this share of its radius turns through about a right angle. */
const TIGHT_BEND = 0.4;

const rounded = (value: number): number => Number(value.toPrecision(3));

export function orderRange({ orders }: Pick<Choice, 'orders'>): { lowest: number; highest: number } {
  const used = new Set([...new Set(orders.cells), ...new Set(orders.triangles)]);
  return { lowest: Math.min(...used), highest: Math.max(...used) };
}

export function orderNotices(choice: Pick<Choice, 'orders'>): Finding[] {
  const { lowest, highest } = orderRange(choice);
  const picked = lowest === highest ? `order ${highest}` : `orders ${lowest} to ${highest}, element by element`;
  return [{ message: `Picked ${picked}.`, path: ['solver', 'order'] }];
}

/** The model's longest extent, in metres. */
function sizeOf({ mesh }: Model): number {
  return longestSide(boundingBox(mesh));
}

function sizeInWavelengths(model: Model, highestFrequency: number): { wavelengths: number; finding: string } {
  const [size, { unit }] = [sizeOf(model), model];
  const wavelengths = (size * highestFrequency) / SPEED_OF_LIGHT;
  const finding = `The model is ${rounded(size / unit.metres)} ${unit.name} across, which is ${rounded(wavelengths)} wavelengths at the highest frequency.`;
  return { wavelengths, finding };
}

/** A study that `solvesSmall` models doubts only those that are smaller still. */
export function unitWarnings(model: Model, highestFrequency: number, solvesSmall = false): Finding[] {
  const [{ wavelengths, finding }, { unit }] = [sizeInWavelengths(model, highestFrequency), model];
  if (wavelengths >= PLAUSIBLE_SIZE[solvesSmall ? 'small' : 'from'] && wavelengths <= PLAUSIBLE_SIZE.to) return [];
  const cure = 'is the unit of the mesh, and that a bare frequency is meant in hertz.';
  return [
    {
      message: `${finding} Check that ${unit.name} ${cure}`,
      text: `${finding} Check that "units" ("${unit.name}") ${cure}`,
      path: ['units'],
    },
  ];
}

/** A small model may be meant, so its size is only stated. */
export function sizeNotices(model: Model, highestFrequency: number): Finding[] {
  const { wavelengths, finding } = sizeInWavelengths(model, highestFrequency);
  return wavelengths >= PLAUSIBLE_SIZE.small && wavelengths < PLAUSIBLE_SIZE.from
    ? [{ message: finding, path: ['units'] }]
    : [];
}

export function conductorNotices(model: Model, frequency: number): Finding[] {
  const opaque = Math.max(CONDUCTOR_INDEX, OPAQUE_PHASE / (wavenumber(frequency) * sizeOf(model)));
  return model.materials
    .filter((material) => largestIndex(material, frequency) > opaque)
    .map(({ name }) => {
      const advice = (metal: string): string =>
        `The field hardly enters "${name}", and a volume mesh cannot follow it there. ` +
        `Make it ${metal}, or give its surface an impedance; for a thin film, use a sheet.`;
      return { message: advice('a perfect conductor'), text: advice('"pec"'), path: ['materials', name] };
    });
}

export function meshWarnings(
  demands: Demands,
  choice: Omit<Choice, 'planned'> & { planned?: unknown },
  automatic: boolean,
): Finding[] {
  const warnings: Finding[] = [];
  const { share, excess } = coarseness(demands, choice.orders);
  if (share > TOLERATED.share || excess > TOLERATED.excess) {
    const canRise = !automatic && orderRange(choice).highest < HIGHEST_ORDER;
    const finding =
      `The mesh is too coarse for the wavelength: ${Math.ceil(100 * share)}% of the elements are too large for their order, the ` +
      `largest by a factor of ${rounded(excess)}. Mesh more finely,`;
    warnings.push({
      message: `${finding} refine it in the solver's settings${canRise ? ', raise the order or leave it automatic' : ''}; or check the unit.`,
      text: `${finding} set "solver.refine"${canRise ? ', raise "solver.order" or leave it to "auto"' : ''}; or check "units".`,
      path: ['solver', canRise ? 'order' : 'refine'],
    });
  }
  if (choice.limitedByMemory && choice.planned) {
    const message = 'The order was lowered to fit the memory, so the result is less accurate than on a larger machine.';
    warnings.push({ message, path: ['solver', 'order'] });
  }
  return warnings;
}

/** No order makes up for a shape that the mesh has missed. */
export function shapeNotices({ model, patches: { bends, balls } }: Layout): Finding[] {
  const count = bends.filter((bend) => bend > TIGHT_BEND).length;
  if (count === 0) return [];
  const worst = bends.indexOf(bends.reduce((a, b) => Math.max(a, b)));
  const place = vectorAt(balls.subarray(4 * worst), 0);
  const message =
    `The surface turns too tightly for ${counted(count, 'triangle')}, most of all at ${describePlace(place, model)}. ` +
    'Their shape may be off, which shows where the cross section is low. Mesh more finely there.';
  return [{ message, path: ['geometry', 'mesh'], place }];
}
