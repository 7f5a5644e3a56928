// Fetches what the Fields tab shows of a study without waves: one quantity of one state, on the skin or on a slice.
import { computed, type ComputedRef } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { usesBulkProperties } from '../../../solver/case/study-kinds.ts';
import { LENGTH_UNITS } from '../../../solver/case/units.ts';
import { minus, norm, times } from '../../../solver/math/vector.ts';
import type { Field } from '../../../solver/results/results.ts';
import type { Plane, Scene } from '../../../solver/results/scene.ts';
import type { VolumeOutline } from '../../../solver/service/protocol.ts';
import { EXTENT_IN_AIR, middleOf, sliceAxis } from '../../../solver/studies/volume/appearance.ts';
import { host } from '../../model/host.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';
import type { Sphere } from '../camera.ts';
import { axisPlane } from '../content.ts';
import { useLatest } from '../latest.ts';
import { nearestTo } from '../numbers.ts';
import { useRunScene } from '../run-scene.ts';
import { useViewSettings } from '../settings.ts';

/** A run's solution, with what is chosen of it. Lengths are in the unit of its mesh, which is `metres` long. */
export interface Volume extends VolumeOutline {
  run: Run;
  frequencies: number[];
  frequency: number;
  metres: number;
  scene: Scene;
  sphere: Sphere;
  show: 'surface' | 'slice';
  state: number;
  reading: VolumeOutline['readings'][number];
  axis: 0 | 1 | 2;
  extent: number;
  scale: 'linear' | 'decibels';
}

export interface VolumeData {
  volume: ComputedRef<Volume | undefined>;
  /** The last to arrive, with what it is of. */
  shown: ComputedRef<(Pick<Volume, 'frequency' | 'state' | 'reading'> & { field: Field; plane?: Plane }) | undefined>;
  busy: ComputedRef<boolean>;
  failure: ComputedRef<string | undefined>;
}

function sphereAround(bounds: Scene['bounds'], metres: number): Sphere {
  return { centre: times(middleOf(bounds), 1 / metres), radius: norm(minus(bounds.max, bounds.min)) / 2 / metres || 1 };
}

export function useVolumeData(isActive: () => boolean): VolumeData {
  const [project, results, view] = [useProject(), useResults(), useViewSettings()];
  const run = computed(() => (isActive() ? results.current : undefined));
  const mesh = useRunScene(run);
  const frequencies = computed(() => (run.value && results.of(run.value.id)?.solutions?.frequencies) ?? []);
  const step = computed(() => {
    if (!run.value || frequencies.value.length === 0) return undefined;
    const wanted = view.settings.fields.frequency ?? frequencies.value.at(-1)!;
    const frequency = nearestTo(frequencies.value, wanted);
    return { folder: project.folder, run: run.value.id, frequency };
  });
  const isOfRun = (question?: { folder?: string; run: string }): boolean =>
    question !== undefined && question.folder === project.folder && question.run === run.value?.id;

  const outlines = useLatest(
    () => step.value,
    (question) => host.volumeOutline(question.run, question.frequency),
  );
  const outline = computed(() => (isOfRun(outlines.reply.value?.question) ? outlines.reply.value?.answer : undefined));
  const metres = computed(() => LENGTH_UNITS[run.value?.case.units ?? 'm']);
  const sphere = computed(() => outline.value && sphereAround(outline.value.bounds, metres.value));

  const volume = computed((): Volume | undefined => {
    if (!run.value || !step.value || !outline.value || !mesh.scene.value || !sphere.value) return undefined;
    const [{ states, readings, coordinate, bounds, hasAir }, chosen] = [outline.value, view.settings.volume];
    const show = chosen.show ?? (usesBulkProperties(run.value.case.study.type) ? 'surface' : 'slice');
    const usualState = coordinate === 'time_s' ? states.length - 1 : 0;
    return {
      ...outline.value,
      run: run.value,
      frequencies: frequencies.value,
      frequency: step.value.frequency,
      metres: metres.value,
      scene: mesh.scene.value,
      sphere: sphere.value,
      show,
      state: chosen.state !== undefined && chosen.state < states.length ? chosen.state : usualState,
      reading: readings.find(({ name }) => name === chosen.reading) ?? readings[0],
      axis: view.settings.fields.axis ?? sliceAxis(bounds, hasAir),
      scale: chosen.scale ?? (hasAir && show === 'slice' ? 'decibels' : 'linear'),
      extent: chosen.extent ?? (hasAir ? EXTENT_IN_AIR : 1),
    };
  });

  const fields = useLatest(
    () => {
      if (!volume.value || !step.value) return undefined;
      const { show, state, reading, axis, extent, sphere, metres } = volume.value;
      const plane = show === 'slice' ? axisPlane(sphere, axis, view.settings.fields.offset) : undefined;
      const slice = plane && { centre: times(plane.origin, metres), axis, width: 2 * extent * sphere.radius * metres };
      return { ...step.value, state, reading, plane, slice };
    },
    ({ run, frequency, state, reading, slice }) =>
      host.volumeField(run, frequency, { state, reading: reading.name, ...(slice && { slice }) }),
  );
  const shown = computed(() => {
    const { question, answer } = fields.reply.value ?? {};
    return question && answer && isOfRun(question) && !fields.failure.value
      ? { ...question, field: answer }
      : undefined;
  });

  const parts = [fields, outlines, mesh];
  const failure = computed(
    () => parts.map((part) => part.failure.value).find(Boolean) ?? (run.value && results.failures.get(run.value.id)),
  );
  return { volume, shown, busy: computed(() => parts.some((part) => part.busy.value)), failure };
}
