// Units, and numbers that carry them.

/** A value in metres, seconds, ohms and degrees, with the power of each. */
export interface Measure {
  value: number;
  powers: readonly number[];
}

export const KINDS = {
  number: { powers: [0, 0, 0, 0], name: 'a plain number', example: '2.5' },
  length: { powers: [1, 0, 0, 0], name: 'a length', example: '"1.6 mm"' },
  time: { powers: [0, 1, 0, 0], name: 'a time', example: '"8 ps"' },
  frequency: { powers: [0, -1, 0, 0], name: 'a frequency', example: '"2.4 GHz"' },
  impedance: { powers: [0, 0, 1, 0], name: 'an impedance', example: '"377 ohm"' },
  conductivity: { powers: [-1, 0, -1, 0], name: 'a conductivity', example: '"5 S/m"' },
  inductance: { powers: [0, 1, 1, 0], name: 'an inductance', example: '"2 nH"' },
  capacitance: { powers: [0, 1, -1, 0], name: 'a capacitance', example: '"1 pF"' },
  angle: { powers: [0, 0, 0, 1], name: 'an angle', example: '"30 deg"' },
} as const;

export type Kind = keyof typeof KINDS;

/** The units that a case may be drawn in, in metres. */
export const LENGTH_UNITS = { m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, in: 0.0254, mil: 2.54e-5 };
export const FREQUENCY_UNITS = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 };

function family(powers: readonly number[], sizes: Record<string, number>): [string, Measure][] {
  return Object.entries(sizes).map(([name, value]) => [name, { value, powers }]);
}

export const UNITS: ReadonlyMap<string, Measure> = new Map([
  ...family(KINDS.length.powers, { ...LENGTH_UNITS, nm: 1e-9, ft: 0.3048 }),
  ...family(KINDS.frequency.powers, FREQUENCY_UNITS),
  ...family(KINDS.time.powers, { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 }),
  ...family(KINDS.impedance.powers, { ohm: 1, ohms: 1, Ohm: 1, kohm: 1e3 }),
  ...family([0, 0, -1, 0], { S: 1, mS: 1e-3, kS: 1e3, MS: 1e6 }),
  ...family(KINDS.inductance.powers, { H: 1, mH: 1e-3, uH: 1e-6, nH: 1e-9, pH: 1e-12 }),
  ...family(KINDS.capacitance.powers, { F: 1, uF: 1e-6, nF: 1e-9, pF: 1e-12, fF: 1e-15 }),
  ...family(KINDS.angle.powers, { deg: 1, rad: 180 / Math.PI }),
]);

export function samePowers(a: readonly number[], b: readonly number[]): boolean {
  return a.every((power, i) => Math.abs(power - b[i]) < 1e-9);
}

export function isBare(measure: Measure): boolean {
  return samePowers(measure.powers, KINDS.number.powers);
}

/** Such as "a length", or "a value in m s^-1". */
export function describeKind({ powers }: Measure): string {
  const factors = ['m', 's', 'ohm', 'deg'].flatMap((unit, i) =>
    powers[i] === 0 ? [] : powers[i] === 1 ? unit : `${unit}^${powers[i]}`,
  );
  return (
    Object.values(KINDS).find((kind) => samePowers(kind.powers, powers))?.name ?? `a value in ${factors.join(' ')}`
  );
}

/** Drops the last bits of rounding, so that 2.58 GHz is 2580000000 Hz exactly. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

export function formatFrequency(hertz: number, digits = 10): string {
  const [unit, size] = Object.entries(FREQUENCY_UNITS).findLast(([, size]) => size <= hertz) ?? ['Hz', 1];
  return `${Number((hertz / size).toPrecision(digits))} ${unit}`;
}
