// The Fields tab: currents on the surface, a slice through the field, or the pattern.
import { computed, type ComputedRef } from 'vue';
import { formatFrequency } from '../../solver/case/units.ts';
import { minus } from '../../solver/math/vector.ts';
import { anglesOf } from './camera.ts';
import { clipPlane, keepFarSide, usePalette, type Content } from './content.ts';
import { interpolate, type Drawing, type Spot } from './drawing.ts';
import { assignedFace, elementEdges, ghost } from './face-drawings.ts';
import type { FieldData } from './field-data.ts';
import { chosenScale, currentBeside, readField, sharingScale, type Reading } from './field-reading.ts';
import { patternShape, sliceShape, surfaceShape } from './field-shapes.ts';
import { formatNumber } from './numbers.ts';
import { portFigure } from './port-drawings.ts';
import { facesOfRun } from './run-scene.ts';
import { incidentWave } from './set-up-drawings.ts';
import { useViewSettings } from './settings.ts';

export interface FieldContent {
  content: ComputedRef<Content | undefined>;
  reading: ComputedRef<Reading | undefined>;
}

const PATTERN_RADIUS = 2;
/** The wave's arrow starts this many times as far out as the drawing reaches. */
const WAVE_DISTANCE = 1.3;

const angles = ({ theta, phi }: { theta: number; phi: number }): string =>
  `θ ${formatNumber(Math.round(10 * theta) / 10)}°, φ ${formatNumber(Math.round(10 * phi) / 10)}°`;

const valueAt = ({ name, scale }: Reading, levels: Float32Array, spot: Spot): string =>
  `${name} = ${formatNumber(interpolate(levels, spot), 3)} ${scale.unit}`;

