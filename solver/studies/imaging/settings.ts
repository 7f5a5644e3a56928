// What is asked of the range profiles and the image. This file runs in the browser too.
import { DYNAMIC_RANGES, IMAGING_DEFAULTS, SIDE_LOBES } from '../../case/imaging-names.ts';
import type { Pair } from '../../case/polarisations.ts';
import type { ImagingEntry } from '../../case/schemas/imaging.ts';
import type { Scope, Site } from '../../case/scope.ts';
import type { Angles } from '../rcs/settings.ts';
import {
  ANGLE_SYMBOLS,
  aperturesOf,
  describeAperture,
  formatAngle,
  isSameAngle,
  LEAST_LOOKS,
  narrowed,
  sweptOf,
  type Aperture,
} from './aperture.ts';
import type { Framing } from './grid.ts';
import type { Windowing } from './windows.ts';

export interface ImagingSettings extends Windowing, Framing, Partial<Angles> {
  polarisation: Pair;
  /** In decibels. */
  dynamicRange: number;
  peaks: number;
  /** Of the sub-aperture, in degrees. */
  centre?: number;
  width?: number;
}

const MOST_PEAKS = 100;

export function readImaging(entry: ImagingEntry | boolean | undefined, scope: Scope, site: Site): ImagingSettings {
  const own = { ...IMAGING_DEFAULTS, ...(typeof entry === 'object' && entry) };
  const decibels = (key: 'sideLobes' | 'dynamicRange', [least, most]: [number, number]): number => {
    const number = Math.abs(scope.number(own[key], 'number', site.at(key)));
    if (number >= least && number <= most) return number;
    throw site.at(key).error(`${number} dB is not allowed. Write a number from ${least} to ${most}.`);
  };
  const optional = (
    key: keyof ImagingEntry,
    kind: 'angle' | 'length',
    how: 'number' | 'positive' = 'number',
  ): number | undefined => (own[key] === undefined ? undefined : scope[how](own[key], kind, site.at(key)));
  if (own.theta !== undefined && own.phi !== undefined)
    throw site.at('phi').error('an image holds one angle and sweeps the other. Give either θ or φ.');
  return {
    window: own.window,
    sideLobes: decibels('sideLobes', SIDE_LOBES),
    polarisation: own.polarisation,
    dynamicRange: decibels('dynamicRange', DYNAMIC_RANGES),
    peaks: scope.integer(own.peaks, 1, MOST_PEAKS, site.at('peaks')),
    theta: optional('theta', 'angle'),
    phi: optional('phi', 'angle'),
    centre: optional('centre', 'angle'),
    width: optional('width', 'angle', 'positive'),
    height: optional('height', 'length'),
    margin: optional('margin', 'length', 'positive'),
  };
}

/** The sweep that the settings name, if there is one, or the best if they name none. */
export function sweepFor(apertures: Aperture[], settings: Partial<Angles>): Aperture | undefined {
  if (settings.theta === undefined && settings.phi === undefined) return apertures.at(0);
  return apertures.find(({ held, at }) => isSameAngle(at, settings[held] ?? NaN));
}

/** Undefined if the directions lie on no arc, which leaves only range profiles. */
export function chooseAperture(directions: Angles[], settings: ImagingSettings, site: Site): Aperture | undefined {
  const apertures = aperturesOf(directions);
  const whole = sweepFor(apertures, settings);
  if (!whole) {
    const held = (['theta', 'phi'] as const).find((key) => settings[key] !== undefined);
    if (!held) return undefined;
    const wanted = settings[held] ?? 0;
    const [nearest] = apertures
      .filter((aperture) => aperture.held === held)
      .sort((a, b) => Math.abs(a.at - wanted) - Math.abs(b.at - wanted));
    const [symbol, swept] = [ANGLE_SYMBOLS[held], ANGLE_SYMBOLS[sweptOf({ held })]];
    const cure = nearest ? `Take the nearest, ${formatAngle(nearest.at)}.` : `Sweep ${swept}, or leave this out.`;
    throw site.at(held).error(`there is no sweep of ${swept} at ${symbol} = ${formatAngle(wanted)}. ${cure}`);
  }
  if (settings.height !== undefined && whole.held === 'phi')
    throw site.at('height').error('the plane of a sweep of θ is upright, and has no height. Leave this out.');
  const aperture = narrowed(whole, settings.centre, settings.width);
  if (aperture) return aperture;
  throw site
    .at(settings.width === undefined ? 'centre' : 'width')
    .error(
      `this sub-aperture holds fewer than ${LEAST_LOOKS} directions of the sweep, which is ${describeAperture(whole)}. Widen it, or move its centre.`,
    );
}
