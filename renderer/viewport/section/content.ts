// The Fields tab of a section: the near field on its plane, under the outline that was solved.
import { computed, type ComputedRef } from 'vue';
import type { Pair } from '../../../solver/cad/solids/plane.ts';
import { formatFrequency, LENGTH_UNITS } from '../../../solver/case/units.ts';
import { SPEED_OF_LIGHT } from '../../../solver/math/constants.ts';
import { minus, plus, times, vectorAt } from '../../../solver/math/vector.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import { NEAR_FIELD_TABLE } from '../../../solver/results/tables/section.ts';
import { polylineOf } from '../../../solver/section/curve.ts';
import { useResults } from '../../model/results.ts';
import { usePalette, type Content } from '../content.ts';
import { interpolate, type Drawing, type Shape } from '../drawing.ts';
import type { FieldContent } from '../field-content.ts';
import { chosenScale } from '../field-reading.ts';
import { sliceShape } from '../field-shapes.ts';
import { formatNumber, nearestTo } from '../numbers.ts';
import { useViewSettings } from '../settings.ts';
import { readVolume } from '../volume/reading.ts';
import { firstRadarOf, linesIn, waveIn } from './cut.ts';
import { blocksOf, nearFieldOf, POLARISATIONS } from './near-field.ts';

export interface SectionContent extends FieldContent {
  /** Those with a near field, the one that is shown, and the normal of the plane. */
  choices: ComputedRef<{ frequencies: number[]; frequency: number; axis: number } | undefined>;
}

/** In halves of the field's width. */
const [WAVE_DISTANCE, REACH] = [1.35, 1.75];

export function useSectionContent(isActive: () => boolean): SectionContent {
  const [results, view, palette] = [useResults(), useViewSettings(), usePalette()];
  const settings = computed(() => view.settings.fields);
  const run = computed(() => (isActive() ? results.current : undefined));
  const found = computed(() => run.value && results.of(run.value.id));
  const table = computed(() => found.value?.tables.find(({ name }) => name === NEAR_FIELD_TABLE));
  const blocks = computed(() => table.value && blocksOf(table.value));
  const metres = computed(() => LENGTH_UNITS[run.value?.case.units ?? 'm']);

  const choices = computed(() => {
    const [frequencies, plane] = [[...(blocks.value?.keys() ?? [])], found.value?.outline?.plane];
    if (frequencies.length === 0 || !plane) return undefined;
    const { frequency: wanted = frequencies[0] } = settings.value;
    const frequency = nearestTo(frequencies, wanted);
    return { frequencies, frequency, axis: plane.axis };
  });
  const field = computed(() => {
    const [block, plane] = [choices.value && blocks.value?.get(choices.value.frequency), found.value?.outline?.plane];
    return table.value && block && plane && nearFieldOf(table.value, block, plane, settings.value.polarisation);
  });
  const reading = computed(() => {
    const { symbol } = POLARISATIONS[settings.value.polarisation];
    const term = `${symbol}${'xyz'[choices.value?.axis ?? 2]}`;
    const title = `Total field ${settings.value.form === 'instant' ? `${term}(t)` : `|${term}|`}`;
    return field.value && readVolume(field.value, title, settings.value);
  });

  const layout = computed(() => {
    const [{ outline } = {}, solved] = [found.value, run.value?.case];
    if (!field.value || !outline || !solved) return undefined;
    const [plane, shape] = [
      { ...outline.plane, at: outline.plane.at / metres.value },
      sliceShape(field.value, metres.value),
    ];
    const inUnit = ([u, v]: Pair): Pair => [u / metres.value, v / metres.value];
    const lines = linesIn(
      plane,
      outline.pieces.map(({ curve }) => polylineOf(curve).map(inUnit)),
    );
    const scene = sceneOfGrid(shape);
    const { min, max } = scene.bounds;
    const sphere = { centre: times(plus(min, max), 0.5), radius: Math.max(...minus(max, min)) / 2 };
    const radar = firstRadarOf(solved);
    const wave = radar === undefined ? [] : waveIn(plane, sphere, radar, WAVE_DISTANCE);
    return { shape, lines, scene, sphere, radar, wave, unit: solved.units };
  });

  const painted = computed((): Drawing | undefined => {
    if (!reading.value || !layout.value) return undefined;
    const { name, atPhase, peaks, scale } = reading.value;
    const values = atPhase?.(settings.value.phase) ?? peaks;
    return {
      key: 'near field',
      shape: layout.value.shape,
      paint: { values, per: 'point', scale: chosenScale(reading.value, settings.value) },
      shading: 0,
      describe: (spot) => `${name} = ${formatNumber(interpolate(values, spot), 3)} ${scale.unit}`,
    };
  });

  const content = computed((): Content | undefined => {
    if (!painted.value || !layout.value || !choices.value) return undefined;
    const [{ lines, scene, sphere, radar = 0, wave, unit }, { frequency }] = [layout.value, choices.value];
    const outline = { key: 'outline', shape: lines, paint: palette.value.text, lineWidth: 1.5, onTop: true };
    const cause = `1 V/m ${POLARISATIONS[settings.value.polarisation].name} from φ ${formatNumber(radar)}°`;
    const phase = reading.value?.atPhase ? `, ωt ${Math.round(settings.value.phase)}°` : '';
    return {
      ...{ scene, sphere, unit, reach: REACH, labels: [], swatches: [] },
      drawings: [painted.value, outline, ...(view.settings.setUp ? wave : [])],
      caption: `${formatFrequency(frequency, 6)}, ${cause}${phase}`,
      wavelength: SPEED_OF_LIGHT / frequency / metres.value,
    };
  });

  return { content, reading, choices };
}

/** A run keeps no mesh of its section, so the grid of its field stands for one. */
function sceneOfGrid({ points, triangles = new Uint32Array() }: Shape): Scene {
  const nodes = points.length / 3;
  const [min, next, max] = [0, 1, nodes - 1].map((node) => vectorAt(points, node));
  const step = Math.max(...minus(next, min));
  return {
    ...{ format: 'Grid', order: 1, nodes, tetrahedra: 0, triangles: triangles.length / 3, bounds: { min, max } },
    ...{ qualityCounts: [], groups: [], surfaces: [] },
    edgeLengths: [step, step, Math.SQRT2 * step],
  };
}
