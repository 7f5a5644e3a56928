// The number that the settings ask of a volume solution's quantity, and the legend that goes with it.
import { decibels } from '../../../solver/results/levels.ts';
import type { Field, Quantity } from '../../../solver/results/results.ts';
import { hasDecibels, inDecibels, levelsOf } from '../../../solver/studies/volume/appearance.ts';
import { COMPONENTS, type Reading } from '../field-reading.ts';
import { instantValues } from '../field-values.ts';
import type { FieldSettings } from '../settings.ts';

export interface Manner {
  component?: number;
  isInstant: boolean;
  isSigned: boolean;
  takesDecibels: boolean;
}

/** What the settings come to for a quantity. */
export function mannerOf(
  { unit, components, isReal }: Omit<Quantity, 'name' | 'values'>,
  settings: Pick<FieldSettings, 'component' | 'form'>,
): Manner {
  const component = components === 3 ? COMPONENTS[settings.component] : undefined;
  const isInstant = !isReal && settings.form === 'instant';
  const isSigned = isInstant ? component !== undefined || components === 1 : isReal === true && component !== undefined;
  return { component, isInstant, isSigned, takesDecibels: hasDecibels({ unit }) && !isSigned };
}

export function readVolume(
  field: Field,
  title: string,
  settings: Pick<FieldSettings, 'component' | 'form' | 'map' | 'scale'>,
): Reading {
  const [quantity] = field.quantities;
  const { component, isInstant, isSigned, takesDecibels } = mannerOf(quantity, settings);
  const isLogarithmic = takesDecibels && settings.scale === 'decibels';
  const linear = levelsOf(field, component, isSigned);
  const { values: peaks, unit, size, range } = isLogarithmic ? inDecibels(linear) : linear;
  const name = component === undefined ? title : `${title}, ${settings.component}`;
  const atPhase = (phase: number): Float32Array => {
    const values = instantValues(quantity, phase, quantity.components === 1 ? 0 : component).map(
      (value) => value / size,
    );
    return isLogarithmic ? decibels(values) : values;
  };
  return {
    id: `${title} ${unit}${isSigned ? ' signed' : ''}`,
    name,
    scale: { name, unit, map: isSigned ? 'diverging' : settings.map, range },
    isZero: linear.values.every((value) => value === 0),
    atPhase: isInstant ? atPhase : undefined,
    peaks,
  };
}
