<script setup lang="ts">
import { computed } from 'vue';
import { useJobs } from '../../model/jobs.ts';
import { useLayout } from '../../model/layout.ts';
import { useProblems } from '../../model/problems.ts';
import TabStrip from '../TabStrip.vue';
import JobList from './JobList.vue';
import LogList from './LogList.vue';
import ProblemList from './ProblemList.vue';

const PAGES = { problems: ProblemList, jobs: JobList, log: LogList };

const [layout, problems, jobs] = [useLayout(), useProblems(), useJobs()];
const counts = computed(() => ({
  problems: problems.all.filter(({ severity }) => severity !== 'notice').length,
  jobs: jobs.active.length,
}));
</script>

<template>
  <section class="panel" data-region>
    <TabStrip v-model="layout.panel" :names="['problems', 'jobs', 'log'] as const" label="Messages" :counts="counts" />
    <component :is="PAGES[layout.panel]" class="page" role="tabpanel" />
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}
.page {
  overflow: hidden auto;
}
.page :deep(.nothing) {
  margin: 8px 16px;
  color: var(--text-muted);
}
</style>
