<script setup lang="ts">
// A file of data that the study names, which is copied into the project.
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { entryAt, useCase } from '../../model/case.ts';
import { attempt } from '../../model/feedback.ts';
import { chooseFile } from '../../model/files.ts';
import { host } from '../../model/host.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import FormRow from '../controls/FormRow.vue';

const props = defineProps<{
  /** The key in the study. */
  entry: string;
  label: string;
  help: string;
  /** Completes "Import ...". */
  what: string;
  extensions: string[];
  isOptional?: boolean;
}>();

const [model, checked] = [useCase(), useVerdict()];
const path = computed(() => ['study', props.entry]);
const name = computed(() => entryAt(model.draft, path.value)?.toString().split('/').at(-1));
const fault = computed(() => checked.faultAt(path.value));

async function importFile(): Promise<void> {
  const title = `Import ${props.what}`;
  const chosen = await chooseFile({ mode: 'open', title, extensions: props.extensions });
  if (chosen !== null) model.set(title, path.value, await host.importData(chosen));
}
</script>

<template>
  <FormRow :label :help>
    <span class="file ellipsis" :class="{ muted: !name }" :title="name">{{ name ?? 'None yet' }}</span>
    <div class="buttons">
      <NButton size="tiny" :aria-label="`Import ${what}`" @click="attempt(importFile)">
        {{ name ? 'Replace…' : 'Import…' }}
      </NButton>
      <NButton
        v-if="name && isOptional"
        size="tiny"
        :aria-label="`Remove ${what}`"
        @click="model.set(`Remove ${what}`, path, undefined)"
      >
        Remove
      </NButton>
    </div>
    <p v-if="fault" class="help error">{{ capitalised(fault) }}</p>
  </FormRow>
</template>

<style scoped>
.file {
  padding-top: 4px;
}
</style>
