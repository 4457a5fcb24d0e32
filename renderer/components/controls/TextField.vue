<script setup lang="ts">
import { shallowRef, useId, watch } from 'vue';

/** `commit` takes the text on Enter or on leaving the field, and gives the reason if it refuses it. */
const props = defineProps<{
  label: string;
  text: string;
  commit: (text: string) => string | void | Promise<string | void>;
}>();
defineOptions({ inheritAttrs: false });

const draft = shallowRef(props.text);
const fault = shallowRef<string>();
const faultId = useId();

function revert(): void {
  draft.value = props.text;
  fault.value = undefined;
}

async function submit(): Promise<void> {
  if (draft.value === props.text) return revert();
  fault.value = (await props.commit(draft.value)) || undefined;
  if (!fault.value) revert();
}

watch(() => props.text, revert);
</script>

<template>
  <input
    v-model="draft"
    v-bind="$attrs"
    type="text"
    class="field"
    spellcheck="false"
    autocomplete="off"
    :aria-label="label"
    :aria-invalid="fault !== undefined"
    :aria-describedby="fault && faultId"
    @change="submit"
    @keydown.esc="revert"
  />
  <p v-if="fault" :id="faultId" class="fault" role="alert">{{ fault }}</p>
</template>

<style scoped>
.fault {
  flex-basis: 100%;
  order: 1;
  color: var(--danger);
  font-size: 0.92rem;
}
</style>
