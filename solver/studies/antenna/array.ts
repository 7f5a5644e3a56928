// The ports driven together. For incident waves a with Σ |a|² = 1 W, the far field is Σ a_p F_p and the returning waves
// are b = S a, so no new solve is needed and the coupling between the elements is included. This file runs in the
// browser too.
import type { STEERINGS } from '../../case/feed-names.ts';
import {
  add,
  complex,
  conjugate,
  divide,
  exponential,
  magnitude,
  multiply,
  ONE,
  scale,
  ZERO,
} from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import { DEGREE, wavenumber } from '../../math/constants.ts';
import { addTurned } from '../../math/fourier.ts';
import { dot, type Vector } from '../../math/vector.ts';
import type { States } from '../../results/results.ts';
import { counted } from '../amounts.ts';
import { FarField, type Amplitude, type FarSamples } from '../far-field/far-field.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import { radiatorOf, type Radiator } from './pattern.ts';
import { taperOver, type Taper } from './taper.ts';

/** All that is needed of one frequency, with a column for each port. Plain data, which users keep in files. */
export interface PortFields extends FarSamples {
  frequency: number;
  s: Complex[][];
  /** As in `Network`. */
  circuit?: States;
  /** Of the ports' centres, in metres. */
  positions: Vector[];
}

/** Its parts multiply. Angles are in degrees. */
export interface Feed {
  amplitudes?: number[];
  phases?: number[];
  steer?: Angles;
  steerBy?: (typeof STEERINGS)[number];
  taper?: Taper;
  sideLobes?: number;
}

export interface DrivenArray extends Radiator {
  /** The waves a, in √W. */
  weights: Complex[];
  /** b / a of each port; zero for one that is not driven. */
  active: Complex[];
}

/** In decibels. */
export const SIDE_LOBES = { usual: 25, least: 1, most: 100 };
/** A port with less than this share of the strongest one's field has no phase to speak of. */
const FAINT = 1e-3;
/** S gives an accepted power of this many watts to many digits. */
const WELL_RESOLVED = 1e-3;

const power = (waves: Complex[]): number => waves.reduce((sum, wave) => sum + magnitude(wave) ** 2, 0);

export function driveArray(ports: PortFields, feed: Feed): DrivenArray {
  const weights = weightsOf(ports, feed);
  const sum = new Float64Array(ports.columns[0].length);
  weights.forEach(({ re, im }, port) => addTurned(ports.columns[port], 0, sum, 0, sum.length, re, im));
  const returning = applied(ports.s, weights);
  const active = returning.map((b, port) => (magnitude(weights[port]) > 0 ? divide(b, weights[port]) : ZERO));
  return { ...radiatorOf(new FarField({ ...ports, columns: [sum] }, 0), intakeOf(ports, weights)), weights, active };
}

export function drivePort(ports: PortFields, port: number): Radiator {
  const weights = ports.s.map((_, i) => (i === port ? ONE : ZERO));
  return radiatorOf(new FarField(ports, port), intakeOf(ports, weights));
}

function applied(matrix: Complex[][], weights: Complex[]): Complex[] {
  return matrix.map((row) => row.map((entry, port) => multiply(entry, weights[port])).reduce(add));
}

function intakeOf({ s, circuit }: PortFields, weights: Complex[]): Pick<Radiator, 'accepted' | 'traffic'> {
  const accepted = 1 - power(applied(s, weights));
  if (!circuit || accepted > WELL_RESOLVED) return { accepted, traffic: 1 };
  const currents = applied(circuit.currents, weights);
  const watts = applied(circuit.voltages, weights).map(
    (voltage, port) => multiply(voltage, conjugate(currents[port])).re,
  );
  return { accepted: watts.reduce((a, b) => a + b), traffic: watts.reduce((sum, own) => sum + Math.abs(own), 0) };
}

/** What is wrong with a feed, if anything. */
export function faultOf(feed: Feed, ports: number): [key: keyof Feed, message: string] | undefined {
  for (const key of ['amplitudes', 'phases'] as const) {
    const count = feed[key]?.length ?? ports;
    if (count !== ports)
      return [key, `this has ${counted(count, 'value')} for ${counted(ports, 'port')}. Give one for each.`];
  }
  if (feed.amplitudes?.every((amplitude) => amplitude === 0))
    return ['amplitudes', 'every amplitude is zero. Drive at least one port.'];
  const [{ sideLobes = SIDE_LOBES.usual }, { least, most }] = [feed, SIDE_LOBES];
  if (sideLobes >= least && sideLobes <= most) return undefined;
  return ['sideLobes', `give how far the side lobes lie below the peak, from ${least} to ${most} dB.`];
}

function weightsOf(ports: PortFields, { amplitudes, phases, steer, steerBy, taper, sideLobes }: Feed): Complex[] {
  const window = taperOver(ports.positions, taper ?? 'uniform', sideLobes ?? SIDE_LOBES.usual);
  const lead = steer && (steerBy === 'positions' ? leadByPosition : leadByField)(ports, steer);
  const weights = window.map((size, port) => {
    const phase = (phases?.[port] ?? 0) * DEGREE - (lead ? lead[port] - lead[0] : 0);
    return scale(exponential(complex(0, phase)), size * (amplitudes?.[port] ?? 1));
  });
  const total = Math.sqrt(power(weights));
  return weights.map((weight) => scale(weight, total > 0 ? 1 / total : 0));
}

function leadByPosition({ frequency, positions }: PortFields, towards: Angles): number[] {
  return positions.map((position) => wavenumber(frequency) * dot(position, directionOf(towards)[0]));
}

/** The phase of each port's field, in the polarisation of the strongest. */
function leadByField(ports: PortFields, towards: Angles): number[] {
  const fields = ports.columns.map((_, port) => new FarField(ports, port).at(towards));
  const strongest = fields.reduce((best: Amplitude, next) => (power(next) > power(best) ? next : best));
  return fields.map((field) => {
    const along = field.map((part, i) => multiply(part, conjugate(strongest[i]))).reduce(add);
    return magnitude(along) > FAINT * power(strongest) ? Math.atan2(along.im, along.re) : 0;
  });
}
