// From the amplitudes of the Floquet modes to coefficients and powers. A coefficient is a ratio of whole electric fields.
// A TM wave's is signed by its tangential part, which is cos θ of it, so that metal reflects both waves with −1.
import { complex, divide, exponential, magnitude, multiply, ONE } from '../../math/complex.ts';
import { scale, subtract, ZERO, type Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import type { End } from '../../maxwell/periodic/ends.ts';
import { indexOf, ordersIn, transverseOf, type Order } from '../../maxwell/periodic/floquet.ts';
import type { Port } from '../../maxwell/periodic/plan.ts';
import { columnOf, FLOOR_DB } from '../../results/columns.ts';
import { derivativeCells } from '../../results/tables/derivatives.ts';
import type { Table } from '../../results/results.ts';
import { WAVES } from '../../results/tables/periodic.ts';
import type { Angles } from '../rcs/settings.ts';
import { propagates } from './ports.ts';
import { inRadians } from './settings.ts';

/** An end of the cell at one frequency and angle. */
export interface HalfSpace {
  orders: Order[];
  /** For TE and TM, the tangential field at the end of an outgoing wave that is 1 at the reference plane. */
  outgoing: Complex[];
  /** The same of an incoming one. */
  incoming: Complex[];
  lobes: number;
}

type Row = [key: string, value: number][];

export function halfSpacesAt(ports: Port[], references: number[], frequency: number, angles: Angles): HalfSpace[] {
  const incidence = inRadians(angles);
  const transverse = transverseOf(ports[0].end.material, frequency, incidence);
  return ports.map(({ end, points }, i) => {
    const orders = ordersIn(end.material, frequency, points, transverse, incidence.phi);
    const [outgoing, incoming] = [-1, 1].map((sign) => wavesAt(end, orders[0], frequency, sign, references[i]));
    const lobes = orders.slice(1).filter((order) => propagates(end.material, frequency, order.transverse)).length;
    return { orders, outgoing, incoming, lobes };
  });
}

function wavesAt(end: End, { normal }: Order, frequency: number, sign: number, reference: number): Complex[] {
  const delay = exponential(multiply(normal, complex(0, sign * end.way * (end.level - reference))));
  const cosine = divide(normal, scale(indexOf(end.material, frequency), wavenumber(frequency)));
  return [delay, multiply(delay, cosine)];
}

/** For each wave, the V of the modes at the top and of those at the bottom, less the V of the incident wave. */
function leavingOf([top]: HalfSpace[], voltages: Complex[][], incident: Complex): Complex[][][] {
  return voltages.map((all, wave) => {
    const [above, below] = [all.slice(0, 2 * top.orders.length), all.slice(2 * top.orders.length)];
    return [above.with(wave, subtract(above[wave], incident)), below];
  });
}

function coefficientsOf(spaces: HalfSpace[], leaving: Complex[][][]): [string, Complex][] {
  return ['reflection', 'transmission'].flatMap((name, end) =>
    [
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
    ].map(([received, sent]): [string, Complex] => [
      [name, ...new Set([WAVES[received], WAVES[sent]])].join('_'),
      spaces[end]
        ? divide(multiply(leaving[sent][end][received], spaces[0].incoming[sent]), spaces[end].outgoing[received])
        : ZERO,
    ]),
  );
}

/** From the derivatives of the voltages by one parameter. */
export function slopeRow(spaces: HalfSpace[], parameter: string, slopes: Complex[][]): Row {
  return coefficientsOf(spaces, leavingOf(spaces, slopes, ZERO)).flatMap(([stem, slope]) =>
    Object.entries(derivativeCells(stem, parameter, slope)),
  );
}

/** `voltages` holds, for the TE and then the TM wave with V₀ = 1, the V of all modes of all ends. */
export function periodicRow(spaces: HalfSpace[], voltages: Complex[][]): Row {
  const [[top], leaving] = [spaces, leavingOf(spaces, voltages, ONE)];
  const coefficients = coefficientsOf(spaces, leaving);
  const powers = leaving.map((ends, wave) => {
    const incident = top.orders[0].admittances[wave];
    const [reflected, transmitted] = ends.map((modes, end) =>
      modes.reduce(
        (sum, v, m) => sum + (spaces[end].orders[m >> 1].admittances[m & 1].re * magnitude(v) ** 2) / incident.re,
        0,
      ),
    );
    // In a lossy medium the incident and the reflected wave carry some power together.
    const mutual = (2 * incident.im * ends[0][wave].im) / incident.re;
    return { reflected, transmitted, absorbed: 1 + mutual - reflected - transmitted };
  });
  return [
    ...coefficients.map(([key, value]): Row[0] => [`${key}_db`, Math.max(20 * Math.log10(magnitude(value)), FLOOR_DB)]),
    ...coefficients.map(([key, { re, im }]): Row[0] => [`${key}_phase_deg`, (Math.atan2(im, re) * 180) / Math.PI]),
    ...(['reflected', 'transmitted', 'absorbed'] as const).flatMap((name) =>
      WAVES.map((label, wave): Row[0] => [`${name}_${label}`, powers[wave][name]]),
    ),
    ['grating_lobes', spaces.reduce((sum, { lobes }) => sum + lobes, 0)],
  ];
}

/** As shares of the incident power, from the watts that are lost for V₀ = 1. */
export function dissipationRow([{ orders }]: HalfSpace[], watts: number[]): Row {
  return WAVES.map((label, wave) => [
    `dissipated_${label}`,
    (2 * VACUUM_IMPEDANCE * watts[wave]) / orders[0].admittances[wave].re,
  ]);
}

/** With a row for each direction. */
export function tableOf(name: string, frequency: number, incident: Angles[], rows: Row[]): Table {
  const columns = ['frequency_hz', 'theta_deg', 'phi_deg', ...rows[0].map(([key]) => key)].map(columnOf);
  const values = rows.flatMap((row, i) => [frequency, incident[i].theta, incident[i].phi, ...row.map(([, x]) => x)]);
  return { name, columns, values: Float64Array.from(values) };
}
