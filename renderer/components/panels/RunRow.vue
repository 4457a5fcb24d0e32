<script setup lang="ts">
import { Columns2, Pencil, Trash2 } from 'lucide';
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import { MAX_NAME_LENGTH } from '../../../app/contract/requests';
import type { RunState } from '../../../app/contract/state';
import { useMessages } from '../../stores/messages';
import { useNavigation } from '../../stores/navigation';
import { useService } from '../../stores/service';
import { runLabel } from '../../text/runs';
import { verdictOfRun } from '../../text/verdict';
import IconButton from '../controls/IconButton.vue';
import ToneIcon from '../controls/ToneIcon.vue';

const { run } = defineProps<{ run: RunState }>();
const [navigation, service, messages] = [useNavigation(), useService(), useMessages()];

const isSelected = computed(() => run.id === navigation.run?.id);
const isCompared = computed(() => run.id === navigation.compared?.id);
const verdict = computed(() => verdictOfRun(run));
const label = computed(() => service.project && runLabel(service.project, run));
const draft = shallowRef<string>();
const [field, button] = [useTemplateRef('field'), useTemplateRef('button')];

async function beginRenaming(): Promise<void> {
  draft.value = run.name;
  await nextTick();
  field.value?.focus();
  field.value?.select();
}

async function endRenaming(name?: string): Promise<void> {
  const hadFocus = document.activeElement === field.value;
  draft.value = undefined;
  if (name?.trim() && name !== run.name) await service.inTurn(() => service.send('renameRun', { run: run.id, name }));
  await nextTick();
  if (hadFocus) button.value?.focus();
}

async function remove(): Promise<void> {
  const text = 'Its solid and its stages leave the project. This cannot be undone.';
  if (await messages.ask({ title: `Delete ${run.name}?`, text, answers: [{ label: 'Delete', tone: 'danger' }] }))
    await service.send('deleteRun', { run: run.id });
}
</script>

<template>
  <li class="choice row" :class="{ selected: isSelected }">
    <input
      v-if="draft !== undefined"
      ref="field"
      v-model="draft"
      type="text"
      class="field grow"
      aria-label="Name of the run"
      :maxlength="MAX_NAME_LENGTH"
      @keydown.enter.prevent="endRenaming(draft)"
      @keydown.esc="endRenaming()"
      @blur="endRenaming(draft)"
    />
    <button
      v-else
      ref="button"
      class="row grow name"
      :aria-current="isSelected"
      :title="`${run.name}: ${verdict.title}`"
      @click="navigation.selectRun(run.id)"
      @dblclick="beginRenaming"
    >
      <ToneIcon :tone="verdict.tone" />
      <span class="grow words">
        <strong class="clipped">{{ run.name }}</strong>
        <span class="hint">{{ label }}</span>
      </span>
    </button>
    <IconButton
      v-if="!isSelected"
      :icon="Columns2"
      :label="`Compare with ${run.name}`"
      :aria-pressed="isCompared"
      @click="navigation.compareWith(isCompared ? undefined : run)"
    />
    <IconButton :icon="Pencil" :label="`Rename ${run.name}`" @click="beginRenaming" />
    <IconButton :icon="Trash2" :label="`Delete ${run.name}`" @click="remove" />
  </li>
</template>

<style scoped>
li {
  gap: 0;
  padding: 0.15rem 0.2rem;
}
.name {
  padding: 0.15rem 0.4rem;
}
.words {
  display: grid;
  line-height: 1.25;
  overflow-wrap: anywhere;
}
</style>
