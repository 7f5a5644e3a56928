<script setup lang="ts">
// The chooser of the host's files, for a browser. One field takes a name or a whole path.
import { ArrowUp, Box, File, Folder, FolderKanban, FolderPlus, House } from 'lucide-vue-next';
import { NButton, NCheckbox, NInput, type InputInst } from 'naive-ui';
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { FileRequest, FolderListing } from '../../../electron/api.ts';
import { formatBytes } from '../../../solver/studies/amounts.ts';
import { ask } from '../../model/feedback.ts';
import { host } from '../../model/host.ts';
import { useSession } from '../../model/session.ts';
import { formatDate } from '../../model/wording.ts';
import IconButton from '../../setup/controls/IconButton.vue';
import ModalDialog from '../../setup/controls/ModalDialog.vue';
import PickList from '../../setup/controls/PickList.vue';
import { hasExtension, joinPath, resolveChoice, type Entry } from './choice.ts';

const ICONS = { file: File, folder: Folder, project: Box };
const VERBS = { open: 'Open', save: 'Save', folder: 'Choose' };

const props = defineProps<{ request: FileRequest }>();
const emit = defineEmits<{ choose: [path: string | null] }>();
const { separator = '/', projectsFolder } = useSession().environment ?? {};

const listing = shallowRef<FolderListing>();
const current = shallowRef<Entry>();
const name = ref(props.request.suggestedName ?? '');
const [failure, newFolder, showAll] = [ref(''), ref<string>(), ref(false)];
const list = useTemplateRef<{ press(event: KeyboardEvent): void }>('list');
const nameField = useTemplateRef<InputInst>('nameField');
const folderField = useTemplateRef<InputInst>('folderField');

const entries = computed(() =>
  (listing.value?.entries ?? []).filter(
    (entry) =>
      entry.kind !== 'file' ||
      (props.request.mode !== 'folder' && (showAll.value || hasExtension(entry.name, props.request))),
  ),
);

/** The name to save under, which survives going from folder to folder. */
let fileName = name.value;
watch(current, (entry) => entry && (name.value = entry.name));

async function showingFailure(action: () => Promise<unknown>): Promise<void> {
  failure.value = '';
  await action().catch((error: Error) => (failure.value = error.message));
}

function enter(folder: FolderListing): void {
  [listing.value, current.value, name.value] = [folder, undefined, fileName];
}

const go = (path?: string): Promise<void> => showingFailure(async () => enter(await host.listFolder(path)));
const started = showingFailure(async () => (listing.value = await host.listFolder()));

function type(text: string): void {
  [name.value, current.value] = [text, undefined];
  if (props.request.mode === 'save' && !/[\\/]/.test(text) && hasExtension(text, props.request)) fileName = text;
}

async function accept(): Promise<void> {
  await started;
  const folder = listing.value?.path ?? '';
  if (props.request.mode === 'folder' && name.value.trim() === '') return emit('choose', folder);
  await showingFailure(async () => {
    const choice = await resolveChoice(name.value, props.request, {
      folder,
      separator,
      list: (path) => host.listFolder(path),
    });
    if ('enter' in choice) return enter(choice.enter);
    const text = `${choice.path} exists already.`;
    if (choice.replaces && !(await ask({ title: 'Replace the file?', text, answers: ['Replace'], destructive: true })))
      return;
    emit('choose', choice.path);
  });
}

async function askForFolder(): Promise<void> {
  newFolder.value = '';
  await nextTick();
  folderField.value?.focus();
}

function endNewFolder(): void {
  newFolder.value = undefined;
  nameField.value?.focus();
}

async function makeFolder(): Promise<void> {
  const path = joinPath(listing.value?.path ?? '', newFolder.value?.trim() ?? '', separator);
  await showingFailure(async () => {
    await host.makeFolder(path);
    enter(await host.listFolder(path));
    endNewFolder();
  });
}
</script>

<template>
  <ModalDialog
    :title="request.title"
    :width="680"
    @close="newFolder === undefined ? emit('choose', null) : endNewFolder()"
  >
    <div class="place">
      <IconButton
        :icon="ArrowUp"
        label="Parent folder"
        hint="Parent folder (Alt+↑)"
        :disabled="!listing?.parent"
        @click="go(listing?.parent)"
      />
      <IconButton :icon="House" label="Home folder" @click="go('~')" />
      <IconButton :icon="FolderKanban" label="Projects folder" @click="go(projectsFolder)" />
      <span class="path ellipsis" aria-label="Folder" :title="listing?.path">{{ listing?.path }}</span>
      <IconButton v-if="request.mode !== 'open'" :icon="FolderPlus" label="New folder" @click="askForFolder" />
      <NCheckbox v-else-if="request.extensions" v-model:checked="showAll" size="small">All files</NCheckbox>
    </div>
    <NInput
      v-if="newFolder !== undefined"
      ref="folderField"
      v-model:value="newFolder"
      size="small"
      placeholder="The name of the new folder, then Enter"
      :input-props="{ 'aria-label': 'Name of the new folder' }"
      @keydown.enter="makeFolder"
    />
    <PickList
      ref="list"
      v-model="current"
      class="entries"
      label="Files"
      :entries="entries"
      empty="Nothing to choose here."
      @take="accept"
      @keydown.backspace="go(listing?.parent ?? listing?.path)"
    >
      <template #default="{ entry }">
        <component :is="ICONS[entry.kind]" :size="14" class="muted" />
        <span class="ellipsis">{{ entry.name }}</span>
        <span class="help figure">{{
          entry.kind === 'file' ? formatBytes(entry.bytes) : entry.kind === 'project' ? 'Project' : ''
        }}</span>
        <span class="help figure">{{ formatDate(entry.modifiedAt) }}</span>
      </template>
    </PickList>
    <NInput
      ref="nameField"
      :value="name"
      size="small"
      placeholder="A name, or a whole path"
      :input-props="{ 'aria-label': 'File name', spellcheck: false, ...{ 'data-first': true } }"
      @update:value="type"
      @keydown.enter="accept"
      @keydown.up.down.exact="list?.press($event)"
      @keydown.alt.up="go(listing?.parent ?? listing?.path)"
    />
    <p v-if="failure" class="help error" role="alert">{{ failure }}</p>
    <template #buttons>
      <NButton size="small" @click="emit('choose', null)">Cancel</NButton>
      <NButton size="small" type="primary" @click="accept">{{ VERBS[request.mode] }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.place {
  display: flex;
  align-items: center;
  gap: 2px;
}
.path {
  flex: 1;
  margin: 0 8px;
}
.entries {
  --columns: 14px minmax(0, 1fr) 70px 150px;
}
.figure {
  text-align: right;
}
</style>
