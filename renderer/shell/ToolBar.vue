<script setup lang="ts">
import { Check, FileText, Play, Redo2, Save, Undo2 } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed, h } from 'vue';
import type { Command } from '../../electron/api.ts';
import { bridge } from '../model/host.ts';
import { useJobs } from '../model/jobs.ts';
import { TABS, useLayout } from '../model/layout.ts';
import { usePreferences } from '../model/preferences.ts';
import { useProject } from '../model/project.ts';
import { capitalised } from '../model/wording.ts';
import IconButton from '../setup/controls/IconButton.vue';
import type { MenuEntry } from '../setup/controls/menu.ts';
import { COMMANDS, spellKeys, useCommands } from './commands.ts';
import MenuButton from './MenuButton.vue';
import ModellingTools from './ModellingTools.vue';

const FILE_MENU: Command[][] = [
  ['new', 'open', 'importMesh', 'importCad'],
  ['save', 'saveAs', 'exportArchive'],
  ['close'],
];
const THEMES = ['system', 'light', 'dark'] as const;

const [project, commands, jobs, layout, preferences] = [
  useProject(),
  useCommands(),
  useJobs(),
  useLayout(),
  usePreferences(),
];

const shortcutOf = (command: Command): string => spellKeys(COMMANDS[command].keys?.[0] ?? '');
const hint = (command: Command, detail?: string): string =>
  `${COMMANDS[command].label}${detail ? `: ${detail}` : ''} (${shortcutOf(command)})`;
const tick = (on: boolean): MenuEntry['icon'] => (on ? () => h(Check, { size: 14 }) : undefined);

const fileMenu = computed(() =>
  FILE_MENU.map((group) =>
    group.map((command) => ({
      label: COMMANDS[command].label,
      shortcut: shortcutOf(command),
      disabled: !commands.isEnabled(command),
      run: () => commands.run(command),
    })),
  ),
);
const viewMenu = computed(() => [
  (project.content ? TABS : []).map((tab, i) => ({
    label: capitalised(tab),
    shortcut: spellKeys(`Alt+${i + 1}`),
    icon: tick(layout.tab === tab),
    run: () => (layout.tab = tab),
  })),
  THEMES.map((theme) => ({
    label: `${capitalised(theme)} theme`,
    icon: tick(preferences.values.theme === theme),
    run: () => preferences.change({ theme }),
  })),
]);
const helpMenu = [
  [
    { label: 'Keyboard shortcuts', shortcut: 'F1', run: () => (layout.dialog = 'shortcuts') },
    { label: 'About Boresight', run: () => (layout.dialog = 'about') },
  ],
];
</script>

<template>
  <header class="toolbar" role="toolbar" aria-label="Commands" data-region>
    <MenuButton v-if="!bridge" label="File" :groups="fileMenu" />
    <MenuButton label="View" :groups="viewMenu" />
    <MenuButton label="Help" :groups="helpMenu" />
    <template v-if="project.content">
      <hr />
      <IconButton :icon="Save" label="Save" :hint="hint('save')" @click="commands.run('save')" />
      <IconButton
        :icon="Undo2"
        label="Undo"
        :hint="hint('undo', project.undoLabel)"
        :disabled="!project.undoLabel"
        @click="project.undo()"
      />
      <IconButton
        :icon="Redo2"
        label="Redo"
        :hint="hint('redo', project.redoLabel)"
        :disabled="!project.redoLabel"
        @click="project.redo()"
      />
      <hr />
      <ModellingTools />
      <hr />
      <NButton
        type="primary"
        size="small"
        aria-label="Solve"
        :title="hint('solve')"
        :loading="jobs.starting"
        @click="commands.run('solve')"
      >
        <template #icon><Play :size="14" /></template>
        Solve
      </NButton>
      <hr />
      <NButton quaternary size="small" @click="commands.run('report')">
        <template #icon><FileText :size="15" /></template>
        Report
      </NButton>
      <span v-if="project.unsaved" class="unsaved muted">Unsaved changes</span>
    </template>
  </header>
</template>

<style scoped>
.toolbar {
  display: flex;
  align-items: center;
  gap: 2px;
  height: 38px;
  padding: 0 12px 0 4px;
  border-bottom: 1px solid var(--border);
  background: var(--surface-raised);
}
hr {
  height: 18px;
  margin: 0 6px;
  border: 0;
  border-left: 1px solid var(--border);
}
.unsaved {
  margin-left: auto;
  font-size: 12px;
}
</style>
