<!-- The weights of an array, and the beam that they make. Its rows join the grid of the field panel. -->
<script setup lang="ts">
import { NButton, NSelect } from 'naive-ui';
import { computed } from 'vue';
import { magnitude } from '../../../solver/math/complex.ts';
import { ratio } from '../../../solver/report/studies/antenna-figures.ts';
import { faultOf, SIDE_LOBES, type Feed } from '../../../solver/studies/antenna/array.ts';
import { inDecibels } from '../../../solver/studies/antenna/pattern.ts';
import { useCase } from '../../model/case.ts';
import { notify } from '../../model/feedback.ts';
import { capitalised } from '../../model/wording.ts';
import { TAPER_TITLES } from '../../setup/study/patterns.ts';
import type { ArrayDrive } from '../array-drive.ts';
import { useViewSettings } from '../settings.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';
import NumberSlider from './NumberSlider.vue';
import PolarCut from './PolarCut.vue';

// prettier-ignore
const STEERING = [['off', 'Off'], ['fields', 'Fields'], ['positions', 'Places']] as const;
const TAPERS = Object.entries(TAPER_TITLES).map(([value, label]) => ({ value, label }));

const props = defineProps<{ array: ArrayDrive }>();
const [view, model] = [useViewSettings(), useCase()];
const feed = computed(() => props.array.feed);
const weights = computed(() =>
  props.array.active.map((active, i) => ({
    amplitudes: feed.value.amplitudes?.[i] ?? 1,
    phases: feed.value.phases?.[i] ?? 0,
    active: ratio(inDecibels(magnitude(active) ** 2)),
  })),
);

function change(changes: Feed): void {
  const next = { ...feed.value, ...changes };
  const [, fault] = faultOf(next, weights.value.length) ?? [];
  if (fault) notify(capitalised(fault), 'error');
  else view.settings.fields.feed = next;
}

function setSteering(by: (typeof STEERING)[number][0]): void {
  const { theta, phi } = props.array.beam.angles;
  if (by === 'off') change({ steer: undefined, steerBy: undefined });
  else change({ steer: feed.value.steer ?? { theta: Math.round(theta), phi: Math.round(phi) }, steerBy: by });
}

function setWeight(key: 'amplitudes' | 'phases', port: number, value: number): void {
  change({ [key]: weights.value.map((weight, i) => (i === port ? value : weight[key])) });
}

function keep(): void {
  model.set('Change the array', ['study', 'array'], JSON.parse(JSON.stringify(feed.value)));
  view.settings.fields.feed = undefined;
}
</script>

<template>
  <PolarCut class="wide" :array />
  <span class="muted">Steer by</span>
  <ChoiceSwitch
    label="Steering"
    :model-value="feed.steer ? (feed.steerBy ?? 'fields') : 'off'"
    :options="STEERING"
    @update:model-value="setSteering"
  />
  <template v-for="(angle, key) in feed.steer" :key>
    <span class="muted">Towards {{ key === 'theta' ? 'θ' : 'φ' }}</span>
    <NumberSlider
      :label="`Steering ${key}`"
      :value="angle"
      :min="key === 'theta' ? 0 : -180"
      :max="key === 'theta' ? 180 : 360"
      :step="1"
      @change="change({ steer: { ...feed.steer!, [key]: $event } })"
    />
  </template>
  <span class="muted">Taper</span>
  <NSelect
    size="tiny"
    aria-label="Taper"
    :value="feed.taper ?? 'uniform'"
    :options="TAPERS"
    @update:value="change({ taper: $event })"
  />
  <template v-if="feed.taper === 'chebyshev'">
    <span class="muted">Lobes, −dB</span>
    <NumberSlider
      label="Side lobes"
      :value="feed.sideLobes ?? SIDE_LOBES.usual"
      :min="10"
      :max="60"
      :step="1"
      @change="change({ sideLobes: $event })"
    />
  </template>
  <details class="wide">
    <summary>Weights and active S</summary>
    <div v-for="(weight, i) in weights" :key="i" class="weight">
      <span>Port {{ i + 1 }}</span>
      <span class="muted">Active S {{ weight.active }} dB</span>
      <span class="muted">Amplitude</span>
      <NumberSlider
        :label="`Amplitude ${i + 1}`"
        :value="weight.amplitudes"
        :min="0"
        :max="1"
        :step="0.01"
        @change="setWeight('amplitudes', i, $event)"
      />
      <span class="muted">Phase, °</span>
      <NumberSlider
        :label="`Phase ${i + 1}`"
        :value="weight.phases"
        :min="-180"
        :max="180"
        :step="1"
        @change="setWeight('phases', i, $event)"
      />
    </div>
  </details>
  <div v-if="view.settings.fields.feed" class="wide buttons">
    <NButton size="tiny" :disabled="model.draft.study?.type !== 'antenna'" @click="keep">Keep in the study</NButton>
    <NButton size="tiny" @click="view.settings.fields.feed = undefined">Reset</NButton>
  </div>
</template>

<style scoped>
.wide {
  grid-column: 1 / -1;
}

summary {
  padding: 2px 0;
  cursor: pointer;
}

.weight {
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr);
  align-items: center;
  gap: 2px 6px;
  margin-top: 6px;
}

.buttons {
  display: flex;
  gap: 6px;
}
</style>
