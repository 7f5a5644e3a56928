<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Question } from '../../model/feedback.ts';
import ModalDialog from '../../setup/controls/ModalDialog.vue';

defineProps<{ question: Question }>();
defineEmits<{ answer: [answer?: string] }>();
</script>

<template>
  <ModalDialog :title="question.title" :width="440" @close="$emit('answer')">
    <span>{{ question.text }}</span>
    <template #buttons>
      <NButton v-if="!question.compulsory" size="small" @click="$emit('answer')">Cancel</NButton>
      <NButton
        v-for="answer in question.answers.slice(0, -1)"
        :key="answer"
        size="small"
        @click="$emit('answer', answer)"
        >{{ answer }}</NButton
      >
      <NButton
        size="small"
        :type="question.destructive ? 'error' : 'primary'"
        :data-first="!question.destructive"
        @click="$emit('answer', question.answers.at(-1))"
      >
        {{ question.answers.at(-1) }}
      </NButton>
    </template>
  </ModalDialog>
</template>
