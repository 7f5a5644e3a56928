<script setup lang="ts">
// Whatever lies over the window.
import { NButton } from 'naive-ui';
import { question } from '../../model/feedback.ts';
import { choosing } from '../../model/files.ts';
import { connected } from '../../model/host.ts';
import { useLayout } from '../../model/layout.ts';
import { useProject } from '../../model/project.ts';
import { useTask } from '../../model/task.ts';
import ModalDialog from '../../setup/controls/ModalDialog.vue';
import LibraryDialog from '../../setup/material/LibraryDialog.vue';
import BooleanDialog from '../../setup/solids/BooleanDialog.vue';
import FileChooser from './FileChooser.vue';
import HelpDialog from './HelpDialog.vue';
import QuestionDialog from './QuestionDialog.vue';
import TaskDialog from './TaskDialog.vue';

const [layout, task, project] = [useLayout(), useTask(), useProject()];
const reload = (): void => location.reload();
</script>

<template>
  <ModalDialog v-if="!connected" title="The connection to Boresight is lost" :width="460">
    <span
      >Its program has stopped, or the network between you is down. Reconnect, or start it again and open the address
      that it prints.</span
    >
    <span v-if="project.unsaved"
      >Your unsaved changes are kept in this tab, and those that reached the program will be offered for recovery.</span
    >
    <template #buttons><NButton size="small" type="primary" @click="reload">Reconnect</NButton></template>
  </ModalDialog>
  <template v-else>
    <LibraryDialog v-if="layout.library" :group="layout.library.group" @close="layout.library = undefined" />
    <BooleanDialog v-if="layout.operation" :operation="layout.operation" @close="layout.operation = undefined" />
    <HelpDialog v-if="layout.dialog" :page="layout.dialog" @close="layout.dialog = undefined" />
    <FileChooser v-if="choosing" :request="choosing.request" @choose="choosing.choose($event)" />
    <TaskDialog v-if="task.current" />
    <QuestionDialog v-if="question" :key="question.title" :question="question" @answer="question.answer($event)" />
  </template>
</template>
