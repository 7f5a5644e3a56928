<!-- The settings of a radar image, its limits and its peaks. -->
<script setup lang="ts">
import { NButton, NSelect } from 'naive-ui';
import { computed } from 'vue';
import { DYNAMIC_RANGES, SIDE_LOBES, WINDOW_TITLES, WINDOWS } from '../../../solver/case/imaging-names.ts';
import { PAIRS } from '../../../solver/case/polarisations.ts';
import { cross } from '../../../solver/math/vector.ts';
import {
  ANGLE_SYMBOLS,
  describeLayover,
  formatAngle,
  planeAxes,
  sweptOf,
} from '../../../solver/studies/imaging/aperture.ts';
import { limitFacts, sweepWarnings } from '../../../solver/studies/imaging/limits.ts';
import { notify } from '../../model/feedback.ts';
import { capitalised } from '../../model/wording.ts';
import { anglesOf, clamp, fit } from '../camera.ts';
import ChoiceSwitch from '../controls/ChoiceSwitch.vue';
import NumberField from '../controls/NumberField.vue';
import NumberSlider from '../controls/NumberSlider.vue';
import { OPTIONS } from '../controls/options.ts';
import SettingsPanel from '../controls/SettingsPanel.vue';
import { useViewSettings, type Settings } from '../settings.ts';
import type { FormedPicture, ImageSetUp } from './data.ts';
import PeakList from './PeakList.vue';

const POLARISATIONS = PAIRS.map((pair) => [pair, pair.toUpperCase()] as const);
const WINDOW_OPTIONS = WINDOWS.map((value) => ({ value, label: WINDOW_TITLES[value] }));

const props = defineProps<{ setUp?: ImageSetUp; picture?: FormedPicture }>();
const store = useViewSettings();
const change = (changes: Settings['image']): void => void Object.assign(store.settings.image, changes);

const sweeps = computed(() =>
  props.setUp?.sweeps.map((sweep, value) => ({
    value,
    label: `${ANGLE_SYMBOLS[sweptOf(sweep)]} at ${ANGLE_SYMBOLS[sweep.held]} = ${formatAngle(sweep.at)}`,
  })),
);
const arc = computed(() => {
  if (!props.setUp) return undefined;
  const { values, step, middle, isClosed } = props.setUp.sweep.arc;
  const [first, last] = [values[0], values[values.length - 1]];
  const whole = isClosed ? 360 : last - first;
  const { centre = middle, width = whole } = props.setUp.settings;
  return { first, last, step, whole, centre, width };
});
const notes = computed(() => {
  const { returns, aperture, model } = props.setUp ?? {};
  if (!returns || !aperture) return undefined;
  const warnings = sweepWarnings(returns, aperture, model?.target).map(({ message }) => capitalised(message));
  return { facts: limitFacts(returns.band, aperture), warnings, layover: describeLayover(aperture) };
});

/** The sub-aperture and the height belong to the sweep before. */
function chooseSweep(index: number): void {
  const { held, at } = (props.setUp as ImageSetUp).sweeps[index];
  const { image } = store.settings;
  delete image.centre;
  delete image.width;
  delete image.height;
  image.sweep = { [held]: at };
}

function setPositive(key: 'width' | 'margin', value: number): void {
  if (value > 0) change({ [key]: value });
  else notify(`The ${key} must be above zero.`, 'error');
}

function faceImage(): void {
  if (!props.setUp) return;
  const { sweep } = props.setUp;
  const angles = sweep.held === 'theta' ? { theta: 0, phi: -90 } : anglesOf(cross(...planeAxes(sweep)));
  store.settings.camera = { ...fit(store.settings.camera), ...angles, orthographic: true };
}
</script>

<template>
  <SettingsPanel>
    <template v-if="setUp && arc">
      <span>Echo</span>
      <ChoiceSwitch
        label="Polarisation"
        :model-value="setUp.settings.polarisation"
        :options="POLARISATIONS"
        @update:model-value="change({ polarisation: $event })"
      />
      <span>Window</span>
      <NSelect
        size="tiny"
        aria-label="Window"
        :value="setUp.settings.window"
        :options="WINDOW_OPTIONS"
        @update:value="change({ window: $event })"
      />
      <template v-if="setUp.settings.window === 'taylor'">
        <span>Lobes, dB</span>
        <NumberSlider
          label="Side lobes"
          v-bind="{ value: setUp.settings.sideLobes, min: SIDE_LOBES[0], max: SIDE_LOBES[1], step: 1 }"
          @change="change({ sideLobes: clamp(Math.abs($event), ...SIDE_LOBES) })"
        />
      </template>
      <template v-if="setUp.sweeps.length > 1">
        <span>Sweep</span>
        <NSelect
          size="tiny"
          aria-label="Sweep"
          :value="setUp.sweeps.indexOf(setUp.sweep)"
          :options="sweeps"
          @update:value="chooseSweep"
        />
      </template>
      <span>Centre, °</span>
      <NumberSlider
        label="Centre of the aperture"
        v-bind="{ value: arc.centre, min: arc.first, max: arc.last, step: arc.step / 2 }"
        @change="change({ centre: $event })"
      />
      <span>Width, °</span>
      <NumberSlider
        label="Width of the aperture"
        v-bind="{ value: arc.width, min: Math.min(3 * arc.step, arc.whole), max: arc.whole, step: arc.step }"
        @change="setPositive('width', $event)"
      />
      <template v-if="picture">
        <template v-if="setUp.sweep.held === 'theta'">
          <span>Height</span>
          <NumberField
            label="Height of the image"
            :value="picture.grid.origin[2] / setUp.model.metres"
            :length-unit="setUp.model.run.case.units"
            @enter="change({ height: $event * setUp.model.metres })"
          />
        </template>
        <span>Margin</span>
        <NumberField
          label="Margin of the image"
          :value="picture.grid.margin / setUp.model.metres"
          :length-unit="setUp.model.run.case.units"
          @enter="setPositive('margin', $event * setUp.model.metres)"
        />
      </template>
      <span>Range, dB</span>
      <NumberSlider
        label="Dynamic range"
        v-bind="{ value: setUp.settings.dynamicRange, min: DYNAMIC_RANGES[0], max: DYNAMIC_RANGES[1], step: 5 }"
        @change="change({ dynamicRange: clamp(Math.abs($event), ...DYNAMIC_RANGES) })"
      />
      <span>Colours</span>
      <ChoiceSwitch v-model="store.settings.fields.map" label="Colour map" :options="OPTIONS.map" />
      <div class="wide buttons">
        <NButton size="tiny" @click="faceImage">Face the image</NButton>
        <NButton
          size="tiny"
          :disabled="Object.keys(store.settings.image).length === 0"
          @click="store.settings.image = {}"
        >
          Reset
        </NButton>
      </div>
      <template v-if="notes">
        <p v-for="text in notes.warnings" :key="text" class="wide help warning" role="status">{{ text }}</p>
        <div v-for="[label, value] in notes.facts" :key="label" class="wide fact">
          <span class="muted">{{ label }}</span>
          <span>{{ value.replace(', ', '\n') }}</span>
        </div>
        <p v-if="notes.layover" class="wide help">{{ notes.layover }}</p>
      </template>
      <PeakList v-if="picture" class="wide" :picture :model="setUp.model" />
    </template>
  </SettingsPanel>
</template>

<style scoped>
.fact {
  display: flex;
  justify-content: space-between;
  text-align: right;
  white-space: pre-line;
}
</style>
