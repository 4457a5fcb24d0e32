<script setup lang="ts">
defineProps<{ label: string; hint: string }>();
</script>

<template>
  <div class="row setting">
    <span class="grow">{{ label }}</span>
    <slot :label />
    <p class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.setting {
  flex-wrap: wrap;
  row-gap: 0.15rem;
}
.grow {
  font-weight: 500;
}
.hint {
  flex-basis: 100%;
  order: 2;
}
</style>
