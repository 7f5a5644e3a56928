<!-- The peaks of a radar image, by the numbers that they have in the view. -->
<script setup lang="ts">
import { computed } from 'vue';
import { lengthUnit } from '../../../solver/report/wording.ts';
import { formatNumber } from '../numbers.ts';
import type { FormedPicture, ImageModel } from './data.ts';

const props = defineProps<{ picture: FormedPicture; model: ImageModel }>();
const rows = computed(() => {
  const [{ grid, peaks }, { metres }] = [props.picture, props.model];
  const notch = 10 ** Math.floor(Math.log10(grid.u.step / metres));
  return peaks.map(({ place, level }) => [
    ...place.map((each) => formatNumber(notch * Math.round(each / metres / notch), 6)),
    level.toFixed(1).replace('-', '−'),
  ]);
});
</script>

<template>
  <table v-if="rows.length > 0" aria-label="Peaks">
    <thead>
      <tr class="muted">
        <th v-for="heading in ['Peak', 'x', 'y', `z, ${lengthUnit(model.run.case.units)}`, 'dBsm']" :key="heading">
          {{ heading }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(cells, i) in rows" :key="i">
        <td>{{ i + 1 }}</td>
        <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
th {
  border-bottom: 1px solid var(--border);
  font-weight: normal;
}
tr > :first-child {
  text-align: left;
}
</style>
