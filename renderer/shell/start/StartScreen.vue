<script setup lang="ts">
import { Box, FileBox, FolderOpen, Import, Plus } from 'lucide-vue-next';
import { NButton, NInput } from 'naive-ui';
import { computed, ref } from 'vue';
import type { Environment } from '../../../electron/api.ts';
import { isWaveStudy } from '../../../solver/case/study-kinds.ts';
import { attempt } from '../../model/feedback.ts';
import { useSession } from '../../model/session.ts';
import { formatDate } from '../../model/wording.ts';
import { STUDY_TYPES } from '../../setup/study/registry.ts';
import ChoiceSwitch from '../../viewport/controls/ChoiceSwitch.vue';
import { useCommands } from '../commands.ts';
import logo from '../../../resources/icons/icon.svg';

const props = defineProps<{ environment: Environment }>();
const [session, commands] = [useSession(), useCommands()];
const [search, shown] = [ref(''), ref('')];
/** The studies without waves have few examples each, so they share a shelf. */
const OTHERS = ['others', 'Other studies'] as const;
const WAVES = Object.entries(STUDY_TYPES).flatMap(([type, { title }]) =>
  isWaveStudy(type) ? [[type, title] as const] : [],
);
const TYPES = [['', 'All'] as const, ...WAVES, OTHERS];
const shelfOf = (study: string): string => (isWaveStudy(study) ? study : OTHERS[0]);
const examples = computed(() =>
  props.environment.examples
    .filter(({ study }) => ['', shelfOf(study)].includes(shown.value))
    .filter(({ name, description, study }) =>
      `${name} ${description} ${study}`.toLowerCase().includes(search.value.trim().toLowerCase()),
    ),
);
const shelves = computed(() =>
  [...WAVES, OTHERS]
    .map(([type, title]) => ({ title, cards: examples.value.filter(({ study }) => shelfOf(study) === type) }))
    .filter(({ cards }) => cards.length > 0),
);
</script>

<template>
  <main class="start" data-region>
    <div class="sheet">
      <section class="own">
        <h1><img :src="logo" alt="" width="32" height="32" />Boresight</h1>
        <div class="cells two ways">
          <NButton type="primary" @click="commands.run('new')">
            <template #icon><Plus :size="16" /></template>
            New model
          </NButton>
          <NButton @click="commands.run('open')">
            <template #icon><FolderOpen :size="16" /></template>
            Open
          </NButton>
          <NButton @click="commands.run('importCad')">
            <template #icon><FileBox :size="16" /></template>
            Import CAD
          </NButton>
          <NButton @click="commands.run('importMesh')">
            <template #icon><Import :size="16" /></template>
            Import a mesh
          </NButton>
        </div>
        <p class="muted">Or drop a STEP, IGES, BREP or STL file, a Gmsh mesh or a project archive on this window.</p>
        <h2>Recent projects</h2>
        <p v-if="environment.recent.length === 0" class="muted">
          None yet. Open an example and press Solve for a first plot.
        </p>
        <button
          v-for="{ name, folder, openedAt } in environment.recent"
          :key="folder"
          class="plain recent"
          :aria-label="`Open ${name}`"
          :title="folder"
          @click="attempt(() => session.open(folder))"
        >
          <span class="ellipsis">{{ name }}</span>
          <span class="help ellipsis">{{ formatDate(openedAt) }} · {{ folder }}</span>
        </button>
      </section>
      <section>
        <header>
          <h2>Examples</h2>
          <ChoiceSwitch v-model="shown" label="Type of study" :options="TYPES" />
          <NInput
            v-model:value="search"
            class="search"
            size="small"
            placeholder="Search"
            :input-props="{ 'aria-label': 'Search the examples' }"
          />
        </header>
        <p v-if="examples.length === 0" class="muted">Nothing matches.</p>
        <div v-for="{ title, cards } in shelves" :key="title" class="gallery" role="group" :aria-label="title">
          <h3 class="muted">{{ title }}</h3>
          <button
            v-for="{ id, name, description, picture } in cards"
            :key="id"
            class="plain card"
            :data-example="id"
            :aria-label="name"
            :title="description"
            @click="attempt(() => session.openExample(id))"
          >
            <img v-if="picture" class="picture" :src="picture" alt="" />
            <span v-else class="picture muted"><Box :size="40" :stroke-width="1" /></span>
            <strong>{{ name }}</strong>
            <span class="help">{{ description }}</span>
          </button>
        </div>
      </section>
    </div>
  </main>
</template>

<style scoped>
.start {
  display: grid;
  overflow-y: auto;
}
.sheet {
  display: grid;
  grid-template-columns: 300px minmax(0, 1fr);
  gap: 40px;
  width: min(1640px, 100%);
  margin: 0 auto;
  padding: 24px 32px;
}
.own {
  position: sticky;
  top: 24px;
  align-self: start;
}
.ways {
  gap: 8px;
}
header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 16px;
  margin-bottom: 4px;
}
header .search {
  width: 200px;
  margin-left: auto;
}
h1 {
  display: flex;
  align-items: center;
  gap: 12px;
  margin: 0 0 20px;
  font-size: 24px;
  font-weight: 600;
}
h2 {
  margin: 8px 0 10px;
  font-size: 14px;
  font-weight: 600;
}
p + h2 {
  margin-top: 32px;
}
.start .recent {
  display: grid;
  width: calc(100% + 16px);
  margin: 0 -8px;
  padding: 4px 8px;
  border-radius: 4px;
}
.start .recent:hover {
  background: var(--hover);
}
.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 12px;
}
h3 {
  grid-column: 1 / -1;
  margin: 0 0 -4px;
  font-size: inherit;
  font-weight: 600;
}
.gallery + .gallery {
  margin-top: 24px;
}
.start .card {
  display: grid;
  align-content: start;
  gap: 2px;
  padding-bottom: 8px;
  border: 1px solid var(--border);
  border-radius: 6px;
  overflow: hidden;
}
.start .card:hover {
  border-color: var(--accent);
}
.card > :not(.picture) {
  padding: 0 10px;
}
.card .help {
  display: -webkit-box;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  overflow: hidden;
}
strong {
  font-weight: 600;
}
.picture {
  display: grid;
  place-items: center;
  width: 100%;
  height: 112px;
  margin-bottom: 4px;
  background: var(--surface-raised);
  object-fit: contain;
}
</style>
