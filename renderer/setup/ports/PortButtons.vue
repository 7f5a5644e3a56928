<script setup lang="ts">
// The ways from a surface to the ports that are on it, or to a new one.
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { PORT_KINDS } from '../../../solver/case/port-list.ts';
import type { SceneGroup } from '../../../solver/results/scene.ts';
import { useCase } from '../../model/case.ts';
import { portsWithin } from '../../model/ports.ts';
import { useScene } from '../../model/scene.ts';
import { capitalised } from '../../model/wording.ts';
import { usePorting } from './porting.ts';

const props = defineProps<{ group?: SceneGroup }>();
const [model, meshes, porting] = [useCase(), useScene(), usePorting()];
const ports = computed(() => portsWithin(model.draft, meshes.scene, props.group));
</script>

<template>
  <div class="buttons">
    <NButton v-for="port in ports" :key="port.label" size="small" @click="porting.show(port)"
      >Edit {{ port.label }}</NButton
    >
    <template v-if="ports.length === 0">
      <NButton
        v-for="({ title }, kind) in PORT_KINDS"
        :key="kind"
        size="small"
        :aria-label="`Make it a ${title}`"
        :title="`Make it a ${title}`"
        :disabled="!group"
        @click="group && porting.add(group, kind)"
        >{{ capitalised(kind === 'element' ? kind : title) }}</NButton
      >
    </template>
  </div>
</template>
