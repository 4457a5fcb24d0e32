<script setup lang="ts">
import { formatNumber, parseNumber } from '../../text/numbers';
import TextField from './TextField.vue';

type Refusal = string | void | Promise<string | void>;

/** With `clear`, an empty field has a meaning of its own. */
const props = defineProps<{
  label: string;
  value?: number;
  /** Significant digits shown; four if absent. */
  digits?: number;
  commit: (value: number) => Refusal;
  clear?: () => Refusal;
}>();
defineOptions({ inheritAttrs: false });

function submit(text: string): Refusal {
  if (props.clear && text.trim() === '') return props.clear();
  const value = parseNumber(text);
  return Number.isFinite(value) ? props.commit(value) : 'Type a number, such as 0.5 or 2e-4.';
}
</script>

<template>
  <TextField
    v-bind="$attrs"
    class="figure"
    style="flex: none; width: 6.6rem; text-align: right"
    :label
    :text="value === undefined ? '' : formatNumber(value, digits ?? 4)"
    :commit="submit"
  />
</template>
