<script setup lang="ts">
import { reactive, watch } from 'vue';
import { useJobs } from '../model/jobs.ts';
import { useLayout } from '../model/layout.ts';
import { usePreferences } from '../model/preferences.ts';
import AssignMenu from '../setup/AssignMenu.vue';
import PropertiesPane from '../setup/PropertiesPane.vue';
import CentrePane from './CentrePane.vue';
import BottomPanel from './panel/BottomPanel.vue';
import PaneSplitter from './PaneSplitter.vue';
import StatusBar from './StatusBar.vue';
import ModelTree from './tree/ModelTree.vue';

const USUAL = { tree: 250, properties: 340, panel: 132 };
/** Without a job's levels and residual, with them, and with its error too. */
const PANEL_HEIGHTS = [USUAL.panel, 197, 246];

const [preferences, jobs, layout] = [usePreferences(), useJobs(), useLayout()];
const sizes = reactive({ ...USUAL, ...preferences.values.panes });
const remember = (): void => preferences.change({ panes: { ...sizes } });

// A height that the user has chosen stays.
watch(
  () => PANEL_HEIGHTS[layout.panel !== 'jobs' || !jobs.watched ? 0 : jobs.watched.error ? 2 : 1],
  (height) => {
    if (PANEL_HEIGHTS.includes(sizes.panel)) sizes.panel = height;
  },
  { immediate: true },
);
</script>

<template>
  <div
    class="bench"
    :style="{ '--tree': `${sizes.tree}px`, '--properties': `${sizes.properties}px`, '--panel': `${sizes.panel}px` }"
  >
    <ModelTree />
    <PaneSplitter
      v-model="sizes.tree"
      label="Width of the tree"
      side="left"
      :least="160"
      :usual="USUAL.tree"
      @settle="remember"
    />
    <div class="middle">
      <CentrePane />
      <PaneSplitter
        v-model="sizes.panel"
        label="Height of the panel"
        side="bottom"
        :least="31"
        :usual="USUAL.panel"
        @settle="remember"
      />
      <BottomPanel />
    </div>
    <PaneSplitter
      v-model="sizes.properties"
      label="Width of the properties"
      side="right"
      :least="280"
      :usual="USUAL.properties"
      @settle="remember"
    />
    <PropertiesPane />
    <StatusBar class="status" />
    <AssignMenu />
  </div>
</template>

<style scoped>
.bench {
  display: grid;
  grid-template: minmax(0, 1fr) auto / min(var(--tree), 40vw) 1px minmax(0, 1fr) 1px min(var(--properties), 40vw);
}
.middle {
  display: grid;
  grid-template: minmax(0, 1fr) 1px min(var(--panel), 60vh) / minmax(0, 1fr);
}
.status {
  grid-column: 1 / -1;
}
</style>
