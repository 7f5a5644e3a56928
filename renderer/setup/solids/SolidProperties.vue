<script setup lang="ts">
import { ArrowDown, ArrowUp } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { CAD_EXTENSIONS } from '../../../solver/case/cad-files.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { entryAt, setEntry, useCase } from '../../model/case.ts';
import { attempt } from '../../model/feedback.ts';
import { chooseFile } from '../../model/files.ts';
import { groupOfSolid, type Assigned } from '../../model/groups.ts';
import { useScene } from '../../model/scene.ts';
import { useSession } from '../../model/session.ts';
import { changeKind, setOperands } from '../../model/solids/edits.ts';
import { bearsPort } from '../../model/solids/keys.ts';
import * as list from '../../model/solids/list.ts';
import { useAssigning } from '../assigning.ts';
import AssignmentButtons from '../AssignmentButtons.vue';
import AssignmentRows from '../AssignmentRows.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import IconButton from '../controls/IconButton.vue';
import NameInput from '../controls/NameInput.vue';
import FaultLines from '../FaultLines.vue';
import SketchButton from '../sketch/SketchButton.vue';
import CoatingSection from './CoatingSection.vue';
import FormulaRows from './FormulaRows.vue';
import KeyRows from './KeyRows.vue';
import { hasKey, titleOf } from './kinds.ts';
import LocalSizeRow from './LocalSizeRow.vue';
import LoftSections from './LoftSections.vue';
import { useModelling } from './modelling.ts';
import OperandRows from './OperandRows.vue';
import TransformList from './TransformList.vue';

const props = defineProps<{ solid: SolidDraft }>();
const [model, meshes, session] = [useCase(), useScene(), useSession()];
const [modelling, assigning] = [useModelling(), useAssigning()];

const path = computed(() => list.pathOfSolid(model.draft, props.solid));
const user = computed(() => list.userOf(model.draft, props.solid));
const section = computed(() => list.sectionOf(model.draft, props.solid));
const assigned = computed(() => entryAt(model.draft, [section.value, props.solid.name]) as Assigned | undefined);
const group = computed(() => groupOfSolid(meshes.scene, props.solid.name));
const placeholder = computed(() => {
  if (section.value === 'boundaries' && bearsPort(model.draft, props.solid.name)) return 'None: it has a port';
  return model.draft[section.value]?.['*'] ? 'As all others' : 'Unassigned';
});
const candidates = computed(() => {
  const own = list.resultOf(model.draft, props.solid);
  const free = list.resultsOf(model.draft).filter((other) => other !== own);
  const operands = list.operandsOf(model.draft, props.solid);
  return list
    .solidsOf(model.draft)
    .flatMap((other) => (free.includes(other) || operands.includes(other) ? other.name : []));
});

function change(key: string, entry: unknown, label: string): void {
  modelling.edit(`Change the ${label} of ${props.solid.name}`, props.solid.name, (draft, solid) =>
    changeKind(draft, solid, () => setEntry(solid, [key], entry)),
  );
}

function choose(names: string[]): void {
  modelling.edit('Change the operands', props.solid.name, (draft, solid) =>
    setOperands(draft, solid as list.BooleanDraft, names),
  );
}

async function replaceFile(): Promise<void> {
  const chosen = await chooseFile({ mode: 'open', title: 'Replace the file', extensions: CAD_EXTENSIONS });
  if (chosen !== null) change('file', await session.copyCad(chosen), 'file');
}
</script>

<template>
  <FormSection>
    <FormRow label="Name" :help="user && `An operand of ${user.name}.`">
      <NameInput
        label="Name"
        :name="solid.name"
        :fault-of="(next) => list.solidNameFault(model.draft, next)"
        @rename="modelling.rename(solid.name, $event)"
      />
    </FormRow>
    <template v-if="!user">
      <AssignmentRows
        :dimension="section === 'regions' ? 3 : 2"
        :entry="assigned"
        :placeholder="placeholder"
        @assign="assigning.giveKey(section, solid.name, $event)"
      />
      <AssignmentButtons v-if="group" :group="group" :entry="assigned" />
    </template>
    <FaultLines :item="{ kind: 'solid', name: solid.name }" />
  </FormSection>
  <FormSection :title="titleOf(solid.type)">
    <template #action>
      <SketchButton v-if="hasKey(solid.type, 'profile')" :solid="solid" :path="['profile']" subject="the profile" />
      <NButton v-if="solid.type === 'import'" size="tiny" aria-label="Replace the file" @click="attempt(replaceFile)"
        >Replace…</NButton
      >
      <span v-else-if="!hasKey(solid.type, 'of') && !hasKey(solid.type, 'profile')" class="help"
        >in {{ model.draft.units }}</span
      >
    </template>
    <p v-if="solid.type === 'import'" class="help">{{ solid.file }}</p>
    <OperandRows
      v-if="hasKey(solid.type, 'of')"
      :model-value="[(solid as list.BooleanDraft).of ?? []].flat()"
      :operation="solid.type as list.Operation"
      :candidates="candidates"
      @update:model-value="choose"
    />
    <FormulaRows v-if="solid.type === 'formula'" :solid="solid" @change="change" />
    <KeyRows :type="solid.type" :path="path" @change="change" />
  </FormSection>
  <LoftSections v-if="solid.type === 'loft'" :solid="solid" :path="path" />
  <CoatingSection v-if="modelling.canCoat(solid) || solid.coating" :solid="solid" :path="path" />
  <TransformList :solid="solid" :path="path" />
  <FormSection>
    <template v-if="!user">
      <LocalSizeRow :name="solid.name" />
      <FormRow label="Priority" help="Where bodies overlap, the one that is later in the tree takes the space.">
        <div class="buttons">
          <IconButton
            v-for="by in [-1, 1] as const"
            :key="by"
            :icon="by < 0 ? ArrowUp : ArrowDown"
            :label="by < 0 ? 'Move earlier' : 'Move later'"
            :disabled="!modelling.canMove(solid, by)"
            @click="modelling.move(solid.name, by)"
          />
        </div>
      </FormRow>
    </template>
    <div class="buttons">
      <NButton size="small" @click="modelling.duplicate(solid.name)">Duplicate</NButton>
      <NButton size="small" @click="modelling.remove(solid.name)">Delete</NButton>
    </div>
  </FormSection>
</template>
