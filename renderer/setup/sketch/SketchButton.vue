<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import type { Path } from '../../model/case.ts';
import SketchDialog from './SketchDialog.vue';

/** `path` leads from the solid to the profile. */
defineProps<{ solid: SolidDraft; path: Path; subject: string }>();
const open = ref(false);
</script>

<template>
  <NButton size="small" :aria-label="`Sketch ${subject}`" @click="open = true">Sketch…</NButton>
  <SketchDialog
    v-if="open"
    :solid="solid"
    :path="path"
    :title="`Sketch ${subject} of ${solid.name}`"
    @close="open = false"
  />
</template>
