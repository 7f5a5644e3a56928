// The Fields tab of a shape recovery: its latest shape while it runs, and any of them afterwards.
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { LENGTH_UNITS } from '../../../solver/case/units.ts';
import type { Iterate } from '../../../solver/parallel/job.ts';
import { fullRange } from '../../../solver/results/levels.ts';
import { iteratesOf, surfaceOf } from '../../../solver/results/tables/recovery.ts';
import { useJobs } from '../../model/jobs.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';
import type { Content } from '../content.ts';
import type { FieldContent } from '../field-content.ts';
import type { Reading } from '../field-reading.ts';
import { formatNumber } from '../numbers.ts';
import { useViewSettings } from '../settings.ts';
import { extentAround, paintedBody, smoothShape } from './painted.ts';

export interface RecoveryContent extends FieldContent {
  /** Whether there is a recovery to show, and the name of its run if that still goes on. */
  isShown: ComputedRef<boolean>;
  running: ComputedRef<string | undefined>;
  iterates: ComputedRef<Iterate[]>;
  shown: ComputedRef<Iterate | undefined>;
  /** The iteration that the user has picked. By default the last. */
  picked: Ref<number | undefined>;
}

const [REACH, SHADING] = [1.3, 0.55];

export function useRecoveryContent(isActive: () => boolean): RecoveryContent {
  const [project, jobs, results, view] = [useProject(), useJobs(), useResults(), useViewSettings()];
  const job = computed(() => jobs.active.find(({ shape }) => shape));
  const run = computed(() => project.runs.find(({ id }) => id === job.value?.run) ?? results.current);
  const isShown = computed(() => isActive() && run.value?.case.study.type === 'shape-recovery');
  const metres = computed(() => LENGTH_UNITS[run.value?.case.units ?? 'm']);

  /** The first and the latest that a job has told of. They stay until its tables arrive. */
  const heard = shallowRef<{ run: string; iterates: Iterate[] }>();
  watch(
    () => job.value && `${job.value.run} ${job.value.shape?.iteration}`,
    () => {
      if (!job.value?.shape) return;
      const earlier = heard.value?.run === job.value.run ? heard.value.iterates.slice(0, 1) : [];
      heard.value = { run: job.value.run, iterates: [...earlier, job.value.shape] };
    },
    { immediate: true },
  );
  const id = computed(() => (isShown.value ? run.value?.id : undefined));
  const iterates = computed(() => {
    const found = id.value === undefined ? undefined : results.of(id.value);
    return found ? iteratesOf(found.tables) : heard.value && heard.value.run === id.value ? heard.value.iterates : [];
  });
  const picked = shallowRef<number>();
  watch(id, () => (picked.value = undefined));
  const shown = computed(
    () => iterates.value.find(({ iteration }) => iteration === picked.value) ?? iterates.value.at(-1),
  );

  // The first and the last shape set the view and the colours, so that both hold still under the slider.
  const ends = computed(() => iterates.value.filter((_, i, all) => i === 0 || i === all.length - 1).map(surfaceOf));
  const extent = computed(() =>
    ends.value.length > 0
      ? extentAround(
          ends.value.map(({ field }) => field),
          metres.value,
        )
      : undefined,
  );
  const surface = computed(() => shown.value && surfaceOf(shown.value));
  const shape = computed(() => surface.value && smoothShape(surface.value.field, metres.value));
  const reading = computed((): Reading | undefined => {
    if (!surface.value || !run.value) return undefined;
    const inUnit = (radii: Iterable<number>): Float32Array => Float32Array.from(radii, (each) => each / metres.value);
    const [name, range] = [
      'Distance from the centre',
      fullRange(inUnit(ends.value.flatMap(({ radii }) => [...radii]))),
    ];
    const scale = { name, unit: run.value.case.units, map: view.settings.fields.map, range };
    return { id: `radius ${scale.unit}`, name, scale, isZero: false, peaks: inUnit(surface.value.radii) };
  });

  const content = computed((): Content | undefined => {
    if (!run.value || !shown.value || !shape.value || !reading.value || !extent.value) return undefined;
    const { iteration, misfit } = shown.value;
    return {
      ...paintedBody(shape.value, reading.value, extent.value, view.settings, SHADING),
      unit: run.value.case.units,
      reach: REACH,
      caption: `${iteration === 0 ? 'First guess' : `Iteration ${iteration}`}, misfit ${formatNumber(100 * misfit, 3)}%`,
    };
  });

  const running = computed(() => job.value && jobs.nameOf(job.value.run));
  return { content, reading, isShown, running, iterates, shown, picked };
}
