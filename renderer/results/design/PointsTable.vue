<script setup lang="ts">
// The points of a design's run. Only the rows in sight are drawn, so that thousands cost nothing.
import { ArrowDown, ArrowUp, Copy } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { pointSheet, type PointSheet } from '../../../solver/report/design/point-sheet.ts';
import type { Figure } from '../../../solver/report/plots/figure.ts';
import { curveStroke, PALETTES } from '../../../solver/report/plots/look.ts';
import type { PointRecord } from '../../../solver/results/design.ts';
import type { RunResults } from '../../../solver/service/protocol.ts';
import { useDesign } from '../../model/design.ts';
import { attempt, notify } from '../../model/feedback.ts';
import { useTheme } from '../../model/theme.ts';
import { capitalised } from '../../model/wording.ts';
import IconButton from '../../setup/controls/IconButton.vue';
import { useElementSize } from '../element-size.ts';
import { usePlots } from '../plots.ts';
import { sheetText } from '../tables/sheets.ts';

type Row = PointSheet['rows'][number];

const ROW_HEIGHT = 24;

const props = defineProps<{
  results: RunResults;
  /** That above it, whose curves its rows switch and name. */ figure?: Figure;
}>();
const [design, plots, theme] = [useDesign(), usePlots(), useTheme()];

const sheet = computed(() => pointSheet(props.results.design?.points ?? [], props.results.tables));
const noteOf = ({ failure, warnings }: PointRecord): string => capitalised(failure ?? warnings?.join(' ') ?? '');
const hasNotes = computed(() => sheet.value.rows.some(({ record }) => noteOf(record)));
const headings = computed(() => [
  'Point',
  ...sheet.value.columns.map(({ heading }) => heading),
  ...(hasNotes.value ? ['Notes'] : []),
]);

const order = shallowRef({ column: 0, sign: 1 });
/** Points without a value come last, whichever way the rest go. */
const sorted = computed(() => {
  const { column, sign } = order.value;
  const trouble = ({ failure, warnings }: PointRecord): number => (failure ? 0 : warnings ? 1 : NaN);
  const keyOf = ({ record, values }: Row): number =>
    column === 0 ? record.point : (values[column - 1] ?? trouble(record));
  const lacks = (row: Row): number => Number(Number.isNaN(keyOf(row)));
  return sheet.value.rows.toSorted((a, b) => lacks(a) - lacks(b) || sign * (keyOf(a) - keyOf(b)) || 0);
});

function sortBy(column: number): void {
  order.value = { column, sign: order.value.column === column ? -order.value.sign : 1 };
}

const scroller = useTemplateRef<HTMLElement>('scroller');
const [top, size] = [shallowRef(0), useElementSize(scroller)];
const first = computed(() => Math.max(Math.floor(top.value / ROW_HEIGHT) - 10, 0));
const visible = computed(() => sorted.value.slice(first.value, first.value + size.value.height / ROW_HEIGHT + 30));
const spaces = computed(() =>
  [first.value, sorted.value.length - first.value - visible.value.length].map((rows) => ({
    height: `${rows * ROW_HEIGHT}px`,
  })),
);

/** The stroke of each point that is drawn. */
const strokes = computed(() => {
  const [{ figure }, palette] = [props, PALETTES[theme.dark ? 'dark' : 'light']];
  return new Map(
    figure?.curves.flatMap(({ point, origin }, i) => {
      const { color, dash } = curveStroke(figure, i, palette);
      return point && origin === 'current' ? [[point, `3px ${dash ? 'dotted' : 'solid'} ${color}`] as const] : [];
    }),
  );
});
const ticks = computed(() => strokes.value.size > 0);

/** With the last one off, the usual spread comes back. */
function toggle(point: number): void {
  const others = [...strokes.value.keys()].filter((other) => other !== point);
  design.chosen = strokes.value.has(point) ? others : [...others, point];
}

