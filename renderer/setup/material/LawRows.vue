<script setup lang="ts">
// The permittivity or the permeability of a material.
import { computed } from 'vue';
import { AXES } from '../../../solver/case/plane-list.ts';
import type { ComplexEntry } from '../../../solver/case/schema.ts';
import { isPlanar } from '../../../solver/case/study-kinds.ts';
import { entryAt, useCase, type Path } from '../../model/case.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import ComplexInput from '../controls/ComplexInput.vue';
import FormRow from '../controls/FormRow.vue';
import { formOf, inForm, LAW_FORMS, type Law, type PoleLaw } from './laws.ts';
import PoleRows from './PoleRows.vue';

const props = defineProps<{ path: Path; letter: string }>();
const model = useCase();

/** The most letters that half a row shows. */
const SHORT = 9;
const HELP = {
  constant: 'Relative. Loss is a positive second part.',
  diagonal: 'Along the axes of the mesh. Each entry is a − jb, and b > 0 is loss.',
  tensor: 'In the axes of the mesh, row by row. Each entry is a − jb.',
  debye: 'Each pole adds Δ/(1+jf/fᵣ).',
  lorentz: 'Each pole adds Δf₀²/(f₀²−f²+jfγ).',
};

const law = computed(() => entryAt(model.draft, props.path) as Law | undefined);
const form = computed({
  get: () => formOf(law.value),
  set: (next) => model.set(`Change the form of ${props.letter}`, props.path, inForm(next, law.value)),
});

const mayBeGraded = computed(() => isPlanar(model.draft.study?.type));

/** Whether the two parts of an entry get a row each. A section's one entry always does, to leave room for typing. */
function isWide(keys: number[]): boolean {
  const parts = [entryAt(law.value, keys)].flat();
  return (
    (mayBeGraded.value && keys.length === 0) || parts.some((part) => typeof part === 'string' && part.length > SHORT)
  );
}

/** The complex entries of a law without poles. */
const entries = computed(() => {
  if (form.value === 'constant') return [{ axes: '', keys: [], diagonal: true }];
  const all = AXES.flatMap((a, i) => AXES.map((b, j) => ({ axes: ` ${a}${b}`, keys: [i, j], diagonal: i === j })));
  if (form.value === 'tensor') return all;
  return all.filter(({ diagonal }) => diagonal).map((entry) => ({ ...entry, keys: entry.keys.slice(1) }));
});
</script>

<template>
  <FormRow label="Form" :help="HELP[form]"
    ><ChoiceInput v-model="form" :label="`Form of ${letter}`" :choices="LAW_FORMS"
  /></FormRow>
  <PoleRows v-if="form === 'debye' || form === 'lorentz'" :law="law as PoleLaw" :path="path" :letter="letter" />
  <div v-else class="cells">
    <FormRow v-for="{ axes, keys, diagonal } in entries" :key="axes" :label="axes || `${letter}′ − j${letter}″`">
      <div class="cells" :class="{ two: !isWide(keys) }">
        <ComplexInput
          v-bind="model.bind<ComplexEntry>(letter + axes, [...path, ...keys])"
          :parts="[`${letter}′${axes}`, `${letter}″${axes}`]"
          :loss="diagonal ? 1 : undefined"
          :usual="diagonal ? 1 : 0"
          :wraps="mayBeGraded"
        />
      </div>
    </FormRow>
  </div>
</template>
