<script setup lang="ts">
import { Focus } from 'lucide';
import { useDisplay } from '../../stores/display';
import { patchColour, toCss } from '../../viewer/colours';
import IconButton from '../controls/IconButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';

const { names } = defineProps<{ title: string; names: string[] }>();
const explode = defineModel<number>('explode', { required: true });
const display = useDisplay();

const isShown = (patch: number): boolean => !display.hidden.includes(patch);
const isAlone = (patch: number): boolean => isShown(patch) && display.hidden.length === names.length - 1;

function toggle(patch: number): void {
  display.hidden = isShown(patch) ? [...display.hidden, patch] : display.hidden.filter((other) => other !== patch);
}

function isolate(patch: number): void {
  display.hidden = isAlone(patch) ? [] : [...names.keys()].filter((other) => other !== patch);
}
</script>

<template>
  <PanelSection :title>
    <template #actions>
      <button v-if="display.hidden.length > 0" class="button small" @click="display.hidden = []">Show all</button>
    </template>
    <div class="row">Explode <RangeSlider v-model="explode" label="Explode" /></div>
    <ul>
      <li v-for="(name, patch) in names" :key="patch" class="row">
        <label class="row grow" :class="{ muted: !isShown(patch) }" :title="name">
          <input
            type="checkbox"
            class="swatch"
            :style="{ color: toCss(patchColour(patch)) }"
            :checked="isShown(patch)"
            @change="toggle(patch)"
          />
          <span class="clipped figure">{{ name }}</span>
        </label>
        <IconButton :icon="Focus" :label="`Show only ${name}`" :aria-pressed="isAlone(patch)" @click="isolate(patch)" />
      </li>
    </ul>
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