async function copy(): Promise<void> {
  const rows = sorted.value.map(({ record, values }) => [
    `${record.point}`,
    ...sheet.value.columns.map(({ write }, i) => (Number.isNaN(values[i]) ? '' : write(values[i]))),
    ...(hasNotes.value ? [noteOf(record)] : []),
  ]);
  await navigator.clipboard.writeText(sheetText({ headings: headings.value, rows }));
  notify('The table is on the clipboard.');
}
</script>

<template>
  <div ref="scroller" class="points" @scroll="top = scroller?.scrollTop ?? 0">
    <table aria-label="Design points" :aria-rowcount="sorted.length + 1">
      <thead>
        <tr>
          <td v-if="ticks" />
          <th
            v-for="(heading, i) in headings"
            :key="i"
            scope="col"
            :class="{ note: hasNotes && i === headings.length - 1 }"
            :aria-sort="order.column !== i ? undefined : order.sign > 0 ? 'ascending' : 'descending'"
          >
            <button class="plain" title="Sort by this column" @click="sortBy(i)">
              <component :is="order.sign > 0 ? ArrowUp : ArrowDown" :size="11" />{{ heading }}
            </button>
          </th>
          <td class="actions"><IconButton :icon="Copy" label="Copy the points" @click="attempt(copy)" /></td>
        </tr>
      </thead>
      <tbody>
        <tr :style="spaces[0]" aria-hidden="true" />
        <tr v-for="{ record, values } in visible" :key="record.point" :style="{ height: `${ROW_HEIGHT}px` }">
          <td v-if="ticks" class="tick">
            <label v-if="!record.failure">
              <input
                type="checkbox"
                :aria-label="`Draw point ${record.point}`"
                title="Draw its curve. A double click draws it alone."
                :checked="strokes.has(record.point)"
                @click="toggle(record.point)"
                @dblclick="design.chosen = [record.point]"
              />
              <span :style="{ borderTop: strokes.get(record.point) }" />
            </label>
          </td>
          <th scope="row">{{ record.point }}</th>
          <td v-for="({ key, write }, i) in sheet.columns" :key="key">{{ write(values[i]) }}</td>
          <td
            v-if="hasNotes"
            class="note ellipsis"
            :class="record.failure ? 'error' : 'warning'"
            :title="noteOf(record)"
          >
            {{ noteOf(record) }}
          </td>
          <td class="actions">
            <button
              v-if="!record.failure"
              class="plain"
              :aria-label="`Open point ${record.point}`"
              title="Show its own plots and tables"
              @click="attempt(() => plots.openPoint(record))"
            >
              Open
            </button>
            <button
              class="plain"
              :aria-label="`Apply point ${record.point}`"
              title="Give the model these parameters"
              @click="design.apply(record.set, `Apply point ${record.point}`)"
            >
              Apply
            </button>
          </td>
        </tr>
        <tr :style="spaces[1]" aria-hidden="true" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.points {
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
}
table {
  width: 100%;
  border-spacing: 0;
}
th,
td {
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
  font-weight: normal;
  text-align: right;
  white-space: nowrap;
}
th {
  color: var(--text-muted);
}
thead tr {
  position: sticky;
  top: 0;
  background: var(--surface);
}
th svg {
  margin-right: 2px;
}
th:not([aria-sort]) svg {
  visibility: hidden;
}
tbody tr:hover {
  background: var(--hover);
}
/* They stay in reach however many columns there are. */
.actions {
  position: sticky;
  right: 0;
  width: 100%;
  background: var(--surface);
}
.tick {
  padding-right: 0;
}
.tick label {
  display: flex;
  align-items: center;
  gap: 6px;
}
.tick span {
  width: 18px;
}
.tick input {
  margin: 0;
  accent-color: var(--accent);
}
.note + .actions {
  width: auto;
}
.note {
  width: 100%;
  max-width: 0;
  text-align: left;
}
td.note {
  padding-left: 21px;
}
tbody .actions button {
  margin-left: 10px;
  color: var(--accent);
}
</style>
