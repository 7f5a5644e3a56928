// Fetches what the Fields tab shows: the run's own mesh, and its currents, slice or pattern.
import { computed, ref, watch, watchEffect, type ComputedRef } from 'vue';
import type { Run } from '../../electron/api.ts';
import { surfaceAssignment } from '../../solver/case/assignments.ts';
import { LENGTH_UNITS } from '../../solver/case/units.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { minus, times, unit } from '../../solver/math/vector.ts';
import { bestFrequency } from '../../solver/report/plots/usual/antenna.ts';
import type { Field } from '../../solver/results/results.ts';
import type { Plane, Scene, SceneSurface } from '../../solver/results/scene.ts';
import type { RunResults } from '../../solver/service/protocol.ts';
import { studyOfType } from '../model/case.ts';
import { host } from '../model/host.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import { ALL_PORTS, superposed, useArrayDrive, type ArrayDrive } from './array-drive.ts';
import { boundingSphere, sphericalAxes, type Sphere } from './camera.ts';
import { axisPlane } from './content.ts';
import { currentBeside } from './field-reading.ts';
import { useLatest } from './latest.ts';
import { nearestTo } from './numbers.ts';
import { driveOf, type PortDrive } from './port-drive.ts';
import { useRunScene } from './run-scene.ts';
import { useViewSettings } from './settings.ts';

/** A run with a kept solution, at the chosen frequency. Lengths are in the unit of its mesh, which is `metres` long. */
export interface Solution extends NonNullable<RunResults['solutions']> {
  run: Run;
  frequency: number;
  metres: number;
  wavelength: number;
  scene: Scene;
  sphere: Sphere;
  sliceAxis: 0 | 1 | 2;
  /** Of an antenna. */
  drive?: PortDrive;
  /** Whether its ports can be driven together, and their drive if they are. */
  isArray: boolean;
  array?: ArrayDrive;
}

export interface FieldData {
  solution: ComputedRef<Solution | undefined>;
  /** While a slice is being moved, it and its plane are the last that arrived. */
  shown: ComputedRef<{ field: Field; frequency: number; plane?: Plane } | undefined>;
  /** The currents that are drawn together with a slice. */
  beside: ComputedRef<Field | undefined>;
  busy: ComputedRef<boolean>;
  failure: ComputedRef<string | undefined>;
}

const ALONG_Z = { theta: 0, phi: 0 };
const COARSE = 33;
const REST_MILLISECONDS = 250;

/** Twelve points to a wavelength, within what is quick to compute. */
const fineResolution = (wavelengths: number): number =>
  Math.min(241, Math.max(121, 2 * Math.ceil(6 * wavelengths) + 1));

/** The axis most nearly across the wave, so that the slice shows it travelling, or else across the model. */
function axisAcross(incident: Solution['incident'], { bounds }: Scene): 0 | 1 | 2 {
  const way = incident ? sphericalAxes(incident.theta, incident.phi)[0] : unit(minus(bounds.max, bounds.min));
  return ([1, 2, 0] as const).reduce((a, b) => (Math.abs(way[b]) < Math.abs(way[a]) - 1e-9 ? b : a));
}

function isDielectric({ meshed, case: own }: Run, scene: Scene): boolean {
  const isOpen = (surface: SceneSurface): boolean => surfaceAssignment(meshed ?? own, scene, surface).value === 'open';
  return scene.tetrahedra > 0 && scene.surfaces.every(isOpen);
}

