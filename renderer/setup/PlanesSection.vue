<script setup lang="ts">
// The ground and the symmetry planes. One that goes through the origin is written in its short form.
import { computed } from 'vue';
import { AXES, listPlanes, type ListedPlane } from '../../solver/case/plane-list.ts';
import type { Value } from '../../solver/case/schema.ts';
import { takesPlanes } from '../../solver/case/study-kinds.ts';
import { setEntry, useCase } from '../model/case.ts';
import ChoiceInput from './controls/ChoiceInput.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import ValueInput from './controls/ValueInput.vue';

type Choice = ListedPlane['type'] | 'none';

const SYMMETRIES = { none: 'None', electric: 'Electric', magnetic: 'Magnetic' };
const HELP: Partial<Record<string, string>> = {
  antenna: 'Only one side is solved. The ports must drive E across an electric plane, and along a magnetic one.',
  rcs: 'Only one side is meshed. A wave may come from anywhere, and either kind of symmetry gives the same result.',
};

const model = useCase();
const rows = computed(() =>
  AXES.map((name, axis) => ({
    name,
    plane: listPlanes(model.draft).find((plane) => plane.axis === axis),
    choices: name === 'z' ? { ...SYMMETRIES, ground: 'Ground' } : SYMMETRIES,
  })),
);
const isUsed = computed(() => rows.value.some(({ plane }) => plane));
const study = computed(() => model.draft.study?.type);

function place(name: (typeof AXES)[number], type: Choice = 'none', at: Value = 0): void {
  model.edit(`Change the plane normal to ${name}`, (draft) => {
    const isSymmetry = type === 'electric' || type === 'magnetic';
    setEntry(draft, ['symmetry', name], isSymmetry ? (at === 0 ? type : { type, at }) : undefined);
    if (name === 'z') setEntry(draft, ['ground'], type === 'ground' ? at === 0 || { z: at } : undefined);
    if (Object.keys(draft.symmetry ?? {}).length === 0) delete draft.symmetry;
  });
}
</script>

<template>
  <FormSection
    v-if="isUsed || takesPlanes(study)"
    title="Ground and symmetry"
    :help="isUsed && model.draft.symmetry ? (HELP[study] ?? 'Only one side is solved.') : undefined"
  >
    <FormRow
      v-for="{ name, plane, choices } in rows"
      :key="name"
      :label="`Normal to ${name}`"
      :help="plane?.type === 'ground' ? 'Infinite metal, with the model above it.' : undefined"
    >
      <ChoiceInput
        :model-value="plane?.type ?? 'none'"
        :label="`Plane normal to ${name}`"
        :choices="choices"
        @update:model-value="place(name, $event, plane?.at)"
      />
      <ValueInput
        v-if="plane"
        :model-value="plane.at"
        :label="`Position of the plane normal to ${name}`"
        :prefix="`${name} =`"
        kind="length"
        fallback="0"
        @update:model-value="place(name, plane.type, $event)"
      />
    </FormRow>
  </FormSection>
</template>
