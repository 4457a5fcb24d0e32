<script setup lang="ts">
import { suggestsWrapping } from '../../../app/mesh/problems';
import { useService } from '../../stores/service';

defineProps<{ problems: readonly { remedy: string }[] }>();
const service = useService();
</script>

<template>
  <template v-if="problems.some(suggestsWrapping)">
    <button class="button" @click="service.send('wrapModel', {})">Wrap in a new surface</button>
    <p class="hint">
      Closes holes and unites overlaps, rounds sharp edges, and says how far the result lies from the scan.
    </p>
  </template>
</template>
