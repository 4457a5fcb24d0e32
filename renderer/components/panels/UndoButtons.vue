<script setup lang="ts">
import { Redo2, Undo2 } from 'lucide';
import type { FacesState } from '../../../app/contract/state';
import { useCommands } from '../../stores/commands';
import IconButton from '../controls/IconButton.vue';

defineProps<{ faces: FacesState }>();
const commands = useCommands();
</script>

<template>
  <IconButton :icon="Undo2" label="Undo" :disabled="!faces.canUndo" @click="commands.run('undo')" />
  <IconButton :icon="Redo2" label="Redo" :disabled="!faces.canRedo" @click="commands.run('redo')" />
</template>
