<script setup lang="ts">
// The form of whatever is selected.
import { computed, defineAsyncComponent, type Component } from 'vue';
import { entryAt, useCase } from '../model/case.ts';
import { groupOf } from '../model/groups.ts';
import { portAt } from '../model/ports.ts';
import { listProbes } from '../model/probes.ts';
import { useProject } from '../model/project.ts';
import { useScene } from '../model/scene.ts';
import { itemId, useSelection, type Item } from '../model/selection.ts';
import { solidNamed, solidsOf } from '../model/solids/list.ts';
import { capitalised } from '../model/wording.ts';
import DesignProperties from './design/DesignProperties.vue';
import GeometryProperties from './GeometryProperties.vue';
import GroupProperties from './GroupProperties.vue';
import MaterialProperties from './material/MaterialProperties.vue';
import ParameterProperties from './ParameterProperties.vue';
import PortProperties from './ports/PortProperties.vue';
import PortsProperties from './ports/PortsProperties.vue';
import ProbeProperties from './probes/ProbeProperties.vue';
import ProbesProperties from './probes/ProbesProperties.vue';
import ProjectProperties from './ProjectProperties.vue';
import RunProperties from './RunProperties.vue';
import SolidProperties from './solids/SolidProperties.vue';
import SolverProperties from './SolverProperties.vue';
import StudyProperties from './study/StudyProperties.vue';

const FORMS: Record<Item['kind'], Component> = {
  project: ProjectProperties,
  parameters: ParameterProperties,
  geometry: GeometryProperties,
  solid: SolidProperties,
  group: GroupProperties,
  material: MaterialProperties,
  ports: PortsProperties,
  port: PortProperties,
  probes: ProbesProperties,
  probe: ProbeProperties,
  study: StudyProperties,
  design: DesignProperties,
  solver: SolverProperties,
  run: RunProperties,
  plot: defineAsyncComponent(() => import('../results/PlotProperties.vue')),
  measurement: defineAsyncComponent(() => import('../results/MeasurementProperties.vue')),
};

const [project, model, meshes, selection] = [useProject(), useCase(), useScene(), useSelection()];

/** Undefined if the item is no more, as after an undo. */
function subjectOf(item: Item): { title: string; props?: object } | undefined {
  if (item.kind === 'group') {
    const group = groupOf(meshes.scene, item);
    return group && { title: group.label, props: { group } };
  }
  if (item.kind === 'solid') {
    const solid = solidNamed(model.draft, item.name);
    return solid && { title: item.name, props: { solid } };
  }
  if (item.kind === 'material') {
    const material = entryAt(model.draft, ['materials', item.name]);
    return material ? { title: item.name, props: { name: item.name, material } } : undefined;
  }
  if (item.kind === 'port') {
    const port = portAt(model.draft, item);
    return port && { title: capitalised(port.label), props: { port } };
  }
  if (item.kind === 'probe') {
    const probe = listProbes(model.draft).at(item.index);
    return probe && { title: probe.title, props: { probe } };
  }
  if (item.kind === 'run') {
    const run = project.runs.find(({ id }) => id === item.id);
    return run && { title: run.name, props: { run } };
  }
  return { title: capitalised(item.kind), props: 'id' in item ? { id: item.id } : undefined };
}

const subject = computed(() => selection.item && subjectOf(selection.item));
/** A material or a solid keeps its form, and so the focus, when it is renamed. */
const formKey = computed(() => {
  const { item } = selection;
  if (item?.kind === 'solid') return solidsOf(model.draft).findIndex(({ name }) => name === item.name);
  return item && (item.kind === 'material' ? 'material' : itemId(item));
});
</script>

<template>
  <aside class="properties" aria-label="Properties" data-region>
    <h2 class="pane-title ellipsis">{{ subject?.title ?? 'Properties' }}</h2>
    <div v-if="selection.item && subject" :key="formKey" class="form">
      <component :is="FORMS[selection.item.kind]" v-bind="subject.props" />
    </div>
    <p v-else class="muted">Select something in the tree or in the 3D view.</p>
  </aside>
</template>

<style scoped>
.properties {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.form {
  overflow: hidden auto;
}
p {
  margin: 12px;
}
</style>
