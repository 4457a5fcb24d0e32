<script setup lang="ts">
import { Focus } from 'lucide';
import { computed, shallowRef } from 'vue';
import { counted, formatCount } from '../../../app/words';
import { useDisplay } from '../../stores/display';
import { findPatches } from '../../text/patches';
import { patchColour, toCss } from '../../viewer/colours';
import IconButton from '../controls/IconButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';

const { names } = defineProps<{ title: string; names: string[] }>();
const explode = defineModel<number>('explode', { required: true });
const display = useDisplay();

/** A longer list gets a filter, and lists no more than this. */
const MOST_LISTED = 24;

const filter = shallowRef('');
const isLong = computed(() => names.length > MOST_LISTED);
const matches = computed(() => (isLong.value ? findPatches(names, filter.value) : [...names.keys()]));
const hidden = computed(() => new Set(display.hidden));

const isShown = (patch: number): boolean => !hidden.value.has(patch);
const isAlone = (patch: number): boolean => isShown(patch) && display.hidden.length === names.length - 1;

function toggle(patch: number): void {
  display.hidden = isShown(patch) ? [...display.hidden, patch] : display.hidden.filter((other) => other !== patch);
}

function showOnly(patches: number[]): void {
  const shown = new Set(patches);
  display.hidden = [...names.keys()].filter((patch) => !shown.has(patch));
}

function hide(patches: number[]): void {
  display.hidden = [...new Set([...display.hidden, ...patches])];
}

const isolate = (patch: number): void => showOnly(isAlone(patch) ? [...names.keys()] : [patch]);
</script>

<template>
  <PanelSection :title>
    <template #actions>
      <button v-if="display.hidden.length > 0" class="button small" @click="display.hidden = []">Show all</button>
    </template>
    <div class="row">Explode <RangeSlider v-model="explode" label="Explode" /></div>
    <template v-if="isLong">
      <input
        v-model="filter"
        type="text"
        class="field"
        aria-label="Find patches"
        placeholder="Find: 12, 40-60, core, xmin"
      />
      <div class="row">
        <span class="grow hint figure" role="status">{{ counted(matches.length, 'patch', 'patches') }}</span>
        <template v-if="matches.length > 0 && matches.length < names.length">
          <button class="button small" @click="showOnly(matches)">Show only these</button>
          <button class="button small" @click="hide(matches)">Hide</button>
        </template>
      </div>
    </template>
    <ul>
      <li v-for="patch in matches.slice(0, MOST_LISTED)" :key="patch" class="row">
        <label class="row grow" :class="{ muted: !isShown(patch) }" :title="names[patch]">
          <input
            type="checkbox"
            class="swatch"
            :style="{ color: toCss(patchColour(patch)) }"
            :checked="isShown(patch)"
            @change="toggle(patch)"
          />
          <span class="clipped figure">{{ names[patch] }}</span>
        </label>
        <IconButton
          :icon="Focus"
          :label="`Show only ${names[patch]}`"
          :aria-pressed="isAlone(patch)"
          @click="isolate(patch)"
        />
      </li>
    </ul>
    <p v-if="matches.length > MOST_LISTED" class="hint">
      And {{ formatCount(matches.length - MOST_LISTED) }} more. Click the solid to read a patch’s number.
    </p>
  </PanelSection>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  column-gap: 0.7rem;
}
li {
  gap: 0;
}
label {
  cursor: pointer;
}
.swatch {
  cursor: pointer;
  width: 1rem;
  height: 1rem;
  border: 2px solid;
  outline-offset: 1px;
  appearance: none;
}
.swatch:checked {
  background: currentcolor;
}
</style>
