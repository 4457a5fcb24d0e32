<script setup lang="ts">
defineProps<{ title?: string }>();
</script>

<template>
  <section class="stack">
    <div v-if="title" class="row heading">
      <h2 class="grow clipped">{{ title }}</h2>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  padding: 0.85rem 1rem;
}
section + section {
  border-top: 1px solid var(--line);
}
.heading {
  height: 1.4rem;
  gap: 0.15rem;
}
</style>
