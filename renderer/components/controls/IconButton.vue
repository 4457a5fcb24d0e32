<script setup lang="ts">
import type { IconNode } from 'lucide';
import AppIcon from './AppIcon.vue';

defineProps<{ icon: IconNode; label: string }>();
</script>

<template>
  <button type="button" class="icon-button" :aria-label="label" :title="label"><AppIcon :icon /></button>
</template>
