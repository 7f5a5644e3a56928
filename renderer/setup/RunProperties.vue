<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Run } from '../../electron/api.ts';
import { hasFrequencies, isWaveStudy } from '../../solver/case/study-kinds.ts';
import { describeSet } from '../../solver/report/design/point-sheet.ts';
import { formatBytes, formatDuration } from '../../solver/studies/amounts.ts';
import { accuracyFacts, describeOrder } from '../../solver/studies/facts/accuracy.ts';
import { clusterFacts } from '../../solver/studies/facts/cluster.ts';
import { iterationFacts } from '../../solver/studies/facts/iteration.ts';
import { attempt } from '../model/feedback.ts';
import { host } from '../model/host.ts';
import { useJobs } from '../model/jobs.ts';
import { useLayout } from '../model/layout.ts';
import { useCase } from '../model/case.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import { isStale } from '../model/stale.ts';
import { capitalised, formatDate, withoutPlace } from '../model/wording.ts';
import FactList from './controls/FactList.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import LevelTable from './controls/LevelTable.vue';
import NameInput from './controls/NameInput.vue';

const props = defineProps<{ run: Run }>();
const [project, model, jobs, layout, results] = [useProject(), useCase(), useJobs(), useLayout(), useResults()];

const facts = computed(() => {
  const { status, createdAt, summary } = props.run;
  return {
    Status: capitalised(status),
    Started: formatDate(createdAt),
    ...(summary?.design && {
      Points: `${summary.design.points - summary.design.failed} solved${summary.design.failed ? `, ${summary.design.failed} failed` : ''}`,
      Reused: summary.design.cached || undefined,
      Shown: summary.design.shown && `Point ${summary.design.shown.point}: ${describeSet(summary.design.shown.set)}`,
    }),
    ...(summary && {
      Frequencies: hasFrequencies(props.run.case.study.type)
        ? `${summary.frequenciesSolved} of ${summary.frequencies}`
        : undefined,
      Method: `${capitalised(summary.method)}, ${describeOrder(summary)}`,
      Unknowns: summary.unknowns,
      Residual: summary.residual.toExponential(1),
      ...Object.fromEntries(
        [...iterationFacts(summary), ...accuracyFacts(summary)].map(([name, text]) => [name, capitalised(text)]),
      ),
      Time: formatDuration(summary.seconds),
      Memory: formatBytes(summary.peakMemoryBytes),
      Threads: summary.threads,
      ...Object.fromEntries(clusterFacts(summary)),
      Version: summary.version,
    }),
  };
});

function restore(): void {
  project.edit(`Restore the model of ${props.run.name}`, (content) => {
    content.case = { ...props.run.case, name: content.case.name };
  });
}

function plot(): void {
  results.show(props.run.id);
  layout.tab = 'plots';
}
</script>

<template>
  <FormSection>
    <FormRow label="Name">
      <NameInput
        label="Run name"
        :name="run.name"
        :fault-of="(name) => (name ? undefined : 'A run needs a name.')"
        @rename="(name) => attempt(() => host.renameRun(run.id, name))"
      />
    </FormRow>
    <FactList :facts="facts" />
    <p v-if="run.error ?? run.summary?.error" class="help error">{{ run.error ?? run.summary?.error }}</p>
    <div class="buttons">
      <NButton v-if="results.solved.includes(run)" size="small" @click="plot">{{
        isWaveStudy(run.case.study.type) ? 'Show plots' : 'Show results'
      }}</NButton>
      <NButton v-if="jobs.canResume(run)" size="small" @click="attempt(() => jobs.resume(run.id))">Resume</NButton>
      <NButton size="small" aria-label="Delete the run" @click="attempt(() => jobs.remove(run))">Delete…</NButton>
    </div>
  </FormSection>
  <FormSection
    v-if="isStale(run.case, model.draft)"
    title="Stale"
    help="The model has changed since this run. Its results belong to the model as it was."
  >
    <div class="buttons"><NButton size="small" @click="restore">Restore its model</NButton></div>
  </FormSection>
  <FormSection v-if="run.summary?.levels" title="Levels"><LevelTable :levels="run.summary.levels" /></FormSection>
  <FormSection v-if="run.summary?.warnings.length" title="Warnings">
    <p v-for="text in run.summary.warnings" :key="text" class="help warning">{{ capitalised(withoutPlace(text)) }}</p>
  </FormSection>
  <FormSection v-if="run.summary?.notices.length" title="Notices">
    <p v-for="text in run.summary.notices" :key="text" class="help">{{ capitalised(withoutPlace(text)) }}</p>
  </FormSection>
</template>
