<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui';
import type { Job } from '../../../electron/api.ts';
import { hasFrequencies } from '../../../solver/case/study-kinds.ts';
import { formatDuration } from '../../../solver/studies/amounts.ts';
import { useCluster } from '../../model/cluster.ts';
import { attempt } from '../../model/feedback.ts';
import { host } from '../../model/host.ts';
import { isActive, useJobs } from '../../model/jobs.ts';
import { useProject } from '../../model/project.ts';
import { capitalised } from '../../model/wording.ts';
import LevelTable from '../../setup/controls/LevelTable.vue';
import ResidualPlot from './ResidualPlot.vue';
import TaskStates from './TaskStates.vue';

const [jobs, project, cluster] = [useJobs(), useProject(), useCluster()];

const stageOf = ({ state, stage }: Job): string => capitalised((state === 'running' && stage) || state);
function solvedOf({ run, solved, frequencies, design }: Job): string {
  const own = project.runs.find(({ id }) => id === run)?.case;
  if (own?.design) return design ? `${design.done} of ${design.total}` : '';
  return frequencies && hasFrequencies(own?.study.type) ? `${solved} of ${frequencies}` : '';
}
const timeLeft = ({ state, secondsLeft }: Job): string =>
  state === 'running' && secondsLeft && Number.isFinite(secondsLeft) ? `${formatDuration(secondsLeft)} left` : '';
/** It is that of the finished frequencies, which would mislead beside a failure. */
const residualOf = ({ residual, error }: Job): string =>
  residual === undefined || error ? '' : `residual ${residual.toExponential(0)}`;
</script>

<template>
  <div aria-label="Jobs">
    <div
      v-for="job in jobs.all.toReversed()"
      :key="job.run"
      class="job"
      role="group"
      :aria-label="jobs.nameOf(job.run)"
    >
      <span class="ellipsis">{{ jobs.nameOf(job.run) }}</span>
      <span class="ellipsis" :class="{ error: job.state === 'failed' }">{{ stageOf(job) }}</span>
      <NProgress
        :percentage="Math.round(100 * job.fraction)"
        :height="4"
        :show-indicator="false"
        :color="isActive(job) ? undefined : 'var(--text-muted)'"
      />
      <span class="figure" :title="job.design ? 'Points solved' : 'Frequencies solved'">{{ solvedOf(job) }}</span>
      <span class="figure">{{ timeLeft(job) }}</span>
      <span class="figure">{{ residualOf(job) }}</span>
      <NButton
        v-if="isActive(job)"
        size="tiny"
        :disabled="job.state === 'cancelling'"
        @click="attempt(() => host.cancelJob(job.run))"
        >Cancel</NButton
      >
      <NButton v-else-if="job.state !== 'finished'" size="tiny" @click="attempt(() => jobs.resume(job.run))">{{
        cluster.isChosen ? 'Resubmit' : 'Resume'
      }}</NButton>
      <TaskStates v-if="job.tasks" :tasks="job.tasks" />
      <p v-if="job.error" class="help error">{{ job.error }}</p>
      <div v-if="job === jobs.watched && job.levels" class="convergence">
        <LevelTable :levels="job.levels" />
        <ResidualPlot v-if="job.iteration" v-bind="job.iteration" class="plot" />
      </div>
    </div>
    <p v-if="jobs.all.length === 0" class="nothing">Nothing has been solved since this project was opened.</p>
  </div>
</template>

<style scoped>
.job {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 4fr) minmax(0, 3fr) 62px 72px 92px 68px;
  grid-template-rows: minmax(28px, auto);
  align-items: center;
  gap: 0 10px;
  padding: 0 12px 0 16px;
}
.figure {
  color: var(--text-muted);
  font-size: 12px;
  text-align: right;
  white-space: nowrap;
}
p.error,
.tasks,
.convergence {
  grid-column: 1 / -1;
}
.convergence {
  display: grid;
  grid-template-columns: minmax(0, 380px) minmax(240px, 1fr);
  gap: 8px;
  padding: 2px 0;
}
.plot {
  max-width: 640px;
  height: 128px;
}
</style>
