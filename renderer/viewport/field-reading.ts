// Which number the settings ask for, and the legend that goes with it.
import { decibelRange, decibels, linearRange, magnitudes, type Range } from '../../solver/results/levels.ts';
import type { Field, Quantity } from '../../solver/results/results.ts';
import { inputPower } from '../../solver/studies/antenna/pattern.ts';
import { evenlyOver } from '../../solver/studies/volume/appearance.ts';
import type { ColourScale } from './colour-scale.ts';
import { crossSections, gains, instantValues } from './field-values.ts';
import type { PortDrive } from './port-drive.ts';
import type { FieldSettings } from './settings.ts';

export interface Reading {
  /** The key under which a range set by the user is kept. */
  id: string;
  /** Of this quantity alone, whatever else shares its scale. */
  name: string;
  /** With the automatic range. */
  scale: ColourScale;
  isZero: boolean;
  /** Absent if the values do not change with the phase. */
  atPhase?: (phase: number) => Float32Array;
  peaks: Float32Array;
}

/** The settings that a reading depends on. The phase is not among them, since it changes in every frame. */
type Manner = Pick<
  FieldSettings,
  'show' | 'polarisation' | 'current' | 'field' | 'component' | 'form' | 'scale' | 'map' | 'part' | 'gain'
>;

const NAMES = {
  J: 'Electric current',
  M: 'Magnetic current',
  E: 'Total field',
  Es: 'Scattered field',
  H: 'Total field',
};
const PARTS = { total: [undefined, ''], theta: [0, ', θ part'], phi: [1, ', φ part'] } as const;
const GAINS = { gain: 'Gain', realised: 'Realised gain', directivity: 'Directivity' };
/** Of the points: those at a feed, whose field would leave all the rest dark. */
const FEED_SHARE = 0.005;
/** Of the area: that along sharp edges, whose current may lie far above all the rest. */
const EDGE_SHARE = 0.1;
export const COMPONENTS = { all: undefined, x: 0, y: 1, z: 2 };

/** With the range that the user has set for it, if any. */
export function chosenScale({ id, scale }: Reading, { ranges }: FieldSettings): ColourScale {
  return { ...scale, range: ranges[id] ?? scale.range };
}

/** A value with a sign has no decibels, and needs a diverging map. */
export function isSigned({ form, component }: Manner): boolean {
  return form === 'instant' && component !== 'all';
}

/** The current that can share a slice's colour scale: J = n × H and M = E × n have the units of the total fields. */
export function currentBeside({ show, surface, field }: FieldSettings): FieldSettings['current'] | undefined {
  return show === 'slice' && surface === 'currents' ? ({ H: 'J', E: 'M', Es: undefined } as const)[field] : undefined;
}

/** The field's reading, with a legend and a range that serve the current too. */
export function sharingScale(field: Reading, current: Reading): Reading {
  const ends = [field, current].flatMap(({ isZero, scale }) => (isZero ? [] : scale.range));
  const range = ends.length > 0 ? ([Math.min(...ends), Math.max(...ends)] as [number, number]) : field.scale.range;
  const name = `${field.name} and ${current.name.split(' ').at(-1)}`;
  return { ...field, scale: { ...field.scale, name, range } };
}

function readPattern(amplitude: Quantity, { part, map, gain }: Manner, drive?: PortDrive): Reading {
  const [component, suffix] = PARTS[part];
  const watts = drive && { gain: inputPower(drive), realised: 1, directivity: drive.radiated }[gain];
  const levels = (of?: number): Float32Array =>
    watts === undefined ? crossSections(amplitude, of) : gains(amplitude, watts, of);
  const [id, title, unit] = drive ? ['gain', GAINS[gain], 'dBi'] : ['pattern', 'RCS', 'dBsm'];
  const name = title + suffix;
  // The parts share the range of the total, so that their sizes can be compared.
  const range = decibelRange(levels());
  return { id, name, scale: { name, unit, map, range }, isZero: false, peaks: levels(component) };
}

/** A scatterer's ends at twice the current that nine tenths of it stay below. An antenna may be far smaller than its ground. */
function currentRange(surface: Field, sizes: Float32Array, signed: boolean, isFed: boolean): Range {
  const samples = evenlyOver(surface, sizes);
  const whole = linearRange(samples, signed);
  if (isFed) return whole;
  const bulk = linearRange(
    samples.map((size) => 2 * size),
    signed,
    EDGE_SHARE,
  );
  return whole[1] < bulk[1] ? whole : bulk;
}

function readVector(
  field: Field,
  quantity: Quantity,
  symbol: keyof typeof NAMES,
  settings: Manner,
  isFed: boolean,
): Reading {
  const [component, signed] = [COMPONENTS[settings.component], isSigned(settings)];
  const inDecibels = settings.scale === 'decibels' && !signed;
  const scaled = (values: Float32Array): Float32Array => (inDecibels ? decibels(values) : values);
  const sizes = magnitudes(quantity, component);
  const peaks = scaled(sizes);
  const term =
    symbol[0] + (component === undefined ? '' : settings.component) + (settings.form === 'instant' ? '(t)' : '');
  const scale: ColourScale = {
    name: `${settings.show === 'mode' ? 'Mode' : NAMES[symbol]} ${signed ? term : `|${term}|`}`,
    unit: inDecibels ? `dB${quantity.unit}` : quantity.unit,
    map: signed ? 'diverging' : settings.map,
    range: inDecibels
      ? decibelRange(peaks, isFed ? FEED_SHARE : 0)
      : settings.show === 'currents'
        ? currentRange(field, sizes, signed, isFed)
        : linearRange(sizes, signed),
  };
  const atPhase = (phase: number): Float32Array => scaled(instantValues(quantity, phase, component));
  return {
    id: `${settings.show === 'mode' ? 'mode' : symbol} ${signed ? 'signed' : settings.scale}`,
    name: scale.name,
    scale,
    isZero: sizes.every((size) => size === 0),
    atPhase: settings.form === 'instant' ? atPhase : undefined,
    peaks,
  };
}

export function readField(field: Field, settings: Manner, drive?: PortDrive): Reading | undefined {
  const symbol = ({ pattern: 'F', slice: settings.field, currents: settings.current, mode: 'E' } as const)[
    settings.show
  ];
  const quantity = field.quantities.find(({ name }) => name === `${symbol}_${drive?.label ?? settings.polarisation}`);
  return (
    quantity &&
    (symbol === 'F'
      ? readPattern(quantity, settings, drive)
      : readVector(field, quantity, symbol, settings, drive !== undefined))
  );
}
