<!-- The 3D view, with its tools, for the Model, Mesh and Fields tabs. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { isSpectral, isWaveStudy } from '../../solver/case/study-kinds.ts';
import { attempt } from '../model/feedback.ts';
import { fileNameOf, saveBytes } from '../model/files.ts';
import { useMeshed } from '../model/meshed.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { capitalised } from '../model/wording.ts';
import { useModelling } from '../setup/solids/modelling.ts';
import { useCommands } from '../shell/commands.ts';
import { useRecoveryContent } from './body/recovery.ts';
import RecoveryPanel from './body/RecoveryPanel.vue';
import { useSensitivityContent } from './body/sensitivity.ts';
import SensitivityPanel from './body/SensitivityPanel.vue';
import FieldPanel from './controls/FieldPanel.vue';
import MeshPanel from './controls/MeshPanel.vue';
import ViewToolbar from './controls/ViewToolbar.vue';
import { useFieldContent } from './field-content.ts';
import { useFieldData } from './field-data.ts';
import { useImageContent } from './image/content.ts';
import { useImageData } from './image/data.ts';
import ImagePanel from './image/ImagePanel.vue';
import { useModelContent } from './model-content.ts';
import ModellingLayer from './modelling/ModellingLayer.vue';
import { useSectionContent } from './section/content.ts';
import SectionPanel from './section/SectionPanel.vue';
import { useViewSettings } from './settings.ts';
import { useSubject } from './subject.ts';
import ViewCanvas from './ViewCanvas.vue';
import ViewMessage from './ViewMessage.vue';
import { useVolumeContent } from './volume/content.ts';
import { useVolumeData } from './volume/data.ts';
import VolumePanel from './volume/VolumePanel.vue';

const FIRST_SHAPES = ['box', 'sphere', 'cylinder'] as const;

const props = defineProps<{ mode: 'model' | 'mesh' | 'fields' }>();
const [project, loaded, results, selection] = [useProject(), useScene(), useResults(), useSelection()];
const canvas = useTemplateRef<{ measuring: boolean; picture(): Promise<Uint8Array> | null | undefined }>('canvas');
const toolbar = useTemplateRef<{ press(key: string): void }>('toolbar');
const [meshed, modelling, commands, store] = [useMeshed(), useModelling(), useCommands(), useViewSettings()];
const solids = computed(() => project.content?.case.geometry?.solids);
const hasHandles = computed(() => props.mode === 'model' && solids.value !== undefined);
const isFields = computed(() => props.mode === 'fields');
const model = useModelContent(() => props.mode);
const recovery = useRecoveryContent(() => isFields.value);
const { subject } = useSubject(() => isFields.value);
const isMap = computed(() => isFields.value && !recovery.isShown.value && subject.value === 'sensitivity');
const isImage = computed(() => isFields.value && !recovery.isShown.value && subject.value === 'image');
const image = useImageData(() => isImage.value);
const imageContent = useImageContent(image);
const sensitivity = useSensitivityContent(() => isMap.value);
/** A smooth body that a run's tables hold, in the place of its fields. */
const body = computed(() => (recovery.isShown.value ? recovery : isMap.value ? sensitivity : undefined));
const hasFields = computed(() => isFields.value && !body.value && !isImage.value);
const isSection = computed(() => hasFields.value && results.current?.case.study.type === 'section');
const section = useSectionContent(() => isSection.value);
const isVolume = computed(
  () => hasFields.value && !isSection.value && results.current && !isWaveStudy(results.current.case.study.type),
);
const waves = useFieldData(() => hasFields.value && !isSection.value && !isVolume.value);
const volumes = useVolumeData(() => isVolume.value === true);
const [waveContent, volumeContent] = [useFieldContent(waves), useVolumeContent(volumes)];
const data = computed(() => (isImage.value ? image : isVolume.value ? volumes : waves));
const fields = computed(() => {
  if (isImage.value) return imageContent;
  return body.value ?? (isSection.value ? section : isVolume.value ? volumeContent : waveContent);
});
const reading = computed(() => fields.value.reading.value);
const content = computed(() => (isFields.value ? fields.value : model).content.value);
const canClip = computed(
  () => !hasFields.value || (!isSection.value && (volumes.volume.value ?? store.settings.fields).show !== 'slice'),
);

interface Message {
  title: string;
  text?: string;
  actions?: Record<string, () => unknown>;
}

