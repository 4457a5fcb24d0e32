<script setup lang="ts" generic="Value extends string">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';

defineProps<{ label: string; value?: Value; options: { value: Value; label: string; disabled?: boolean }[] }>();
defineEmits<{ choose: [value: Value] }>();
</script>

<template>
  <RadioGroupRoot
    class="segments"
    :aria-label="label"
    :model-value="value ?? null"
    @update:model-value="$emit('choose', $event as Value)"
  >
    <RadioGroupItem v-for="option in options" :key="option.value" :value="option.value" :disabled="option.disabled">
      {{ option.label }}
    </RadioGroupItem>
  </RadioGroupRoot>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 0.16rem;
  border-radius: var(--radius);
  background: var(--sunken);
}
.segments :deep(button) {
  flex: 1 1 auto;
  height: 1.75rem;
  padding: 0 0.45rem;
  border-radius: 0.34rem;
  color: var(--muted);
  font-weight: 500;
  text-align: center;
  white-space: nowrap;
}
.segments :deep(button:disabled) {
  opacity: 0.45;
}
.segments :deep(button:hover:enabled),
.segments :deep([aria-checked='true']) {
  color: var(--text);
}
.segments :deep([aria-checked='true']) {
  background: var(--raised);
  box-shadow: 0 1px 2px #0003;
}
</style>
