<script setup lang="ts">
import { Check, X } from 'lucide';
import { useMessages } from '../../stores/messages';
import { useService } from '../../stores/service';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import ToneIcon from '../controls/ToneIcon.vue';

const [service, messages] = [useService(), useMessages()];
</script>

<template>
  <section class="messages" aria-label="Messages" aria-live="polite" @pointerdown.stop>
    <div
      v-for="{ id, tone, text } in messages.messages"
      :key="id"
      class="floating row"
      :data-tone="tone"
      :role="tone === 'danger' ? 'alert' : undefined"
    >
      <AppIcon v-if="tone === 'good'" :icon="Check" style="color: var(--good)" />
      <ToneIcon v-else :tone />
      <p class="grow">{{ text }}</p>
      <IconButton :icon="X" label="Dismiss" @click="messages.dismiss(id)" />
    </div>
    <div v-if="service.state?.activity" class="floating row">
      <ToneIcon tone="busy" />
      <p class="grow">{{ service.state.activity.label }}…</p>
      <button
        v-if="service.state.activity.cancellable"
        class="button small"
        @click="service.send('cancelActivity', {})"
      >
        Cancel
      </button>
    </div>
  </section>
</template>

<style scoped>
.messages {
  position: fixed;
  inset: auto 0 1.2rem;
  z-index: 30;
  display: grid;
  justify-items: center;
  gap: 0.5rem;
  pointer-events: none;
}
.floating {
  max-width: 42rem;
  min-height: 2.9rem;
  gap: 0.7rem;
  padding: 0.45rem 0.5rem 0.45rem 0.9rem;
  pointer-events: auto;
}
[data-tone='danger'] {
  border-color: var(--danger);
}
p {
  padding-right: 0.4rem;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
