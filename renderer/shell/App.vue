<script setup lang="ts">
import { darkTheme, NButton, NConfigProvider } from 'naive-ui';
import { defineAsyncComponent, shallowRef, watch } from 'vue';
import { attempt, messages } from '../model/feedback.ts';
import { host } from '../model/host.ts';
import { useProject } from '../model/project.ts';
import { useSelection } from '../model/selection.ts';
import { useSession } from '../model/session.ts';
import { useTheme } from '../model/theme.ts';
import CentrePane from './CentrePane.vue';
import { naiveOverrides } from './naive-theme.ts';

const PlotProperties = defineAsyncComponent(() => import('../results/PlotProperties.vue'));
const [project, session, theme, selection] = [useProject(), useSession(), useTheme(), useSelection()];
const overrides = shallowRef(naiveOverrides());
watch(
  () => theme.dark,
  () => (overrides.value = naiveOverrides()),
);
void attempt(session.start);
</script>

<template>
  <NConfigProvider abstract :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides">
    <div
      v-if="project.content"
      style="display: grid; height: 100%; grid-template: 38px minmax(0, 1fr) 170px / 240px minmax(0, 1fr) 320px"
    >
      <header style="grid-column: 1/4">
        <NButton size="small" @click="attempt(() => host.solve(project.document!))">Solve</NButton>
      </header>
      <nav />
      <CentrePane />
      <aside><PlotProperties v-if="selection.item?.kind === 'plot'" :id="selection.item.id" /></aside>
      <footer style="grid-column: 1/4">
        <p v-for="{ text } in messages" :key="text">{{ text }}</p>
      </footer>
    </div>
    <template v-else>
      <NButton
        v-for="{ id, name } in session.environment?.examples"
        :key="id"
        :data-example="id"
        @click="attempt(() => session.openExample(id))"
        >{{ name }}</NButton
      >
    </template>
  </NConfigProvider>
</template>
