// The Fields tab of a run that has mapped its sensitivity.
import { computed, type ComputedRef } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { formatFrequency, LENGTH_UNITS } from '../../../solver/case/units.ts';
import { SPEED_OF_LIGHT } from '../../../solver/math/constants.ts';
import { rowsOf } from '../../../solver/results/rows.ts';
import {
  SECTOR_TABLE,
  SENSITIVITY_TABLE,
  SENSITIVITY_UNIT,
  sensitivityMap,
} from '../../../solver/results/tables/sensitivity.ts';
import { useResults } from '../../model/results.ts';
import type { Content } from '../content.ts';
import type { FieldContent } from '../field-content.ts';
import type { Reading } from '../field-reading.ts';
import { formatNumber, nearestTo } from '../numbers.ts';
import { useViewSettings } from '../settings.ts';
import { extentAround, paintedBody, smoothShape } from './painted.ts';

export interface SensitivityContent extends FieldContent {
  /** The frequencies with a map, and the one that is shown. */
  choices: ComputedRef<{ frequencies: number[]; frequency: number } | undefined>;
}

const [REACH, SHADING] = [1.45, 0.28];

export function hasSensitivity(run?: Run): boolean {
  return run?.summary?.files.includes(`${SENSITIVITY_TABLE}.csv`) ?? false;
}

export function useSensitivityContent(isActive: () => boolean): SensitivityContent {
  const [results, view] = [useResults(), useViewSettings()];
  const run = computed(() => (isActive() ? results.current : undefined));
  const tables = computed(() => (run.value && results.of(run.value.id))?.tables);
  const means = computed(() => tables.value?.filter(({ name }) => name === SECTOR_TABLE).flatMap(rowsOf) ?? []);
  const metres = computed(() => LENGTH_UNITS[run.value?.case.units ?? 'm']);
  const pair = computed(() => view.settings.fields.polarisation.repeat(2));

  const choices = computed(() => {
    const frequencies = means.value.map((row) => row.frequency_hz);
    if (frequencies.length === 0) return undefined;
    const { frequency: wanted = frequencies[0] } = view.settings.fields;
    return {
      frequencies,
      frequency: nearestTo(frequencies, wanted),
    };
  });
  const map = computed(() => {
    const table = tables.value?.find(({ name }) => name === SENSITIVITY_TABLE);
    return table && choices.value && sensitivityMap(table, choices.value.frequency, pair.value);
  });
  const reading = computed((): Reading | undefined => {
    if (!map.value) return undefined;
    const [{ values, range }, name] = [map.value, `${pair.value.toUpperCase()} change for a bump`];
    const scale = { name, unit: SENSITIVITY_UNIT, map: 'diverging' as const, range };
    return { id: SENSITIVITY_TABLE, name, scale, isZero: !values.some(Boolean), peaks: Float32Array.from(values) };
  });
  const shape = computed(() => map.value && smoothShape(map.value.field, metres.value));
  const extent = computed(() => map.value && extentAround([map.value.field], metres.value));

  const content = computed((): Content | undefined => {
    if (!run.value || !choices.value || !reading.value || !shape.value || !extent.value) return undefined;
    const { frequency } = choices.value;
    const mean = means.value.find((row) => row.frequency_hz === frequency)?.[`${pair.value}_dbsm`] ?? NaN;
    return {
      ...paintedBody(shape.value, reading.value, extent.value, view.settings, SHADING),
      unit: run.value.case.units,
      reach: REACH,
      caption: `${formatFrequency(frequency, 6)}, mean of the sector ${formatNumber(mean, 4)} dBsm`,
      wavelength: SPEED_OF_LIGHT / frequency / metres.value,
    };
  });

  return { content, reading, choices };
}
