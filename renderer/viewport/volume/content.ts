// The Fields tab of a study without waves: a quantity on the skin or on a slice, moved by its displacement.
import { computed } from 'vue';
import { hasFrequencies } from '../../../solver/case/study-kinds.ts';
import { formatFrequency } from '../../../solver/case/units.ts';
import { DEGREE } from '../../../solver/math/constants.ts';
import { withoutAddedAir } from '../../../solver/scene/added-air.ts';
import { displaced, magnification } from '../../../solver/studies/volume/appearance.ts';
import { shownCase } from '../../model/results.ts';
import { clipPlane, keepFarSide, usePalette, type Content } from '../content.ts';
import { interpolate, type Drawing } from '../drawing.ts';
import { assignedFace, border, EDGE_COLOUR, rimOf } from '../face-drawings.ts';
import type { FieldContent } from '../field-content.ts';
import { chosenScale } from '../field-reading.ts';
import { surfaceShape } from '../field-shapes.ts';
import { formatNumber } from '../numbers.ts';
import { probeFigure } from '../probe-drawings.ts';
import { facesOfRun } from '../run-scene.ts';
import { useViewSettings } from '../settings.ts';
import type { VolumeData } from './data.ts';
import { readVolume } from './reading.ts';

export function useVolumeContent({ volume, shown }: VolumeData): FieldContent {
  const [view, palette] = [useViewSettings(), usePalette()];
  const settings = computed(() => view.settings.fields);

  const decibelChoice = computed(() => volume.value?.scale ?? 'linear');
  const reading = computed(() => {
    // Naming the keys keeps the phase out, which changes in every frame.
    const { component, form, map } = settings.value;
    const chosen = { component, form, map, scale: decibelChoice.value };
    return shown.value && readVolume(shown.value.field, shown.value.reading.title, chosen);
  });
  const paint = computed(() => {
    if (!reading.value) return undefined;
    const { peaks, atPhase } = reading.value;
    const scale = chosenScale(reading.value, settings.value);
    return { values: atPhase?.(settings.value.phase) ?? peaks, per: 'point' as const, scale };
  });

  const metres = computed(() => volume.value?.metres ?? 1);
  const sphere = computed(() => volume.value?.sphere);
  const displacement = computed(() => shown.value?.field.quantities.at(1));
  const fitting = computed(
    () => displacement.value && sphere.value && magnification(displacement.value, sphere.value.radius * metres.value),
  );
  const factor = computed(() => (fitting.value ?? 0) * view.settings.volume.deformation);
  const shape = computed(() => {
    const field = shown.value?.field;
    if (!field || !displacement.value) return field && surfaceShape(field, metres.value);
    const swing = Math.cos(settings.value.phase * DEGREE);
    return surfaceShape(
      { ...field, points: displaced(field.points, displacement.value, factor.value * swing) },
      metres.value,
    );
  });

  const isSlice = computed(() => shown.value?.plane !== undefined);
  const painted = computed((): Drawing[] => {
    if (!shape.value || !paint.value) return [];
    const { values, scale } = paint.value;
    const digits = scale.unit === '°C' ? 5 : 3;
    return [
      {
        key: isSlice.value ? 'slice' : 'skin',
        shape: shape.value,
        paint: paint.value,
        opacity: view.settings.transparent && !isSlice.value ? 0.6 : 1,
        shading: isSlice.value ? 0 : 0.28,
        clipped: !isSlice.value,
        behind: isSlice.value,
        describe: (spot) => `${scale.name} = ${formatNumber(interpolate(values, spot), digits)} ${scale.unit}`,
      },
    ];
  });

  /** Each element has points of its own, so its edges are the rim. */
  const rim = computed(() => {
    const field = view.settings.edges ? shown.value?.field : undefined;
    return field && rimOf({ points: Float32Array.from(field.points), triangles: Uint32Array.from(field.cells) }).edges;
  });
  const edges = computed((): Drawing[] => {
    if (!rim.value || !shape.value) return [];
    const lines = { points: shape.value.points, edges: rim.value };
    return [{ key: 'element edges', shape: lines, paint: EDGE_COLOUR, lineWidth: 1, clipped: !isSlice.value }];
  });

  const clip = computed(() => {
    const plane = shown.value?.plane;
    if (!sphere.value) return undefined;
    return plane ? keepFarSide(plane, view.settings.camera, sphere.value) : clipPlane(sphere.value, view.settings.clip);
  });

  const faces = computed(() => {
    if (!volume.value) return [];
    const { run, scene } = volume.value;
    const all = facesOfRun(run, withoutAddedAir(scene));
    return all.filter(({ value }) => value !== 'air');
  });
  const model = computed((): Drawing[] => {
    const outline = faces.value.map((face) => ({ ...border(face, palette.value.text), opacity: 0.45, clipped: false }));
    if (factor.value > 0) return outline;
    if (shown.value && !isSlice.value) return [];
    const solids = faces.value.map((face) => ({ ...assignedFace(face, view.settings.transparent), item: undefined }));
    return [...solids, ...outline];
  });
  const probes = computed(() =>
    volume.value && view.settings.setUp ? probeFigure(shownCase(volume.value.run), volume.value.sphere) : undefined,
  );

  const caption = computed(() => {
    if (!volume.value || !shown.value) return undefined;
    const { frequency, state } = shown.value;
    return [
      hasFrequencies(volume.value.run.case.study.type) && formatFrequency(frequency, 6),
      volume.value.states[state]?.title,
      (reading.value?.atPhase ?? (factor.value > 0 && settings.value.phase > 0)) &&
        `ωt ${Math.round(settings.value.phase)}°`,
      factor.value > 0 && `displacement × ${formatNumber(factor.value, 3)}`,
    ]
      .filter(Boolean)
      .join(', ');
  });

  const content = computed((): Content | undefined => {
    if (!volume.value) return undefined;
    const { run, scene, sphere, show, extent } = volume.value;
    // Air that was drawn may end before the slice does.
    const arms = sphere.centre.map((middle, i) => Math.max(middle - scene.bounds.min[i], scene.bounds.max[i] - middle));
    const inAir = Math.min(1.3 * Math.max(1, extent), Math.hypot(...arms) / sphere.radius);
    return {
      scene,
      sphere,
      unit: run.case.units,
      reach: Math.max(1.15, show === 'slice' && volume.value.hasAir ? inAir : 0),
      drawings: [
        ...painted.value,
        ...edges.value,
        ...model.value,
        ...(probes.value?.drawings ?? []).map((drawing) => ({ ...drawing, item: undefined })),
      ],
      clip: clip.value,
      labels: probes.value?.labels ?? [],
      swatches: [],
      caption: caption.value,
    };
  });

  return { content, reading };
}
