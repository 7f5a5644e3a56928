<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui';
import { shallowRef, watch } from 'vue';
import { attempt } from '../model/feedback.ts';
import { connected } from '../model/host.ts';
import { useProject } from '../model/project.ts';
import { useSession } from '../model/session.ts';
import { useTheme } from '../model/theme.ts';
import DialogLayer from './dialogs/DialogLayer.vue';
import DropTarget from './DropTarget.vue';
import MessageList from './MessageList.vue';
import { naiveOverrides } from './naive-theme.ts';
import StartScreen from './start/StartScreen.vue';
import ToolBar from './ToolBar.vue';
import { listenToWindow } from './window-events.ts';
import WorkBench from './WorkBench.vue';

const [project, session, theme] = [useProject(), useSession(), useTheme()];
const overrides = shallowRef(naiveOverrides());
watch(
  () => theme.dark,
  () => (overrides.value = naiveOverrides()),
);
listenToWindow();
void attempt(session.start);
</script>

<template>
  <NConfigProvider abstract :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides">
    <div v-if="session.environment" class="window" :inert="!connected">
      <ToolBar />
      <WorkBench v-if="project.content" :key="project.folder" />
      <StartScreen v-else :environment="session.environment" />
    </div>
    <DropTarget />
    <DialogLayer />
    <MessageList />
  </NConfigProvider>
</template>

<style scoped>
.window {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
</style>
