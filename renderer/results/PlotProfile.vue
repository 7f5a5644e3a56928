<script setup lang="ts">
// How a plot against the range makes its profiles. With a window of its own, it works from the monostatic table.
import { computed } from 'vue';
import { IMAGING_DEFAULTS, WINDOW_TITLES, type WindowName } from '../../solver/case/imaging-names.ts';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { distinctValues } from '../../solver/report/plots/cut.ts';
import { isLiveProfile } from '../../solver/report/plots/live-profiles.ts';
import { MONOSTATIC_TABLE, PROFILES_TABLE, RANGE } from '../../solver/results/tables/imaging.ts';
import { limitFacts } from '../../solver/studies/imaging/limits.ts';
import { returnsIn } from '../../solver/studies/imaging/returns.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import FormRow from '../setup/controls/FormRow.vue';
import FormSection from '../setup/controls/FormSection.vue';
import PlotNumber from './PlotNumber.vue';
import { usePlots } from './plots.ts';

const props = defineProps<{ plot: PlotSpec }>();

const plots = usePlots();
const isLive = computed(() => isLiveProfile(props.plot));
const isProfile = computed(
  () => isLive.value || (props.plot.table === PROFILES_TABLE && [props.plot.x, props.plot.y].includes(RANGE)),
);
const solved = computed(() => plots.tables.find(({ name }) => name === PROFILES_TABLE));
const windows = computed(() => ({ ...(solved.value && { solved: 'As in the study' }), ...WINDOW_TITLES }));
const chosen = computed(() => (isLive.value ? (props.plot.profile?.window ?? IMAGING_DEFAULTS.window) : 'solved'));
const limits = computed(() => {
  const band = returnsIn(plots.tables)?.band;
  return (
    band &&
    limitFacts(band)
      .map(([label, value]) => `${label}: ${value}.`)
      .join(' ')
  );
});

function change(changes: PlotSpec['profile']): void {
  const profile = { ...props.plot.profile, ...changes };
  plots.change(props.plot.id, 'Change range profile', { table: MONOSTATIC_TABLE, profile });
}

/** The run's own profiles lie round the model, and those that take their place go on doing so. */
function choose(window?: WindowName | 'solved'): void {
  if (window === 'solved') {
    plots.change(props.plot.id, 'Change range profile', { table: PROFILES_TABLE, profile: undefined });
    return;
  }
  const ranges = isLive.value ? undefined : solved.value && distinctValues(solved.value, RANGE);
  change({ window, ...(ranges && { from: ranges[0], to: ranges[ranges.length - 1] }) });
}
</script>

<template>
  <FormSection v-if="isProfile" title="Range profile" :help="limits">
    <FormRow label="Window">
      <ChoiceInput label="Window" :model-value="chosen" :choices="windows" @update:model-value="choose" />
    </FormRow>
    <FormRow v-if="chosen === 'taylor'" label="Side lobes">
      <PlotNumber
        label="Side lobes"
        unit="dB"
        :placeholder="String(IMAGING_DEFAULTS.sideLobes)"
        :model-value="plot.profile?.sideLobes"
        @update:model-value="change({ sideLobes: $event && Math.abs($event) })"
      />
    </FormRow>
    <template v-if="isLive">
      <FormRow v-for="(label, end) in { from: 'Nearest', to: 'Farthest' }" :key="end" :label="label">
        <PlotNumber
          :label="`${label} range`"
          unit="m"
          placeholder="Automatic"
          :model-value="plot.profile?.[end]"
          @update:model-value="change({ [end]: $event })"
        />
      </FormRow>
    </template>
  </FormSection>
</template>
