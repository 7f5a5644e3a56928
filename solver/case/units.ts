// Units, and numbers that carry them.

/** A value in the units of `BASE`, with the power of each. */
export interface Measure {
  value: number;
  powers: readonly number[];
}

/** A temperature and a difference of two are kinds apart, so that "300 K" is never taken for 300 °C. */
const BASE = ['m', 's', 'ohm', 'deg', 'A', 'K', 'degC'] as const;

function powersOf(given: Partial<Record<(typeof BASE)[number], number>>): readonly number[] {
  return BASE.map((unit) => given[unit] ?? 0);
}

const WATT = { ohm: 1, A: 2 };
const KILOGRAM = { ...WATT, s: 3, m: -2 };

// prettier-ignore
export const KINDS = {
  number: { powers: powersOf({}), name: 'a plain number', example: '2.5' },
  length: { powers: powersOf({ m: 1 }), name: 'a length', example: '"1.6 mm"' },
  time: { powers: powersOf({ s: 1 }), name: 'a time', example: '"8 ps"' },
  frequency: { powers: powersOf({ s: -1 }), name: 'a frequency', example: '"2.4 GHz"' },
  impedance: { powers: powersOf({ ohm: 1 }), name: 'an impedance', example: '"377 ohm"' },
  conductivity: { powers: powersOf({ m: -1, ohm: -1 }), name: 'a conductivity', example: '"5 S/m"' },
  inductance: { powers: powersOf({ s: 1, ohm: 1 }), name: 'an inductance', example: '"2 nH"' },
  capacitance: { powers: powersOf({ s: 1, ohm: -1 }), name: 'a capacitance', example: '"1 pF"' },
  angle: { powers: powersOf({ deg: 1 }), name: 'an angle', example: '"30 deg"' },
  current: { powers: powersOf({ A: 1 }), name: 'a current', example: '"2 A"' },
  voltage: { powers: powersOf({ A: 1, ohm: 1 }), name: 'a voltage', example: '"5 V"' },
  fluxDensity: { powers: powersOf({ A: 1, ohm: 1, s: 1, m: -2 }), name: 'a flux density', example: '"1.2 T"' },
  power: { powers: powersOf(WATT), name: 'a power', example: '"10 W"' },
  powerDensity: { powers: powersOf({ ...WATT, m: -2 }), name: 'a power density', example: '"1 kW/m^2"' },
  temperature: { powers: powersOf({ degC: 1 }), name: 'a temperature', example: '"27 °C"' },
  warming: { powers: powersOf({ K: 1 }), name: 'a difference of temperatures', example: '"10 K"' },
  thermalConductivity: { powers: powersOf({ ...WATT, m: -1, K: -1 }), name: 'a thermal conductivity', example: '"52 W/(m*K)"' },
  heatTransfer: { powers: powersOf({ ...WATT, m: -2, K: -1 }), name: 'a heat transfer coefficient', example: '"5 W/(m^2*K)"' },
  specificHeat: { powers: powersOf({ m: 2, s: -2, K: -1 }), name: 'a specific heat', example: '"447 J/(kg*K)"' },
  density: { powers: powersOf({ ...KILOGRAM, m: -5 }), name: 'a density', example: '"7850 kg/m^3"' },
  force: { powers: powersOf({ ...WATT, s: 1, m: -1 }), name: 'a force', example: '"10 N"' },
  pressure: { powers: powersOf({ ...WATT, s: 1, m: -3 }), name: 'a pressure', example: '"210 GPa"' },
  speed: { powers: powersOf({ m: 1, s: -1 }), name: 'a speed', example: '"0.5 m/s"' },
  acceleration: { powers: powersOf({ m: 1, s: -2 }), name: 'an acceleration', example: '"9.81 m/s^2"' },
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
  ...family(KINDS.time.powers, { min: 60, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 }),
  ...family(KINDS.impedance.powers, { ohm: 1, ohms: 1, Ohm: 1, kohm: 1e3 }),
  ...family(powersOf({ ohm: -1 }), { S: 1, mS: 1e-3, kS: 1e3, MS: 1e6 }),
  ...family(KINDS.inductance.powers, { H: 1, mH: 1e-3, uH: 1e-6, nH: 1e-9, pH: 1e-12 }),
  ...family(KINDS.capacitance.powers, { F: 1, uF: 1e-6, nF: 1e-9, pF: 1e-12, fF: 1e-15 }),
  ...family(KINDS.angle.powers, { deg: 1, rad: 180 / Math.PI }),
  ...family(KINDS.current.powers, { A: 1, mA: 1e-3, kA: 1e3 }),
  ...family(KINDS.voltage.powers, { V: 1, mV: 1e-3, kV: 1e3 }),
  ...family(KINDS.fluxDensity.powers, { T: 1, mT: 1e-3 }),
  ...family(KINDS.power.powers, { W: 1, mW: 1e-3, kW: 1e3 }),
  ...family(powersOf({ ...WATT, s: 1 }), { J: 1, kJ: 1e3 }),
  ...family(KINDS.temperature.powers, { degC: 1 }),
  ...family(KINDS.warming.powers, { K: 1 }),
  ...family(powersOf(KILOGRAM), { kg: 1, g: 1e-3 }),
  ...family(KINDS.force.powers, { N: 1, kN: 1e3 }),
  ...family(KINDS.pressure.powers, { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9 }),
]);

export function samePowers(a: readonly number[], b: readonly number[]): boolean {
  return a === b || a.every((power, i) => Math.abs(power - b[i]) < 1e-9);
}

export function isBare(measure: Measure): boolean {
  return samePowers(measure.powers, KINDS.number.powers);
}

const factorsOf = (powers: readonly number[]): string[] =>
  BASE.flatMap((unit, i) => (powers[i] === 0 ? [] : powers[i] === 1 ? unit : `${unit}^${powers[i]}`));

/** What follows a number in an expression to give it these powers, such as "m * 1 s^-1". */
export const withPowers = (powers: readonly number[]): string => factorsOf(powers).join(' * 1 ');

/** Such as "a length", or "a value in m s^-1". */
export function describeKind({ powers }: Measure): string {
  return (
    Object.values(KINDS).find((kind) => samePowers(kind.powers, powers))?.name ??
    `a value in ${factorsOf(powers).join(' ')}`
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
