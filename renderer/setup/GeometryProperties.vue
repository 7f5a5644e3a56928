<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { isSpectral } from '../../solver/case/study-kinds.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { useCase } from '../model/case.ts';
import { attempt } from '../model/feedback.ts';
import { chooseFile } from '../model/files.ts';
import { SECTIONS, wordsFor } from '../model/groups.ts';
import { useScene } from '../model/scene.ts';
import { helpFor } from '../model/schema-help.ts';
import { useSession } from '../model/session.ts';
import { hasSolids, solidsOf } from '../model/solids/list.ts';
import { formatNumber, formatSize } from '../model/wording.ts';
import { useAssigning } from './assigning.ts';
import AssignmentRows from './AssignmentRows.vue';
import ChoiceInput from './controls/ChoiceInput.vue';
import FactList from './controls/FactList.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import PlanesSection from './PlanesSection.vue';
import MeshingSection from './solids/MeshingSection.vue';

const UNITS: Record<CaseDraft['units'], string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  um: 'Micrometres',
  in: 'Inches',
  mil: 'Mils',
};

const [model, meshes, session, assigning] = [useCase(), useScene(), useSession(), useAssigning()];
const isDrawn = computed(() => hasSolids(model.draft));
const unitsHelp = computed(() =>
  isDrawn.value
    ? 'The unit of a length that is written without one. Changing it scales those lengths.'
    : `${helpFor(['units'])} A mesh file does not say, so check the size below.`,
);

const facts = computed(() => {
  const { scene } = meshes;
  const unit = model.draft.units ?? '';
  return {
    File: model.draft.geometry?.mesh,
    ...(scene && {
      Format: scene.format,
      Size: formatSize(scene, 1, unit),
      Elements: scene.order > 1 ? `Curved, order ${scene.order}` : 'Straight',
      Tetrahedra: scene.tetrahedra,
      Triangles: scene.triangles,
      Edges: `${formatNumber(scene.edgeLengths[0], 3)} to ${formatNumber(scene.edgeLengths[2], 3)} ${unit}`,
    }),
  };
});
const present = computed(() =>
  ([3, 2] as const)
    .map((dimension) => ({
      dimension,
      title: `All other ${wordsFor(meshes.scene, dimension).kind}s`,
      section: SECTIONS[dimension],
    }))
    .filter(
      ({ dimension, section }) =>
        model.draft[section]?.['*'] ?? meshes.scene?.groups.some((group) => group.dimension === dimension),
    ),
);

async function replace(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Replace the mesh', extensions: ['msh'] });
  if (path !== null) await session.replaceMesh(path);
}
</script>

<template>
  <FormSection>
    <FormRow label="Units" :help="unitsHelp">
      <ChoiceInput v-bind="model.bind<CaseDraft['units']>('the units', ['units'])" label="Units" :choices="UNITS" />
    </FormRow>
    <p v-if="isDrawn && solidsOf(model.draft).length === 0" class="help">
      Start with Add shape or Import, in the toolbar.
    </p>
  </FormSection>
  <MeshingSection
    v-if="isDrawn && (!isSpectral(model.draft.study?.type, model.draft.solver?.method) || model.draft.geometry.meshing)"
  />
  <FormSection v-else-if="!isDrawn" title="Mesh">
    <template #action
      ><NButton size="tiny" aria-label="Replace the mesh" @click="attempt(replace)">Replace…</NButton></template
    >
    <FactList :facts="facts" />
    <p v-if="meshes.scene?.flat" class="help">
      This mesh is flat. In a cross section its surfaces take materials, and its curves boundaries. In any other study
      its surfaces are sheets. Both sets of assignments are kept.
    </p>
    <p v-if="meshes.failure" class="help error">{{ meshes.failure }}</p>
  </FormSection>
  <PlanesSection />
  <FormSection v-for="{ dimension, title, section } in present" :key="dimension" :title="title">
    <AssignmentRows
      :dimension="dimension"
      :entry="model.draft[section]?.['*']"
      :name="title"
      placeholder="None"
      @assign="assigning.giveKey(section, '*', $event, title.toLowerCase())"
    />
  </FormSection>
</template>
