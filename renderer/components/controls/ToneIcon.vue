<script setup lang="ts">
import { CircleDashed, Loader, OctagonX, ShieldCheck, TriangleAlert } from 'lucide';
import type { Verdict } from '../../text/verdict';
import AppIcon from './AppIcon.vue';

defineProps<{ tone: Verdict['tone'] }>();

const ICONS = { good: ShieldCheck, warning: TriangleAlert, danger: OctagonX, neutral: CircleDashed, busy: Loader };
</script>

<template>
  <AppIcon :icon="ICONS[tone]" :spinning="tone === 'busy'" :data-tone="tone" style="color: var(--tone)" />
</template>