export function useFieldData(isActive: () => boolean): FieldData {
  const [project, results, view] = [useProject(), useResults(), useViewSettings()];
  const run = computed(() => (isActive() ? results.current : undefined));
  const { scene, ...mesh } = useRunScene(run);
  const sphere = computed(() => scene.value && boundingSphere(scene.value));

  const found = computed(() => run.value && results.of(run.value.id));
  const arrayFrequencies = computed(() => {
    const { solutions, farFields = [] } = found.value ?? {};
    return (solutions?.labels?.length ?? 0) > 1 ? farFields : [];
  });
  // What was chosen for another run may not exist in this one.
  watchEffect(() => {
    const [{ labels, isClosed, hasModes } = {}, { fields }] = [found.value?.solutions, view.settings];
    if (labels && fields.field === 'Es') fields.field = 'E';
    const isArray = fields.port === ALL_PORTS && arrayFrequencies.value.length > 0;
    if (labels && !labels.includes(fields.port) && !isArray) fields.port = labels[0];
    if (found.value?.solutions && !hasModes && fields.show === 'mode') fields.show = 'currents';
    if (isClosed && fields.show === 'pattern') fields.show = 'currents';
    if (isClosed && fields.extent > 1) fields.extent = 1;
    if (fields.isChosen || fields.show !== 'currents' || !run.value || !found.value || !scene.value) return;
    // An antenna opens with its pattern. The currents of a guide, a cell or a lens say little, and there may be none.
    if (labels) fields.show = isClosed ? 'slice' : 'pattern';
    else if (isDielectric(run.value, scene.value)) fields.show = 'slice';
    if (arrayFrequencies.value.length > 0 && studyOfType(run.value.case, 'antenna')?.array) fields.port = ALL_PORTS;
  });

  const byPort = computed((): Solution | undefined => {
    const kept = found.value?.solutions;
    if (!run.value || !found.value || !scene.value || !sphere.value || !kept?.frequencies.length) return undefined;
    const isCell = run.value.case.study.type === 'periodic';
    const usual = kept.frequencies[isCell ? Math.floor(kept.frequencies.length / 2) : 0];
    const { frequency: wanted = bestFrequency(found.value.tables) ?? usual, axis, port } = view.settings.fields;
    const frequencies =
      port === ALL_PORTS && arrayFrequencies.value.length > 0 ? arrayFrequencies.value : kept.frequencies;
    const frequency = nearestTo(frequencies, wanted);
    const metres = LENGTH_UNITS[run.value.case.units];
    return {
      ...kept,
      run: run.value,
      frequencies,
      isArray: arrayFrequencies.value.length > 0,
      frequency,
      metres,
      wavelength: SPEED_OF_LIGHT / frequency / metres,
      scene: scene.value,
      sphere: sphere.value,
      sliceAxis: axis ?? axisAcross(isCell ? ALONG_Z : kept.incident, scene.value),
      drive: kept.labels && driveOf(found.value, port, frequency),
    };
  });

  const array = useArrayDrive(() =>
    byPort.value?.isArray && view.settings.fields.port === ALL_PORTS
      ? { run: byPort.value.run.id, frequency: byPort.value.frequency }
      : undefined,
  );
  const solution = computed(() => {
    const { value } = array.drive;
    return byPort.value && value ? { ...byPort.value, drive: value, array: value } : byPort.value;
  });
  const driven = (field: Field): Field => (array.drive.value ? superposed(field, array.drive.value.weights) : field);

  const subject = computed(() => {
    if (!solution.value) return undefined;
    const { run, frequency, metres, sphere, sliceAxis } = solution.value;
    const { show, offset, extent } = view.settings.fields;
    const common = { folder: project.folder, run: run.id, frequency, show };
    if (show !== 'slice') return common;
    const plane = axisPlane(sphere, sliceAxis, offset);
    const grid = { ...plane, origin: times(plane.origin, metres), width: 2 * extent * sphere.radius * metres };
    return { ...common, plane, grid };
  });
  const subjectId = computed(() => JSON.stringify(subject.value));
  /** The slice that has come to rest, and so deserves a fine grid. */
  const settled = ref<string>();

  const fields = useLatest(
    () => subject.value && { ...subject.value, fine: 'grid' in subject.value && settled.value === subjectId.value },
    (question) => {
      const { run, frequency, show } = question;
      if (show === 'mode') return host.portModes(run, frequency);
      if (!('grid' in question))
        return show === 'pattern' ? host.pattern(run, frequency) : host.currents(run, frequency);
      const resolution = question.fine ? fineResolution((question.grid.width * frequency) / SPEED_OF_LIGHT) : COARSE;
      return host.slice(run, frequency, { ...question.grid, resolution });
    },
  );
  watch([subjectId, fields.busy], ([id, busy], _, onCleanup) => {
    if (id === undefined || id === settled.value) return;
    settled.value = undefined;
    if (busy || fields.failure.value) return;
    const timer = setTimeout(() => (settled.value = id), REST_MILLISECONDS);
    onCleanup(() => clearTimeout(timer));
  });

  const reply = computed(() => {
    const { question } = fields.reply.value ?? {};
    const fits = (['folder', 'run', 'show'] as const).every((key) => question?.[key] === subject.value?.[key]);
    return fits && !fields.failure.value ? fields.reply.value : undefined;
  });
  const shown = computed(() => {
    if (!reply.value) return undefined;
    const { question, answer } = reply.value;
    return {
      field: driven(answer),
      frequency: question.frequency,
      plane: 'plane' in question ? question.plane : undefined,
    };
  });
  const currents = useLatest(
    () => {
      if (!solution.value || !currentBeside(view.settings.fields)) return undefined;
      return { folder: project.folder, run: solution.value.run.id, frequency: solution.value.frequency };
    },
    ({ run, frequency }) => host.currents(run, frequency),
  );
  const beside = computed(() => {
    const { question, answer } = currents.reply.value ?? {};
    const keys = ['folder', 'run', 'frequency'] as const;
    return answer && keys.every((key) => question?.[key] === reply.value?.question[key]) ? driven(answer) : undefined;
  });
  const failure = computed(
    () =>
      fields.failure.value ??
      currents.failure.value ??
      array.failure.value ??
      (run.value && results.failures.get(run.value.id)) ??
      mesh.failure.value,
  );
  const isRefining = computed(() => subject.value?.show === 'slice' && !reply.value?.question.fine && !failure.value);
  const busy = computed(() => [fields.busy, currents.busy, mesh.busy, isRefining].some(({ value }) => value));
  return { solution, shown, beside, busy, failure };
}
