<script setup lang="ts">
import { useMessages } from '../../stores/messages';
import ModalDialog from '../controls/ModalDialog.vue';

const messages = useMessages();
</script>

<template>
  <ModalDialog
    v-if="messages.question"
    :title="messages.question.title"
    :description="messages.question.text"
    width="33rem"
    @close="messages.question?.answer()"
  >
    <template #actions>
      <button class="button" @click="messages.question.answer()">Cancel</button>
      <button
        v-for="{ label, tone } in messages.question.answers"
        :key="label"
        class="button"
        :class="tone"
        @click="messages.question.answer(label)"
      >
        {{ label }}
      </button>
    </template>
  </ModalDialog>
</template>
