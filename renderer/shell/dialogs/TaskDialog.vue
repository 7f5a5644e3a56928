<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui';
import { attempt } from '../../model/feedback.ts';
import { useTask } from '../../model/task.ts';
import { capitalised } from '../../model/wording.ts';
import ModalDialog from '../../setup/controls/ModalDialog.vue';

const task = useTask();
</script>

<template>
  <ModalDialog
    v-if="task.current"
    :title="task.current.title"
    :width="440"
    @close="task.current.cancellable && attempt(task.cancel)"
  >
    <NProgress :percentage="Math.round(100 * (task.current.fraction ?? 0))" :height="6" :show-indicator="false" />
    <span class="muted"
      >{{ task.current.cancelled ? 'Cancelling' : capitalised(task.current.stage || 'starting') }}…</span
    >
    <template v-if="task.current.cancellable" #buttons>
      <NButton size="small" @click="attempt(task.cancel)">Cancel</NButton>
    </template>
  </ModalDialog>
</template>
