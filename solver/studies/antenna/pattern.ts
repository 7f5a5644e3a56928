// An antenna's far field as gains. The amplitudes F are peak volts for one watt incident, so the realised gain is
// 2π |F|² / η; the gain refers to the accepted power instead, and the directivity to the radiated power. This file runs in
// the browser too.
import type { Direction } from '../../bem/plane-waves.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { dot, minus, plus, times, type Vector } from '../../math/vector.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import { beamOf, type Beam } from '../far-field/beam.ts';
import type { Amplitude, FarField } from '../far-field/far-field.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';

export const GAIN_PER_SQUARED_VOLT = (2 * Math.PI) / VACUUM_IMPEDANCE;

/** An antenna under one excitation of one watt. */
export interface Radiator {
  field: FarField;
  beam: Beam;
  /** In watts. */
  accepted: number;
  radiated: number;
  /** The watts whose difference `accepted` is, and so the measure of its rounding. */
  traffic: number;
}

/** Unit vectors at right angles: the co-polar field is along `reference` in the direction `boresight`. */
export interface Polarisation {
  boresight: Vector;
  reference: Vector;
}

export const PATTERN_KEYS = [
  ...['theta_deg', 'phi_deg', 'directivity_dbi', 'gain_dbi', 'realized_gain_dbi', 'axial_ratio_db'],
  ...['e_theta_re_v', 'e_theta_im_v', 'e_phi_re_v', 'e_phi_im_v'],
  ...['co_polar_dbi', 'cross_polar_dbi', 'rhcp_dbi', 'lhcp_dbi'],
];

export const BEAM_KEYS = [
  ...['peak_directivity_dbi', 'peak_gain_dbi', 'peak_realized_gain_dbi', 'peak_theta_deg', 'peak_phi_deg'],
  ...['e_plane_beamwidth_deg', 'h_plane_beamwidth_deg', 'side_lobe_level_db', 'front_to_back_db'],
  ...['radiation_efficiency', 'total_efficiency', 'accepted_power_w', 'radiated_power_w'],
];

export function radiatorOf(field: FarField, { accepted, traffic }: Pick<Radiator, 'accepted' | 'traffic'>): Radiator {
  const beam = beamOf(field);
  return { field, beam, accepted, traffic, radiated: beam.integral / (2 * VACUUM_IMPEDANCE) };
}

/** Of a ratio of powers. */
export function inDecibels(ratio: number): number {
  return ratio > 0 ? Math.min(Math.max(10 * Math.log10(ratio), FLOOR_DB), -FLOOR_DB) : FLOOR_DB;
}

/** Where nearly all is reflected, the error of S can leave no accepted power at all. */
export function inputPower({ accepted, radiated }: Pick<Radiator, 'accepted' | 'radiated'>): number {
  return accepted > 0 ? accepted : radiated;
}

/** Directivity, gain and realised gain, from |F|². */
function gainsOf(radiator: Radiator, level: number): number[] {
  return [radiator.radiated, inputPower(radiator), 1].map((watts) =>
    inDecibels((GAIN_PER_SQUARED_VOLT * level) / watts),
  );
}

/** In the order of `BEAM_KEYS`. */
export function beamRow(radiator: Radiator): number[] {
  const { beam, accepted, radiated } = radiator;
  const { peak, angles, widths, sideLobe, back } = beam;
  return [
    ...gainsOf(radiator, peak.level),
    ...[angles.theta, angles.phi, ...widths, inDecibels(sideLobe / peak.level), inDecibels(peak.level / back)],
    ...[radiated > 0 ? radiated / inputPower(radiator) : 0, radiated, accepted, radiated],
  ];
}

/** In the order of `PATTERN_KEYS`. */
export function patternRow(radiator: Radiator, angles: Angles, polarisation: Polarisation): number[] {
  const amplitude = radiator.field.at(angles);
  const [a, b] = amplitude;
  const parts = partsOf(amplitude, directionOf(angles), polarisation);
  const [, , right, left] = parts;
  const axialRatio = -inDecibels(((right - left) / (Math.sqrt(right) + Math.sqrt(left)) ** 2) ** 2);
  const perWatt = GAIN_PER_SQUARED_VOLT / inputPower(radiator);
  const gains = gainsOf(radiator, right + left);
  return [angles.theta, angles.phi, ...gains, axialRatio, a.re, a.im, b.re, b.im].concat(
    parts.map((part) => inDecibels(perWatt * part)),
  );
}

/** |F|² of the co-polar, cross-polar, right-hand and left-hand parts. A right-hand wave is along θ̂ − jφ̂. */
function partsOf([a, b]: Amplitude, direction: Direction, polarisation: Polarisation): number[] {
  const co = coPolar(direction, polarisation);
  const [c, s] = [dot(co, direction[1]), dot(co, direction[2])];
  return [
    (c * a.re + s * b.re) ** 2 + (c * a.im + s * b.im) ** 2,
    (c * b.re - s * a.re) ** 2 + (c * b.im - s * a.im) ** 2,
    ((a.re - b.im) ** 2 + (a.im + b.re) ** 2) / 2,
    ((a.re + b.im) ** 2 + (a.im - b.re) ** 2) / 2,
  ];
}

/**
 * Ludwig's third definition: the reference, carried along a great circle from the boresight. That is a reflection in the
 * plane across their bisector. Straight behind, the circle is the one along θ̂.
 */
function coPolar([radial, theta]: Direction, { boresight, reference }: Polarisation): Vector {
  const sum = plus(radial, boresight);
  const bisector = dot(sum, sum) > 1e-16 ? sum : theta;
  return minus(reference, times(bisector, (2 * dot(reference, bisector)) / dot(bisector, bisector)));
}
