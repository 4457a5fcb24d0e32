<script setup lang="ts">
import { Trash2 } from 'lucide';
import { MAX_NAME_LENGTH } from '../../../app/contract/requests';
import { useBoundaries } from '../../stores/boundaries';
import { useService } from '../../stores/service';
import { formatSize } from '../../text/numbers';
import { toCss, type Colour } from '../../viewer/colours';
import IconButton from '../controls/IconButton.vue';
import TextField from '../controls/TextField.vue';

/** An area is absent while it is not known. */
defineProps<{ rows: { name: string; colour: Colour; area?: number; inputArea?: number }[]; canDelete?: boolean }>();
const [boundaries, service] = [useBoundaries(), useService()];

const remove = (name: string): Promise<unknown> => service.inTurn(() => service.send('deleteRegion', { name }));
</script>

<template>
  <ul class="stack" aria-label="Boundaries">
    <li
      v-for="({ name, colour, area, inputArea }, at) in rows"
      :key="at"
      class="choice row"
      :class="{ selected: name === boundaries.selected }"
      :aria-current="name === boundaries.selected"
      @click="boundaries.chosen = name"
    >
      <span class="swatch" :style="{ background: toCss(colour) }" />
      <TextField
        class="grow"
        :maxlength="MAX_NAME_LENGTH"
        :label="`Name of boundary ${at + 1}`"
        :text="name"
        :commit="(text) => boundaries.rename(name, text)"
        @focus="boundaries.chosen = name"
      />
      <span v-if="area !== undefined" class="hint figure">{{
        area > 0 ? formatSize(area, service.opened!, 2) : 'empty'
      }}</span>
      <span v-if="inputArea !== undefined" class="hint figure input"
        >on the input {{ formatSize(inputArea, service.opened!, 2) }}</span
      >
      <IconButton v-if="canDelete" :icon="Trash2" :label="`Delete ${name}`" @click.stop="remove(name)" />
    </li>
  </ul>
</template>

<style scoped>
ul {
  gap: 0.3rem;
}
li {
  flex-wrap: wrap;
  gap: 0.3rem;
  padding: 0.15rem 0.3rem 0.15rem 0.6rem;
}
.input {
  flex-basis: 100%;
  margin-top: -0.5rem;
  text-align: right;
}
li :deep(input) {
  width: 0;
  font-weight: 500;
}
li :deep(input:not(:hover, :focus, [aria-invalid='true'])) {
  border-color: transparent;
  background: none;
}
</style>
