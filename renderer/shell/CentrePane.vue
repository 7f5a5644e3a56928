<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import { TABS, useLayout } from '../model/layout.ts';
import TabStrip from './TabStrip.vue';

const ViewportPane = defineAsyncComponent(() => import('../viewport/ViewportPane.vue'));
const PlotsPane = defineAsyncComponent(() => import('../results/PlotsPane.vue'));
const ReportPane = defineAsyncComponent(() => import('../results/report/ReportPane.vue'));

const layout = useLayout();
</script>

<template>
  <main class="centre" data-region>
    <TabStrip v-model="layout.tab" :names="TABS" label="Views" />
    <div class="page" role="tabpanel">
      <KeepAlive>
        <ViewportPane v-if="layout.tab !== 'plots' && layout.tab !== 'report'" :mode="layout.tab" />
      </KeepAlive>
      <PlotsPane v-if="layout.tab === 'plots'" />
      <ReportPane v-if="layout.tab === 'report'" />
    </div>
  </main>
</template>

<style scoped>
.centre {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.page {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
}
</style>
