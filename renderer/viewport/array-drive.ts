// The ports of a run driven together, with the feed of the view or else that of the study. Nothing is solved again.
import { computed, type ComputedRef } from 'vue';
import type { Complex } from '../../solver/math/complex.ts';
import { addTurned } from '../../solver/math/fourier.ts';
import type { Field } from '../../solver/results/results.ts';
import {
  driveArray,
  faultOf,
  type DrivenArray,
  type Feed,
  type PortFields,
} from '../../solver/studies/antenna/array.ts';
import { readFeed } from '../../solver/studies/antenna/feed-settings.ts';
import { studyOfType, useCase } from '../model/case.ts';
import { host } from '../model/host.ts';
import { useProject } from '../model/project.ts';
import { useValues } from '../model/values.ts';
import { useLatest } from './latest.ts';
import { useViewSettings } from './settings.ts';

/** In place of a port's label. */
export const ALL_PORTS = 'array';

export interface ArrayDrive extends DrivenArray {
  label: string;
  ports: PortFields;
  feed: Feed;
}

export function useArrayDrive(wanted: () => { run: string; frequency: number } | undefined): {
  drive: ComputedRef<ArrayDrive | undefined>;
  failure: ComputedRef<string | undefined>;
} {
  const [project, model, values, view] = [useProject(), useCase(), useValues(), useViewSettings()];
  const { reply, failure } = useLatest(
    () => wanted() && { ...wanted()!, folder: project.folder },
    ({ run, frequency }) => host.portFields(run, frequency),
  );
  const ports = computed(() => {
    const { question, answer } = reply.value ?? {};
    return question?.folder === project.folder && question?.run === wanted()?.run ? answer : undefined;
  });
  const drive = computed(() => {
    if (!ports.value) return undefined;
    const [count, own, entry] = [
      ports.value.s.length,
      view.settings.fields.feed,
      studyOfType(model.draft, 'antenna')?.array,
    ];
    const ofStudy = entry && values.read((scope, site) => readFeed(entry, count, scope, site)).value;
    const feed = own && !faultOf(own, count) ? own : (ofStudy ?? {});
    return { ...driveArray(ports.value, feed), label: ALL_PORTS, ports: ports.value, feed };
  });
  return { drive, failure: computed(() => failure.value) };
}

/** The weighted sum over the ports of each kind of quantity. */
export function superposed(field: Field, weights: Complex[]): Field {
  const quantities = field.quantities
    .filter(({ name }) => name.endsWith('_1'))
    .map((first) => {
      const [stem, values] = [first.name.slice(0, -1), new Float64Array(first.values.length)];
      weights.forEach(({ re, im }, port) => {
        const own = field.quantities.find(({ name }) => name === `${stem}${port + 1}`);
        if (own) addTurned(own.values, 0, values, 0, values.length, re, im);
      });
      return { ...first, name: stem + ALL_PORTS, values };
    });
  return { ...field, quantities };
}
