<script setup lang="ts">
// The plain keys of a solid or a transform.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { entryAt, useCase, type Path } from '../../model/case.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';
import VectorInput from '../controls/VectorInput.vue';
import { keyFormsOf, type KeyForm } from './kinds.ts';

const props = defineProps<{
  type: string;
  path: Path;
  /** Tells the controls apart where there are several. */
  name?: string;
}>();
const emit = defineEmits<{ change: [key: string, entry: unknown, label: string] }>();
const model = useCase();

const forms = computed(() => keyFormsOf(props.type));
const written = ({ key }: KeyForm): unknown => entryAt(model.draft, [...props.path, key]);
const entryOf = (form: KeyForm): unknown => written(form) ?? form.usual;
const nameOf = ({ label }: KeyForm): string => (props.name ? `${props.name} ${label.toLowerCase()}` : label);
const change = (form: KeyForm, entry: unknown): void => emit('change', form.key, entry, form.label.toLowerCase());
const componentsOf = (form: KeyForm): Value[] => [entryOf(form) ?? []].flat() as Value[];
const isList = (form: KeyForm): boolean => Boolean(form.axes && (!form.mayBeOne || Array.isArray(entryOf(form))));

function choicesOf({ choices = [], usual }: KeyForm): Record<string, string> {
  return {
    ...(usual === undefined && { '': 'Automatic' }),
    ...Object.fromEntries(choices.map((each) => [each, each])),
  };
}

function spread(form: KeyForm, apart: boolean): void {
  const [first = 1] = componentsOf(form);
  change(form, apart ? form.axes?.map(() => first) : first);
}
</script>

<template>
  <template v-for="form in forms" :key="form.key">
    <div v-if="form.axes && isList(form)" class="cells list">
      <span class="ellipsis" :title="form.help"
        >{{ form.label }}<span class="help">{{ form.help }}</span></span
      >
      <VectorInput
        :model-value="componentsOf(form)"
        :label="nameOf(form)"
        :axes="form.axes"
        :kind="form.kind"
        :limit="form.limit"
        @update:model-value="change(form, $event)"
      />
    </div>
    <FormRow v-else :label="form.label" :help="form.help">
      <NCheckbox
        v-if="form.isFlag"
        class="flag"
        :checked="entryOf(form) === true"
        :aria-label="nameOf(form)"
        :aria-labelledby="undefined"
        @update:checked="change(form, $event || undefined)"
      />
      <ChoiceInput
        v-else-if="form.choices"
        :model-value="(entryOf(form) ?? '') as string"
        :label="nameOf(form)"
        :choices="choicesOf(form)"
        @update:model-value="change(form, $event || undefined)"
      />
      <ValueInput
        v-else
        :model-value="written(form) as Value"
        :label="nameOf(form)"
        :kind="form.kind"
        :limit="form.limit"
        :fallback="form.isRequired ? undefined : String((form.usual as Value | undefined) ?? 'automatic')"
        @update:model-value="change(form, $event)"
      />
    </FormRow>
    <NCheckbox v-if="form.mayBeOne" size="small" :checked="isList(form)" @update:checked="spread(form, $event)"
      >One for each axis</NCheckbox
    >
  </template>
</template>

<style scoped>
.list {
  gap: 2px;
}
.list span.help {
  margin-left: 8px;
}
.flag {
  padding-top: 4px;
}
</style>
