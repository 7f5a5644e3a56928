<script setup lang="ts">
import { computed } from 'vue';
import { clusterSettingsSchema, USUAL_RETRIES, type ClusterSettings } from '../../../solver/design/cluster/settings.ts';
import { useCluster } from '../../model/cluster.ts';
import { usePreferences } from '../../model/preferences.ts';
import { capitalised } from '../../model/wording.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import TextInput from '../controls/TextInput.vue';

interface Row {
  key: keyof ClusterSettings;
  label: string;
  placeholder: string;
  help?: string;
  read?: (text: string) => unknown;
}

const ESTIMATED = 'from the estimate';
const ROWS: Row[] = [
  { key: 'partition', label: 'Partition', placeholder: 'default' },
  { key: 'account', label: 'Account', placeholder: 'default' },
  { key: 'threads', label: 'Task cores', placeholder: ESTIMATED, read: Number },
  { key: 'memory', label: 'Task memory', placeholder: ESTIMATED },
  { key: 'time', label: 'Task time', placeholder: ESTIMATED },
  { key: 'tasks', label: 'Tasks', placeholder: ESTIMATED, read: Number },
  { key: 'atOnce', label: 'At once', placeholder: 'no limit', read: Number },
  { key: 'retries', label: 'Retries', placeholder: `${USUAL_RETRIES}`, read: Number },
  {
    key: 'setup',
    label: 'Set-up',
    placeholder: 'none',
    help: 'Bash that each task runs first, such as "module load gmsh".',
    read: (text) => [text],
  },
];

const [cluster, preferences] = [useCluster(), usePreferences()];

const place = computed({
  get: () => (cluster.isChosen ? 'cluster' : 'here'),
  set: (name) => preferences.change({ onCluster: name === 'cluster' }),
});

const textOf = ({ key }: Row): string => [cluster.settings[key] ?? []].flat().join('; ');
const changeOf = ({ key, read = String }: Row, text: string): ClusterSettings => ({
  [key]: text === '' ? undefined : read(text),
});

function judge(row: Row, text: string): { error?: string; refused?: boolean } {
  const { error } = clusterSettingsSchema.safeParse(changeOf(row, text));
  return error ? { error: `${capitalised(error.issues[0].message)}.`, refused: true } : {};
}
</script>

<template>
  <FormSection v-if="cluster.isFound" title="Cluster">
    <FormRow label="Solve on" :help="`For every project.${cluster.isChosen ? ' The nodes must see its folder.' : ''}`">
      <ChoiceInput v-model="place" label="Solve on" :choices="{ here: 'This machine', cluster: 'The Slurm cluster' }" />
    </FormRow>
    <FormRow v-for="row in cluster.isChosen ? ROWS : []" :key="row.key" :label="row.label" :help="row.help">
      <TextInput
        :label="row.label"
        :text="textOf(row)"
        :placeholder="row.placeholder"
        :wraps="row.key === 'setup'"
        :judge="(text) => judge(row, text)"
        @commit="cluster.change(changeOf(row, $event))"
      />
    </FormRow>
  </FormSection>
</template>
