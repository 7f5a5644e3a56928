<script setup lang="ts">
import { FileText, TriangleAlert } from 'lucide-vue-next';
import { NButton, NSelect } from 'naive-ui';
import { computed, onScopeDispose, ref, shallowRef } from 'vue';
import { attempt, notify } from '../../model/feedback.ts';
import { chooseFile, fileNameOf } from '../../model/files.ts';
import { host, onHost } from '../../model/host.ts';
import { useProject } from '../../model/project.ts';
import { useResults } from '../../model/results.ts';
import { isStale } from '../../model/stale.ts';
import { usePreview } from './preview.ts';
import ReportField from './ReportField.vue';
import ReportPreview from './ReportPreview.vue';

const FORMATS = ['PDF', 'HTML'] as const;
type Format = (typeof FORMATS)[number];

const [project, results] = [useProject(), useResults()];
const { html, failure, isBusy, refresh } = usePreview();
const exporting = ref<Format>();
const step = shallowRef({ stage: 'Starting', fraction: 0 });
onScopeDispose(onHost('onStep', (stage, fraction) => (step.value = { stage, fraction })));

const runs = computed(() => results.solved.map(({ id, name }) => ({ value: id, label: name })));
const stale = computed(() => results.current && project.content && isStale(results.current.case, project.content.case));
const solving = computed(() => project.runs.some(({ status }) => status === 'queued' || status === 'running'));

async function exportAs(format: Format): Promise<void> {
  const run = results.current;
  if (!run) return;
  const extension = format.toLowerCase();
  const name = fileNameOf([...(project.content?.report.title ?? run.summary?.name ?? run.name)].slice(0, 80).join(''));
  const suggestedName = `${name}.${extension}`;
  const path = await chooseFile({ mode: 'save', title: `Export ${format}`, extensions: [extension], suggestedName });
  if (path === null || !project.document) return;
  exporting.value = format;
  await host.exportReport(project.document, run.id, path).finally(() => (exporting.value = undefined));
  notify(`Saved ${path}`);
}
</script>

<template>
  <section class="report" aria-label="Report">
    <div class="settings">
      <div class="fields">
        <label>
          <span class="muted">Run</span>
          <NSelect
            :value="results.current?.id ?? null"
            :options="runs"
            :disabled="runs.length === 0"
            placeholder="None yet"
            aria-label="Reported run"
            size="small"
            @update:value="results.show"
          />
        </label>
        <ReportField setting="title" label="Title" :placeholder="results.current?.summary?.name" />
        <ReportField setting="author" label="Author" />
        <ReportField setting="customer" label="Customer" />
        <ReportField setting="notes" label="Notes" />
      </div>
      <div class="exports">
        <NButton
          v-for="format in FORMATS"
          :key="format"
          :type="format === 'PDF' ? 'primary' : 'default'"
          :disabled="!results.current || exporting !== undefined"
          size="small"
          @click="attempt(() => exportAs(format))"
        >
          Export {{ format }}
        </NButton>
      </div>
    </div>

    <div class="sheet">
      <p v-if="stale" class="stale warning" role="status">
        <TriangleAlert :size="15" aria-hidden="true" />
        The model has changed since this run. The report shows it as it was solved; solve again to report the changes.
      </p>
      <ReportPreview v-if="html" :html="html" />
      <div v-else-if="!results.current" class="empty muted">
        <FileText :size="32" :stroke-width="1.25" aria-hidden="true" />
        <p v-if="solving">The report appears once the first frequency is solved.</p>
        <p v-else>There are no results to report yet. Solve the model first.</p>
      </div>
      <div v-else-if="failure" class="empty">
        <p class="error" role="alert">{{ failure }}</p>
        <NButton size="small" :disabled="isBusy" @click="refresh">Try again</NButton>
      </div>
      <div v-if="isBusy || exporting" class="progress">
        <span>{{ exporting ? `Exporting ${exporting}` : 'Preview' }}: {{ step.stage.toLowerCase() }}</span>
        <progress :value="step.fraction" aria-label="Report progress" />
      </div>
    </div>
  </section>
</template>

<style scoped>
.report {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(220px, 24%, 300px) minmax(0, 1fr);
  height: 100%;
}
.settings,
.sheet {
  display: flex;
  flex-direction: column;
}
.settings {
  border-right: 1px solid var(--border);
}
.fields {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  align-content: start;
  padding: 10px;
  overflow-y: auto;
}
.exports {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
  padding: 8px 10px;
  border-top: 1px solid var(--border);
}
.exports > * {
  padding: 0;
}
.sheet {
  position: relative;
  background: var(--surface-raised);
}
.stale {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 8px;
  align-items: center;
  margin: 0;
  padding: 6px 10px;
  border-bottom: 1px solid var(--border);
}
.empty {
  display: grid;
  justify-items: center;
  margin: auto;
  padding: 24px;
  text-align: center;
  overflow-wrap: anywhere;
}
.progress {
  position: absolute;
  bottom: 12px;
  left: 50%;
  display: grid;
  width: 250px;
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--surface);
  translate: -50%;
}
progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
