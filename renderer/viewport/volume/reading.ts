// The number that the settings ask of a volume solution's quantity, and the legend that goes with it.
import type { Quantity } from '../../../solver/results/results.ts';
import { levelsOf } from '../../../solver/studies/volume/appearance.ts';
import { COMPONENTS, type Reading } from '../field-reading.ts';
import { decibelRange, decibels, instantValues } from '../field-values.ts';
import type { FieldSettings } from '../settings.ts';

/** Those whose square is a power, so that 20 log₁₀ is their level. */
const AMPLITUDES = ['V/m', 'A/m', 'A/m²', 'T'];
/** Of the points: those at sharp edges. */
const SPIKES = 0.005;

export interface Manner {
  component?: number;
  isInstant: boolean;
  isSigned: boolean;
  hasDecibels: boolean;
}

/** What the settings come to for a quantity. */
export function mannerOf(
  { unit, components, isReal }: Omit<Quantity, 'name' | 'values'>,
  settings: FieldSettings,
): Manner {
  const component = components === 3 ? COMPONENTS[settings.component] : undefined;
  const isInstant = !isReal && settings.form === 'instant';
  const isSigned = isInstant ? component !== undefined || components === 1 : isReal === true && component !== undefined;
  return { component, isInstant, isSigned, hasDecibels: AMPLITUDES.includes(unit) && !isSigned };
}

export function readVolume(quantity: Quantity, title: string, settings: FieldSettings): Reading {
  const { component, isInstant, isSigned, hasDecibels } = mannerOf(quantity, settings);
  const inDecibels = hasDecibels && settings.scale === 'decibels';
  const levels = levelsOf(quantity, component, isSigned);
  const scaled = (values: Float32Array): Float32Array => (inDecibels ? decibels(values) : values);
  const peaks = scaled(levels.values);
  const name = component === undefined ? title : `${title}, ${settings.component}`;
  const unit = inDecibels ? `dB${levels.unit}` : levels.unit;
  const part = quantity.components === 1 ? 0 : component;
  return {
    id: `${title} ${unit}${isSigned ? ' signed' : ''}`,
    name,
    scale: {
      name,
      unit,
      map: isSigned ? 'diverging' : settings.map,
      range: inDecibels ? decibelRange(peaks, SPIKES) : levels.range,
    },
    isZero: levels.values.every((value) => value === 0),
    atPhase: isInstant
      ? (phase): Float32Array => scaled(instantValues(quantity, phase, part).map((value) => value / levels.size))
      : undefined,
    peaks,
  };
}
