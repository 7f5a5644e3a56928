// What a sweep can tell apart, and how large a model it can show. A span gives the resolution, and a step the extent
// after which the picture repeats. This file runs in the browser too.
import { formatFrequency } from '../../case/units.ts';
import type { Finding } from '../../errors.ts';
import { DEGREE, SPEED_OF_LIGHT } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import { formatAmount } from '../../results/prefixes.ts';
import { directionOf } from '../rcs/directions.ts';
import { ANGLE_SYMBOLS, foreshortening, formatAngle, lookAt, sweptOf, type Aperture } from './aperture.ts';
import type { Returns } from './returns.ts';
import type { Sampling } from './sampling.ts';
import { extentAlong, type Target } from './target.ts';

/** In metres. */
export interface Limit {
  /** From the peak to the first null, without a window. */
  cell: number;
  extent: number;
}

/** The model is measured from so many directions of an aperture. */
const MEASURED_LOOKS = 25;
/** A suggested step leaves this share of the extent to the model, and the rest to the flanks of its peaks. */
const FILL = 0.8;

const length = (metres: number): string => formatAmount(metres, 'm', 3);

/** Along the line of sight: c / 2B and c / 2Δf. */
export function profileLimit({ span, step }: Sampling): Limit {
  return { cell: SPEED_OF_LIGHT / (2 * span), extent: SPEED_OF_LIGHT / (2 * step) };
}

/** In the image's plane. A wide arc bends round, and then resolves the range better than the band does. */
export function imageLimits(band: Sampling, aperture: Aperture): Record<'range' | 'crossRange', Limit> {
  const [{ arc }, speed] = [aperture, SPEED_OF_LIGHT / (2 * foreshortening(aperture))];
  const half = (DEGREE * arc.span) / 2;
  return {
    range: { cell: speed / Math.max(band.span, band.middle * (1 - Math.cos(half))), extent: speed / band.step },
    crossRange: {
      cell: speed / (2 * band.middle * Math.sin(Math.min(half, Math.PI / 2))),
      extent: speed / (band.values[band.values.length - 1] * DEGREE * arc.step),
    },
  };
}

/** For the command, the report and the app alike. */
export function limitFacts(band: Sampling, aperture?: Aperture): [label: string, value: string][] {
  const { range, crossRange } = aperture
    ? imageLimits(band, aperture)
    : { range: profileLimit(band), crossRange: undefined };
  const both = (key: keyof Limit): string =>
    `${length(range[key])} in range${crossRange ? `, ${length(crossRange[key])} across` : ''}`;
  return [
    ['Resolution', both('cell')],
    ['Unambiguous', both('extent')],
  ];
}

/** The directions that stand for all of them when a model is measured. */
export function someOf<Item>(items: Item[]): Item[] {
  const stride = Math.ceil(items.length / MEASURED_LOOKS);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1);
}

/** `depth` is the model's size along the line of sight. */
function bandWarnings(band: Sampling, depth: number): Finding[] {
  const { extent } = profileLimit(band);
  const hertz = (frequency: number): string => formatFrequency(frequency, 4);
  const messages = gapWarnings(band, 'band', hertz);
  if (depth > extent)
    messages.unshift(
      `the model is ${length(depth)} deep, but with steps of ${hertz(band.step)} the range repeats every ` +
        `${length(extent)}, so echoes appear at false places. Take steps of ${hertz(stepFor(band, extent, depth))} or less.`,
    );
  return messages.map((message) => ({ message, path: ['study', 'frequencies'] }));
}

/** Without an aperture, those of the range profiles. Without a target, only what the sweep itself shows. */
export function sweepWarnings(
  { band, directions }: Pick<Returns, 'band' | 'directions'>,
  aperture?: Aperture,
  target?: Target,
): Finding[] {
  const largestAlong = (ways: Vector[]): number =>
    target ? Math.max(...ways.map((way) => extentAlong(target, way).size)) : 0;
  if (!aperture) return bandWarnings(band, largestAlong(someOf(directions).map((angles) => directionOf(angles)[0])));
  const [{ arc }, swept] = [aperture, sweptOf(aperture)];
  const looks = someOf(arc.values).map((angle) => lookAt(aperture, angle));
  const [depth, width] = (['toward', 'along'] as const).map((way) => largestAlong(looks.map((look) => look[way])));
  const { extent } = imageLimits(band, aperture).crossRange;
  const messages = gapWarnings(arc, `sweep of ${ANGLE_SYMBOLS[swept]}`, formatAngle);
  if (width > extent)
    messages.unshift(
      `the model is ${length(width)} wide, but with steps of ${formatAngle(arc.step)} the image repeats every ` +
        `${length(extent)} across the range, so echoes appear at false places. ` +
        `Take steps of ${formatAngle(stepFor(arc, extent, width))} or less in ${ANGLE_SYMBOLS[swept]}.`,
    );
  return [
    ...bandWarnings(band, depth),
    ...messages.map((message) => ({ message, path: ['study', 'monostatic', swept] })),
  ];
}

function gapWarnings({ gaps }: Sampling, name: string, format: (value: number) => string): string[] {
  return gaps
    .slice(0, 1)
    .map(
      ([from, to]) =>
        `the ${name} has a gap from ${format(from)} to ${format(to)}, which raises the side lobes above those of the window. Fill it, or keep to one side of it.`,
    );
}

function stepFor({ step }: Sampling, extent: number, size: number): number {
  return floorToTwoDigits((FILL * step * extent) / size);
}

export function floorToTwoDigits(value: number): number {
  const digit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return digit * Math.floor(value / digit);
}
