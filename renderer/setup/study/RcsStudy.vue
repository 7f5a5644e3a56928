<script setup lang="ts">
import type { Sweep } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import SweepInput from '../controls/SweepInput.vue';
import DirectionRows from './DirectionRows.vue';
import OptionalSection from './OptionalSection.vue';
import RcsFields from './RcsFields.vue';

const HALF_TURN = { from: 0, to: 180, step: 1 };
const model = useCase();
</script>

<template>
  <FormSection>
    <FormRow label="Frequency" help="Such as 2.4 GHz or f / 2.">
      <SweepInput
        v-bind="model.bind<Sweep>('the frequencies', ['study', 'frequencies'])"
        label="Frequency"
        kind="frequency"
      />
    </FormRow>
  </FormSection>
  <OptionalSection title="Monostatic" :path="['study', 'monostatic']" :initial="{ theta: 90, phi: HALF_TURN }">
    <DirectionRows :path="['study', 'monostatic']" name="Monostatic" />
  </OptionalSection>
  <OptionalSection
    title="Bistatic"
    :path="['study', 'bistatic']"
    :initial="{ incident: { theta: 0, phi: 0 }, theta: HALF_TURN, phi: 0 }"
  >
    <DirectionRows :path="['study', 'bistatic', 'incident']" name="Incident" />
    <DirectionRows :path="['study', 'bistatic']" name="Observer" prefix="Observer" />
  </OptionalSection>
  <RcsFields />
</template>
