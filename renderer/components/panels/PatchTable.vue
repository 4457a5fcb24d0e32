<script setup lang="ts">
import { ArrowDown, ArrowUp, Focus } from 'lucide';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { counted } from '../../../app/words';
import { useDisplay } from '../../stores/display';
import { formatJacobian } from '../../text/numbers';
import { findPatches, sortPatches, type PatchColumn, type PatchRow } from '../../text/patches';
import { toCss, type Colour } from '../../viewer/colours';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';

const { rows, selected } = defineProps<{ rows: PatchRow[]; colours: Colour[]; selected?: number }>();
defineEmits<{ select: [patch: number]; goTo: [patch: number] }>();
const display = useDisplay();

/** Only the rows round those in view are made. This many fill the tallest window. */
const MADE_ROWS = 90;
const ROW_REM = 1.9;
const HEADINGS: Record<PatchColumn, string> = { patch: 'Patch', boundaries: 'Lies on', least: 'Min. scaled J' };

const filter = shallowRef('');
const order = shallowRef<{ column: PatchColumn; sense: 1 | -1 }>({ column: 'patch', sense: 1 });
const columns = computed(() =>
  (Object.keys(HEADINGS) as PatchColumn[]).filter((column) => rows[0][column] !== undefined),
);
const matches = computed(() => findPatches(rows, filter.value));
const listed = computed(() => sortPatches(matches.value, order.value.column, order.value.sense));
const hidden = computed(() => new Set(display.hidden));

const scroller = useTemplateRef('scroller');
const rowAtTop = shallowRef(0);
const firstMade = computed(() => Math.max(0, Math.min(rowAtTop.value - 10, listed.value.length - MADE_ROWS)));
const made = computed(() => listed.value.slice(firstMade.value, firstMade.value + MADE_ROWS));
const rowPixels = (): number => ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);

const isShown = (patch: number): boolean => !hidden.value.has(patch);
const isAlone = (patch: number): boolean => isShown(patch) && hidden.value.size === rows.length - 1;

function setHidden(chosen: PatchRow[], isHidden: (isChosen: boolean, patch: number) => boolean): void {
  const patches = new Set(chosen.map(({ patch }) => patch));
  display.hidden = [...rows.keys()].filter((patch) => isHidden(patches.has(patch), patch));
}

const showOnly = (chosen: PatchRow[]): void => setHidden(chosen, (isChosen) => !isChosen);
const setShown = (chosen: PatchRow[], shown: boolean): void =>
  setHidden(chosen, (isChosen, patch) => (isChosen ? !shown : !isShown(patch)));

function sortBy(column: PatchColumn): void {
  order.value = { column, sense: order.value.column === column && order.value.sense === 1 ? -1 : 1 };
  scroller.value!.scrollTop = 0;
}

// A patch that is picked in the viewer comes into view here.
watch(
  [() => selected, scroller],
  ([patch, element]) => {
    if (patch === undefined || !element) return;
    if (!listed.value.some((row) => row.patch === patch)) filter.value = '';
    const top = rowPixels() * listed.value.findIndex((row) => row.patch === patch);
    const room = element.clientHeight - 2 * rowPixels();
    if (top < element.scrollTop || top > element.scrollTop + room)
      requestAnimationFrame(() => (element.scrollTop = top - room / 2));
  },
  { flush: 'post' },
);
</script>

<template>
  <div class="stack search">
    <input
      v-model="filter"
      type="text"
      class="field"
      aria-label="Find patches"
      placeholder="Find: 12, 40-60, core, <0.5"
    />
    <div class="row">
      <span class="grow hint figure clipped" role="status">{{ counted(matches.length, 'patch', 'patches') }}</span>
      <template v-if="matches.length > 0 && matches.length < rows.length">
        <button class="button small" @click="showOnly(matches)">Only these</button>
        <button class="button small" @click="setShown(matches, false)">Hide</button>
      </template>
      <button v-if="hidden.size > 0" class="button small" @click="showOnly(rows)">All</button>
    </div>
  </div>
  <div ref="scroller" class="scroller" @scroll="rowAtTop = Math.floor(scroller!.scrollTop / rowPixels())">
    <table class="figure" aria-label="Patches" :aria-rowcount="listed.length + 1" :style="{ '--row': `${ROW_REM}rem` }">
      <thead>
        <tr>
          <th
            v-for="column in columns"
            :key="column"
            scope="col"
            :class="column"
            :aria-sort="column === order.column ? (order.sense > 0 ? 'ascending' : 'descending') : undefined"
          >
            <button class="row" @click="sortBy(column)">
              {{ HEADINGS[column] }}
              <AppIcon v-if="column === order.column" :icon="order.sense > 0 ? ArrowUp : ArrowDown" />
            </button>
          </th>
          <td class="last" />
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: `${firstMade * ROW_REM}rem` }" />
        <tr
          v-for="(row, at) in made"
          :key="row.patch"
          :aria-rowindex="firstMade + at + 2"
          :aria-current="row.patch === selected"
          :class="{ muted: !isShown(row.patch) }"
          @click="$emit('select', row.patch)"
          @dblclick="$emit('goTo', row.patch)"
        >
          <td>
            <div class="row">
              <input
                type="checkbox"
                class="swatch"
                :aria-label="`Show patch ${row.patch}`"
                :style="{ color: toCss(colours[row.patch]) }"
                :checked="isShown(row.patch)"
                @click.stop="setShown([row], !isShown(row.patch))"
                @dblclick.stop
              />
              <button :aria-label="`Select patch ${row.patch}`">{{ row.patch }}</button>
            </div>
          </td>
          <td class="clipped" :title="row.boundaries">{{ row.boundaries }}</td>
          <td v-if="row.least !== undefined" class="least">{{ formatJacobian(row.least) }}</td>
          <td>
            <IconButton
              :icon="Focus"
              :label="`Show only patch ${row.patch}`"
              :aria-pressed="isAlone(row.patch)"
              @click.stop="showOnly(isAlone(row.patch) ? rows : [row])"
              @dblclick.stop
            />
          </td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${(listed.length - firstMade - made.length) * ROW_REM}rem` }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.search {
  padding: 0 1rem 0.3rem;
  gap: 0.4rem;
}
.search .row {
  height: 1.9rem;
  gap: 0.25rem;
}
.scroller {
  flex: 1;
  overflow: hidden auto;
  overflow-anchor: none;
}
table {
  width: 100%;
  table-layout: fixed;
  border-spacing: 0;
}
td,
th {
  height: var(--row);
  padding: 0;
}
tr > :first-child {
  width: 5.6rem;
  padding-left: 1rem;
}
thead > tr > * {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
  box-shadow: 0 1px var(--line);
  color: var(--muted);
  font-size: 0.92rem;
  font-weight: 500;
}
th button {
  gap: 0.1rem;
  white-space: nowrap;
}
.least {
  width: 7rem;
  text-align: right;
}
.least button {
  margin-left: auto;
}
.last {
  width: 2.4rem;
}
.icon-button {
  display: grid;
  margin-left: 0.3rem;
}
tbody tr:hover {
  background: var(--hover);
  cursor: pointer;
}
tbody tr[aria-current='true'] {
  background: var(--accent-wash);
}
.swatch {
  width: 1rem;
  height: 1rem;
  border: 2px solid;
  outline-offset: 1px;
  appearance: none;
  cursor: pointer;
}
.swatch:checked {
  background: currentcolor;
}
</style>
