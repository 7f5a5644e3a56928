// The radar image of the current run, formed in the window from its monostatic table.
import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { IMAGING_DEFAULTS } from '../../../solver/case/imaging-names.ts';
import { LENGTH_UNITS } from '../../../solver/case/units.ts';
import { wholeScene } from '../../../solver/report/picture/whole-scene.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import { aperturesOf, narrowed, type Aperture } from '../../../solver/studies/imaging/aperture.ts';
import type { Steps } from '../../../solver/studies/imaging/image.ts';
import { formPicture, type RadarPicture } from '../../../solver/studies/imaging/picture.ts';
import { returnsIn, type Returns } from '../../../solver/studies/imaging/returns.ts';
import { readImaging, sweepFor, type ImagingSettings } from '../../../solver/studies/imaging/settings.ts';
import { targetOf, type Target } from '../../../solver/studies/imaging/target.ts';
import { studyOfType } from '../../model/case.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';
import { outcomeOf, scopeOf } from '../../model/values.ts';
import { useLatest } from '../latest.ts';
import { planesOf } from '../plane-drawings.ts';
import { useRunScene } from '../run-scene.ts';
import { useViewSettings } from '../settings.ts';

export interface ImageModel {
  run: Run;
  /** With its images in the symmetry planes, in the case's unit. */
  scene: Scene;
  metres: number;
  target: Target;
}

export interface ImageSetUp {
  model: ImageModel;
  returns: Returns;
  settings: ImagingSettings;
  sweeps: Aperture[];
  /** The chosen sweep, and the part of it that is imaged, unless that has too few directions. */
  sweep: Aperture;
  aperture?: Aperture;
}

/** It may still be that of earlier settings. */
export interface FormedPicture extends RadarPicture {
  aperture: Aperture;
  settings: ImagingSettings;
}

export interface ImageData {
  model: ComputedRef<ImageModel | undefined>;
  setUp: ComputedRef<ImageSetUp | undefined>;
  picture: ComputedRef<FormedPicture | undefined>;
  failure: ComputedRef<string | undefined>;
  busy: Ref<boolean>;
}

const PIXELS = 220;
/** The work pauses after so long, for the window to answer. */
const SLICE_MILLISECONDS = 40;
const TOO_NARROW = 'The sub-aperture holds too few directions. Widen it, or move its centre.';

export function useImageData(isActive: () => boolean): ImageData {
  const [project, results, store] = [useProject(), useResults(), useViewSettings()];
  const run = computed(() => (isActive() ? results.current : undefined));
  const solved = useRunScene(run);
  const returns = computed(() => run.value && returnsIn(results.of(run.value.id)?.tables ?? []));
  const sweeps = computed(() => aperturesOf(returns.value?.directions ?? []));

  const model = computed((): ImageModel | undefined => {
    const scene = solved.scene.value;
    if (!run.value || !scene) return undefined;
    const [planes, metres] = [planesOf(run.value.meshed ?? run.value.case), LENGTH_UNITS[run.value.case.units]];
    const points = scene.surfaces.map((surface) => surface.points);
    return { run: run.value, scene: wholeScene(scene, planes), metres, target: targetOf(points, planes, metres) };
  });
  const asked = computed((): ImagingSettings => {
    const entry = studyOfType(run.value?.case, 'rcs')?.imaging;
    const { value } = outcomeOf(scopeOf(run.value?.case), (scope, site) => readImaging(entry, scope, site));
    return value ?? IMAGING_DEFAULTS;
  });
  const setUp = computed((): ImageSetUp | undefined => {
    const { sweep: wanted, ...chosen } = store.settings.image;
    const own = sweepFor(sweeps.value, asked.value) ?? sweeps.value.at(0);
    const sweep = (wanted && sweepFor(sweeps.value, wanted)) ?? own;
    if (!model.value || !returns.value || !sweep) return undefined;
    const settings = { ...asked.value, ...(sweep !== own && { centre: undefined, width: undefined }), ...chosen };
    const aperture = narrowed(sweep, settings.centre, settings.width);
    return { model: model.value, returns: returns.value, settings, sweeps: sweeps.value, sweep, aperture };
  });

  const source = computed(() => [project.folder, run.value?.id].join());
  /** Counts the tables and meshes, which a question cannot hold. A run has new ones as it grows. */
  const edition = ref(0);
  watch([returns, solved.scene], () => edition.value++, { flush: 'sync' });
  const { reply, failure, busy } = useLatest(
    () => {
      const { settings, aperture } = setUp.value ?? {};
      const data = [edition.value, aperture?.held, aperture?.at, aperture?.arc.values];
      // Of the settings, those that the aperture does not tell and that are more than colours.
      const own = { ...settings, centre: undefined, width: undefined, dynamicRange: undefined };
      return aperture && { source: source.value, data, own };
    },
    async (): Promise<FormedPicture> => {
      const { model: shown, returns: echoes, settings, aperture } = setUp.value as Required<ImageSetUp>;
      const everyPeak = { ...settings, dynamicRange: Infinity };
      return {
        ...(await inSlices(formPicture(echoes, aperture, shown.target, everyPeak, PIXELS))),
        aperture,
        settings,
      };
    },
  );
  const picture = computed(() => {
    const { question, answer } = reply.value ?? {};
    if (!answer || question?.source !== source.value || !setUp.value?.aperture) return undefined;
    const floor = (answer.peaks.at(0)?.level ?? 0) - setUp.value.settings.dynamicRange;
    return { ...answer, peaks: answer.peaks.filter(({ level }) => level >= floor) };
  });
  return {
    model,
    setUp,
    picture,
    failure: computed(
      () => solved.failure.value ?? (setUp.value && !setUp.value.aperture ? TOO_NARROW : failure.value),
    ),
    busy,
  };
}

async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (let due = 0; ;) {
    if (performance.now() > due) {
      await new Promise((resume) => setTimeout(resume));
      due = performance.now() + SLICE_MILLISECONDS;
    }
    const step = steps.next();
    if (step.done) return step.value;
  }
}