function solidsMessage(count: number): Message {
  if (count === 0) {
    const shapes = FIRST_SHAPES.map((type) => [`Add a ${type}`, () => modelling.add(type)] as const);
    const actions = { ...Object.fromEntries(shapes), 'Import a CAD file…': () => commands.run('importCad') };
    return { title: 'Nothing is drawn yet', text: 'Start with one of these. The toolbar has more shapes.', actions };
  }
  if (loaded.failure) return { title: 'The solids cannot be built', text: capitalised(loaded.failure) };
  if (props.mode === 'model') return { title: 'Building the solids…' };
  if (project.content?.case.study?.type === 'section')
    return { title: 'A section needs no mesh', text: 'It makes its own elements when it is solved.' };
  const meshing = { actions: { 'Make the mesh': () => commands.run('mesh') } };
  if (meshed.failure) return { ...meshing, title: 'The solids could not be meshed', text: meshed.failure };
  if (isSpectral(project.content?.case.study?.type, project.content?.case.solver?.method))
    return {
      title: 'The spectral method needs no mesh',
      text: 'It solves on a smooth body, which may be fitted to the shapes.',
      actions: { 'Show that body': () => commands.run('mesh') },
    };
  return {
    ...meshing,
    title: 'Not meshed yet',
    text: 'The mesh follows from the shapes and the study. Solving makes it too.',
  };
}

function modelMessage(): Message {
  if (solids.value) return solidsMessage(solids.value.length);
  if (loaded.failure) return { title: 'The mesh cannot be shown', text: loaded.failure };
  if (project.content?.case.geometry?.mesh) return { title: 'Reading the mesh…' };
  return { title: 'No mesh yet', text: 'Import a Gmsh mesh, or drop one on the window.' };
}

function sectionMessage(id: string): Message {
  const [run, text] = [results.of(id), results.failures.get(id)];
  if (!run) return text ? { title: 'The fields cannot be shown', text } : { title: 'Reading the run…' };
  return {
    title: 'This run has no near field',
    text: 'Turn on “Near field” in the study, and solve again.',
    actions: { 'Show the study': () => (selection.item = { kind: 'study' }) },
  };
}

function bodyMessage(id: string): Message {
  const text = results.failures.get(id) ?? (results.of(id) && 'Its tables have been changed. Solve again.');
  return text ? { title: 'The body cannot be shown', text } : { title: 'Reading the run…' };
}

function fieldMessage(): Message {
  if (!results.current)
    return {
      title: 'No fields yet',
      text: 'Solve the project to see its fields here.',
    };
  if (body.value) return bodyMessage(results.current.id);
  if (isSection.value) return sectionMessage(results.current.id);
  if (failure.value) return { title: 'The fields cannot be shown', text: failure.value };
  if (isImage.value) return { title: 'Forming the image…' };
  const run = results.of(results.current.id);
  if (!run || run.solutions?.frequencies.length) return { title: 'Reading the run…' };
  const text = 'Fields are computed from the solution. Turn on “3D results” in the study, and solve again.';
  return {
    title: 'This run kept no solution',
    text,
    actions: { 'Show the study': () => (selection.item = { kind: 'study' }) },
  };
}

const message = computed(() => (content.value ? undefined : isFields.value ? fieldMessage() : modelMessage()));
const failure = computed(() => (isFields.value ? data.value : model).failure.value);
const isBusy = computed(() => (isFields.value ? data.value.busy.value : hasHandles.value && loaded.building));
const note = computed(() => {
  if (!isFields.value) return isBusy.value ? 'Rebuilding…' : undefined;
  if (isBusy.value) return 'Computing…';
  if (reading.value?.peaks.length === 0) return 'The slice misses the model.';
  return reading.value?.isZero
    ? `${reading.value.scale.name} is zero ${isVolume.value ? 'here' : 'everywhere'}.`
    : undefined;
});

async function savePicture(): Promise<void> {
  const bytes = await canvas.value?.picture();
  const suggestedName = `${fileNameOf(`${project.content?.case.name ?? ''} ${props.mode}`)}.png`;
  if (bytes) await saveBytes({ mode: 'save', title: 'Save a picture', extensions: ['png'], suggestedName }, bytes);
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
        v-if="recovery.isShown.value"
        class="side"
        :running="recovery.running.value"
        :last="recovery.iterates.value.at(-1)?.iteration"
        :iteration="recovery.shown.value?.iteration"
        :reading
        @pick="recovery.picked.value = $event"
      />
      <SensitivityPanel v-else-if="isMap" class="side" :choices="sensitivity.choices.value" :reading />
      <ImagePanel v-else-if="isImage" class="side" :set-up="image.setUp.value" :picture="image.picture.value" />
      <SectionPanel v-else-if="isSection" class="side" :choices="section.choices.value" :reading />
      <VolumePanel v-else-if="isVolume" class="side" :volume="volumes.volume.value" :reading />
      <FieldPanel v-else-if="isFields && results.current" class="side" :solution="waves.solution.value" :reading />
      <ViewCanvas ref="canvas" v-slot="{ view, measuring }" :content :aria-busy="isBusy">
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
