<script setup lang="ts">
import { useCase } from '../model/case.ts';
import { useProject } from '../model/project.ts';
import FactList from './controls/FactList.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import TextInput from './controls/TextInput.vue';

const [project, model] = [useProject(), useCase()];
</script>

<template>
  <FormSection>
    <FormRow label="Name" help="The title of the window and of reports.">
      <TextInput
        label="Project name"
        :text="model.draft.name ?? ''"
        :placeholder="model.title"
        @commit="model.set('Rename the project', ['name'], $event || undefined)"
      />
    </FormRow>
    <FactList :facts="{ Folder: project.folder }" />
  </FormSection>
</template>
