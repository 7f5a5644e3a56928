<!-- The 3D view, with its tools, for the Model, Mesh and Fields tabs. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { attempt } from '../model/feedback.ts';
import { saveFile } from '../model/files.ts';
import { useProject } from '../model/project.ts';
import { useScene } from '../model/scene.ts';
import RecoveryPanel from './body/RecoveryPanel.vue';
import SensitivityPanel from './body/SensitivityPanel.vue';
import FieldPanel from './controls/FieldPanel.vue';
import MeshPanel from './controls/MeshPanel.vue';
import ViewToolbar from './controls/ViewToolbar.vue';
import { useFieldViews } from './field-views.ts';
import ImagePanel from './image/ImagePanel.vue';
import { useViewMessages } from './messages.ts';
import { useModelContent } from './model-content.ts';
import ModellingLayer from './modelling/ModellingLayer.vue';
import SectionPanel from './section/SectionPanel.vue';
import ViewCanvas from './ViewCanvas.vue';
import ViewMessage from './ViewMessage.vue';
import VolumePanel from './volume/VolumePanel.vue';

const props = defineProps<{ mode: 'model' | 'mesh' | 'fields' }>();
const [project, loaded] = [useProject(), useScene()];
const canvas = useTemplateRef<{ measuring: boolean; picture(): Promise<Uint8Array> | null | undefined }>('canvas');
const toolbar = useTemplateRef<{ press(key: string): void }>('toolbar');
const isFields = computed(() => props.mode === 'fields');
const hasHandles = computed(() => props.mode === 'model' && project.content?.case.geometry?.solids !== undefined);
const model = useModelContent(() => props.mode);
const fields = useFieldViews(() => isFields.value);
const { kind, reading, canClip, recovery, sensitivity, image, section, volumes, waves } = fields;
const messages = useViewMessages();

const content = computed(() => (isFields.value ? fields : model).content.value);
const failure = computed(() => (isFields.value ? fields : model).failure.value);
const isBusy = computed(() => (isFields.value ? fields.busy.value : hasHandles.value && loaded.building));
const message = computed(() => {
  if (content.value) return undefined;
  return props.mode === 'fields' ? messages.ofFields(kind.value, failure.value) : messages.ofModel(props.mode);
});
const isWaiting = computed(() => isBusy.value || (message.value?.title.endsWith('…') ?? false));
const note = computed(() => {
  if (isBusy.value) return isFields.value ? 'Computing…' : 'Rebuilding…';
  if (reading.value?.peaks.length === 0)
    return kind.value === 'waves' ? 'No surface carries a current. Choose Slice.' : 'The slice misses the model.';
  return reading.value?.isZero
    ? `${reading.value.scale.name} is zero ${kind.value === 'volume' ? 'here' : 'everywhere'}.`
    : undefined;
});

async function savePicture(): Promise<void> {
  const bytes = await canvas.value?.picture();
  if (bytes) await saveFile('Save a picture', `${project.content?.case.name ?? ''} ${props.mode}`, 'png', bytes);
}

function onKey({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): void {
  const isTyping = target instanceof HTMLInputElement && target.type === 'text';
  if (content.value && !ctrlKey && !metaKey && !altKey && !isTyping) toolbar.value?.press(key.toLowerCase());
}
</script>

<template>
  <div class="viewport" @keydown="onKey">
    <ViewToolbar
      ref="toolbar"
      :mode
      :content
      :has-handles
      :can-clip
      :measuring="canvas?.measuring ?? false"
      @update:measuring="canvas && (canvas.measuring = $event)"
      @picture="attempt(savePicture)"
    />
    <div class="body">
      <MeshPanel v-if="mode === 'mesh' && content" class="side" :content :frequency="model.frequency.value" />
      <RecoveryPanel
        v-if="kind === 'recovery'"
        class="side"
        :running="recovery.running.value"
        :last="recovery.iterates.value.at(-1)?.iteration"
        :iteration="recovery.shown.value?.iteration"
        :reading
        @pick="recovery.picked.value = $event"
      />
      <SensitivityPanel v-else-if="kind === 'sensitivity'" class="side" :choices="sensitivity.choices.value" :reading />
      <ImagePanel
        v-else-if="kind === 'image'"
        class="side"
        :set-up="image.setUp.value"
        :picture="image.picture.value"
      />
      <SectionPanel v-else-if="kind === 'section'" class="side" :choices="section.choices.value" :reading />
      <VolumePanel v-else-if="kind === 'volume'" class="side" :volume="volumes.volume.value" :reading />
      <FieldPanel v-else-if="kind === 'waves'" class="side" :solution="waves.solution.value" :reading />
      <ViewCanvas ref="canvas" v-slot="{ view, measuring }" :content :aria-busy="isWaiting">
        <ModellingLayer v-if="hasHandles && content && view && !measuring" :view :unit="content.unit" />
        <ViewMessage v-if="message" :title="message.title" :actions="message.actions">
          {{ message.text }}
        </ViewMessage>
        <p v-else-if="failure" class="note error" role="alert">{{ failure }}</p>
        <p v-else-if="note" class="note muted" role="status">{{ note }}</p>
      </ViewCanvas>
    </div>
  </div>
</template>

<style scoped>
.viewport {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
}

.body {
  display: flex;
  flex: 1;
  min-height: 0;
}

.side {
  flex: 0 0 244px;
  padding: 8px 10px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  font-size: 12px;
}

.note {
  position: absolute;
  bottom: 48px;
  left: 50%;
  margin: 0;
  padding: 2px 8px;
  transform: translateX(-50%);
  border: 1px solid var(--border);
  border-radius: 3px;
  background: var(--surface-raised);
  font-size: 12px;
  pointer-events: none;
}
</style>
