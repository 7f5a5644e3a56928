<!-- Where a slice lies and how wide it is, as rows of a panel. -->
<script setup lang="ts">
import { notify } from '../../model/feedback.ts';
import { AXIS_OPTIONS } from '../axes.ts';
import type { Sphere } from '../camera.ts';
import { useViewSettings } from '../settings.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';
import LengthSlider from './LengthSlider.vue';

const EXTENTS = { min: 0.25, max: 6.25 };

defineProps<{ axis: 0 | 1 | 2; sphere: Sphere; unit: string; isClosed?: boolean }>();
/** Half the width, in radii. */
const extent = defineModel<number>({ required: true });
const store = useViewSettings();

function setExtent(next: number): void {
  if (next > 0) extent.value = next;
  else notify('The width of the slice must be above zero.', 'error');
}
</script>

<template>
  <span>Normal</span>
  <ChoiceSwitch
    label="Slice normal"
    :model-value="axis"
    :options="AXIS_OPTIONS"
    @update:model-value="store.settings.fields.axis = $event"
  />
  <span>Position</span>
  <LengthSlider
    v-model="store.settings.fields.offset"
    label="Slice position"
    :min="-extent"
    :max="extent"
    :zero="sphere.centre[axis]"
    :size="sphere.radius"
    :unit
  />
  <span>Width</span>
  <LengthSlider
    :min="EXTENTS.min"
    :max="isClosed ? 1 : EXTENTS.max"
    label="Slice width"
    :model-value="extent"
    :zero="0"
    :size="2 * sphere.radius"
    :unit
    @update:model-value="setExtent"
  />
</template>