export function useFieldContent({ solution, shown, beside }: FieldData): FieldContent {
  const [view, palette] = [useViewSettings(), usePalette()];
  const settings = computed(() => view.settings.fields);
  const current = computed(() => {
    const symbol = currentBeside(settings.value);
    if (!symbol || !beside.value) return undefined;
    const { polarisation, field, component, form, scale, map, part, gain } = settings.value;
    const manner = { polarisation, field, component, form, scale, map, part, gain };
    return readField(beside.value, { ...manner, show: 'currents', current: symbol }, solution.value?.drive);
  });
  const reading = computed(() => {
    const own = shown.value && readField(shown.value.field, settings.value, solution.value?.drive);
    return own && current.value ? sharingScale(own, current.value) : own;
  });
  const values = computed(() => reading.value?.atPhase?.(settings.value.phase) ?? reading.value?.peaks);
  const scale = computed(() => reading.value && chosenScale(reading.value, settings.value));
  const radius = computed(() => {
    const { show, extent, offset } = settings.value;
    return { currents: 1, mode: 1, slice: Math.max(1, extent, Math.abs(offset)), pattern: PATTERN_RADIUS }[show];
  });

  const shape = computed(() => {
    if (!solution.value || !shown.value) return undefined;
    const [{ metres, sphere, isClosed }, { field }, { show }] = [solution.value, shown.value, settings.value];
    if (show === 'currents') return surfaceShape(field, metres);
    if (show !== 'pattern') return sliceShape(field, metres, isClosed && show === 'slice');
    const bound = { ...sphere, radius: PATTERN_RADIUS * sphere.radius };
    return values.value && scale.value && patternShape(field, values.value, scale.value.range, bound);
  });

  const painted = computed((): Drawing | undefined => {
    if (!solution.value || !reading.value || !shape.value || !values.value || !scale.value) return undefined;
    const [{ centre }, { show }, levels, own] = [solution.value.sphere, settings.value, values.value, reading.value];
    const describe = (spot: Spot): string => {
      const text = valueAt(own, levels, spot);
      return show === 'pattern' ? `${text}\n${angles(anglesOf(minus(spot.point, centre)))}` : text;
    };
    return {
      key: show,
      shape: shape.value,
      paint: { values: levels, per: 'point', scale: scale.value },
      opacity: view.settings.transparent && show !== 'slice' ? 0.6 : 1,
      shading: show === 'slice' || show === 'mode' ? 0 : 0.28,
      clipped: show !== 'slice',
      behind: show === 'slice',
      describe,
    };
  });

  const skin = computed(() => solution.value && beside.value && surfaceShape(beside.value, solution.value.metres));
  const paintedSkin = computed((): Drawing | undefined => {
    if (!skin.value || !current.value || !scale.value) return undefined;
    const own = current.value;
    const levels = own.atPhase?.(settings.value.phase) ?? own.peaks;
    return {
      key: 'currents',
      shape: skin.value,
      paint: { values: levels, per: 'point', scale: scale.value },
      opacity: view.settings.transparent ? 0.6 : 1,
      shading: 0.28,
      clipped: false,
      describe: (spot) => valueAt(own, levels, spot),
    };
  });
  const hasSkin = computed(() => paintedSkin.value !== undefined);

  /** A slice through volumes would be hidden by them, so the half before it is cut away. */
  const clip = computed(() => {
    if (!solution.value) return undefined;
    const [{ sphere }, plane] = [solution.value, shown.value?.plane];
    if (settings.value.show !== 'slice') return clipPlane(sphere, view.settings.clip);
    const isHidden = plane && !hasSkin.value && solution.value.scene.tetrahedra > 0;
    return isHidden ? keepFarSide(plane, view.settings.camera, sphere) : undefined;
  });

  const hasField = computed(() => painted.value !== undefined);
  const model = computed((): Drawing[] => {
    if (!solution.value) return [];
    const { run, scene } = solution.value;
    const faces = facesOfRun(run, scene);
    const show = hasField.value ? settings.value.show : undefined;
    if (show === 'pattern' || show === 'mode')
      return faces.map((face) => ({ ...ghost(face, palette.value.text, 0.14), clipped: false }));
    const solids =
      show === 'currents' || hasSkin.value ? [] : faces.map((face) => assignedFace(face, view.settings.transparent));
    const edges = view.settings.edges ? faces.map((face) => elementEdges(face)) : [];
    return [...solids.map((solid) => ({ ...solid, item: undefined })), ...edges];
  });

  const source = computed(() => {
    if (!solution.value || !view.settings.setUp) return undefined;
    const { run, scene, sphere, incident } = solution.value;
    // The arrows would cover the field, which is strongest there.
    if (!incident) return { ...portFigure(run.meshed ?? run.case, scene, sphere), drawings: [] };
    const figure = incidentWave(sphere, incident, WAVE_DISTANCE * radius.value, [settings.value.polarisation]);
    return { ...figure, drawings: figure.drawings.map((arrow) => ({ ...arrow, onTop: radius.value > 1 })) };
  });

  const content = computed((): Content | undefined => {
    if (!solution.value) return undefined;
    const { run, scene, sphere, incident, wavelength } = solution.value;
    const frequency = formatFrequency(shown.value?.frequency ?? solution.value.frequency, 6);
    const { polarisation, port } = settings.value;
    const cause = incident
      ? `1 V/m ${polarisation.toUpperCase()} from ${angles(incident)}`
      : run.case.study.type === 'periodic'
        ? `1 V/m ${port.toUpperCase()} from the first direction`
        : `1 W into ${solution.value.array ? 'the array' : `port ${port}`}`;
    const phase = reading.value?.atPhase ? `, ωt ${Math.round(settings.value.phase)}°` : '';
    const gain = !incident && settings.value.show === 'pattern' && reading.value;
    const peak = gain ? `, peak ${gain.peaks.reduce((a, b) => Math.max(a, b)).toFixed(2)} dBi` : '';
    // A pattern, and the corners of a slice in the open, need as much room as a wave's arrow.
    const needsRoom = incident !== undefined || (radius.value > 1 && !solution.value.isClosed);
    return {
      scene,
      sphere,
      unit: run.case.units,
      reach: 1.08 * (needsRoom ? WAVE_DISTANCE : 1) * radius.value,
      drawings: [
        ...[painted.value, paintedSkin.value].flatMap((one) => one ?? []),
        ...model.value,
        ...(source.value?.drawings ?? []),
      ],
      clip: clip.value,
      labels: source.value?.labels ?? [],
      swatches: [],
      caption: `${frequency}, ${cause}${phase}${peak}`,
      wavelength,
    };
  });

  return { content, reading };
}
