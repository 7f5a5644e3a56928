<script setup lang="ts">
import {
  Axis3d,
  Blend,
  Box,
  Camera,
  FlipHorizontal2,
  Grid3x3,
  Magnet,
  Radar,
  Ruler,
  Scan,
  Scissors,
} from 'lucide-vue-next';
import { NDropdown } from 'naive-ui';
import { computed, type Component } from 'vue';
import { AXIS_OPTIONS } from '../axes.ts';
import { fit, STANDARD_VIEWS } from '../camera.ts';
import { type Content } from '../content.ts';
import { useViewSettings } from '../settings.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';
import LengthSlider from './LengthSlider.vue';
import ToolButton from './ToolButton.vue';

interface Tool {
  label: string;
  icon: Component;
  shortcut: string;
  pressed?: boolean;
  disabled?: boolean;
  use(): void;
}

const PICKS = [['auto', 'Auto'], ['bodies', 'Bodies'], ['faces', 'Faces']] as const; // prettier-ignore
const VIEWS = STANDARD_VIEWS.map(({ name, key }) => ({ key, label: `${name} (${key})` }));

const props = defineProps<{
  mode: 'model' | 'mesh' | 'fields';
  content?: Content;
  hasHandles: boolean;
  canClip: boolean;
}>();
const measuring = defineModel<boolean>('measuring', { required: true });
const emit = defineEmits<{ picture: [] }>();
const store = useViewSettings();

function toggle<Key extends string>(holder: Record<NoInfer<Key>, boolean>, key: Key): Pick<Tool, 'pressed' | 'use'> {
  return { pressed: holder[key], use: () => (holder[key] = !holder[key]) };
}

const tools = computed((): Tool[] => {
  const { settings } = store;
  const isMesh = props.mode === 'mesh';
  return [
    { label: 'Fit', icon: Scan, shortcut: 'f', use: () => (settings.camera = fit(settings.camera)) },
    { label: 'Orthographic', icon: Box, shortcut: 'o', ...toggle(settings.camera, 'orthographic') },
    { label: 'Transparency', icon: Blend, shortcut: 't', ...toggle(settings, 'transparent') },
    { label: 'Edges', icon: Grid3x3, shortcut: 'e', ...toggle(settings, isMesh ? 'meshEdges' : 'edges') },
    {
      label: 'Incident wave, ports and probes',
      icon: Radar,
      shortcut: 'w',
      ...toggle(settings, 'setUp'),
      disabled: isMesh,
    },
    { label: 'Clip plane', icon: Scissors, shortcut: 'c', ...toggle(settings.clip, 'on'), disabled: !props.canClip },
    { label: 'Measure', icon: Ruler, shortcut: 'm', ...toggle(measuring, 'value') },
    ...(props.hasHandles ? [{ label: 'Snap', icon: Magnet, shortcut: 's', ...toggle(settings, 'snap') }] : []),
    { label: 'Save a picture', icon: Camera, shortcut: 'p', use: () => emit('picture') },
  ];
});

/** Half the model's size along the clip plane's axis, in radii. */
const clipReach = computed(() => {
  const [{ axis }, content] = [store.settings.clip, props.content];
  if (!content) return 1;
  const reach = (content.scene.bounds.max[axis] - content.sphere.centre[axis]) / content.sphere.radius;
  // Added air reaches far beyond the model.
  return Math.max(0.01, Math.min(reach, 2));
});

function showStandard(wanted: string): void {
  const { theta, phi } = STANDARD_VIEWS.find(({ key }) => key === wanted) ?? store.settings.camera;
  store.settings.camera = fit({ ...store.settings.camera, theta, phi });
}

defineExpose({ press: (key: string) => tools.value.find((tool) => tool.shortcut === key && !tool.disabled)?.use() });
</script>

<template>
  <fieldset class="view-toolbar" role="toolbar" aria-label="View" :disabled="!content">
    <NDropdown trigger="click" size="small" placement="bottom-start" :options="VIEWS" @select="showStandard">
      <ToolButton label="Standard views" :icon="Axis3d" />
    </NDropdown>
    <ToolButton v-for="{ use, ...tool } in tools" :key="tool.label" v-bind="tool" @click="use" />
    <div v-if="content && canClip && store.settings.clip.on" class="group clip">
      <ChoiceSwitch
        v-model="store.settings.clip.axis"
        label="Clip axis"
        :options="AXIS_OPTIONS"
        @update:model-value="store.settings.clip.offset = 0"
      />
      <LengthSlider
        v-model="store.settings.clip.offset"
        class="slider"
        label="Clip position"
        :min="-clipReach"
        :max="clipReach"
        :zero="content.sphere.centre[store.settings.clip.axis]"
        :size="content.sphere.radius"
        :unit="content.unit"
      />
      <ToolButton
        label="Flip the clip plane"
        :icon="FlipHorizontal2"
        :pressed="store.settings.clip.flipped"
        @click="store.settings.clip.flipped = !store.settings.clip.flipped"
      />
    </div>
    <div v-if="mode !== 'fields'" class="group last" title="What a click selects">
      <ChoiceSwitch v-model="store.settings.picks" label="A click selects" :options="PICKS" :disabled="!content" />
    </div>
  </fieldset>
</template>

<style scoped>
.view-toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px;
  min-width: 0;
  margin: 0;
  padding: 3px 6px;
  border: 0;
  border-bottom: 1px solid var(--border);
}

.group {
  display: flex;
  align-items: center;
  gap: 6px;
}

.clip {
  flex: 1 0 250px;
  max-width: 420px;
  padding: 0 4px 0 8px;
  border-left: 1px solid var(--border);
}

.slider {
  flex: 1;
}

.last {
  margin-left: auto;
}
</style>
