<script setup lang="ts">
defineProps<{ label: string; disabled?: boolean }>();
const isOn = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="row">
    <span class="grow" :class="{ muted: disabled }">{{ label }}</span>
    <input v-model="isOn" type="checkbox" role="switch" :disabled />
  </label>
</template>

<style scoped>
input {
  display: flex;
  width: 2.15rem;
  height: 1.25rem;
  padding: 0.16rem;
  border-radius: 1rem;
  background: var(--strong-line);
  outline-offset: 1px;
  appearance: none;
  cursor: pointer;
}
input::before {
  content: '';
  width: 0.93rem;
  border-radius: 50%;
  background: #fff;
}
input:checked {
  justify-content: end;
  background: var(--accent-fill);
}
input:disabled {
  opacity: 0.45;
}
</style>
