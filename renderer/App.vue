<script setup lang="ts">
import { watchEffect } from 'vue';
import { windowTitle } from '../app/contract/state';
import NoteBox from './components/controls/NoteBox.vue';
import ExportDialog from './components/dialogs/ExportDialog.vue';
import QuestionDialog from './components/dialogs/QuestionDialog.vue';
import ShortcutsDialog from './components/dialogs/ShortcutsDialog.vue';
import DropTarget from './components/shell/DropTarget.vue';
import MessageList from './components/shell/MessageList.vue';
import StartScreen from './components/shell/StartScreen.vue';
import TopBar from './components/shell/TopBar.vue';
import WorkBench from './components/shell/WorkBench.vue';
import { listenForShortcuts } from './host/keyboard';
import { useCommands } from './stores/commands';
import { useMessages } from './stores/messages';
import { useService } from './stores/service';

const [service, messages, commands] = [useService(), useMessages(), useCommands()];
service.start(commands.run);
listenForShortcuts();
watchEffect(() => service.state && (document.title = windowTitle(service.state)));
</script>

<template>
  <div class="app">
    <TopBar />
    <NoteBox v-if="service.isLost" tone="danger" role="alert">
      The connection to Pillowfit is lost. If “pillowfit serve” has ended, start it again and open its new address: it
      offers your unsaved work.
    </NoteBox>
    <NoteBox v-if="service.state?.recoveryFault" tone="warning" role="alert">
      Unsaved work is not protected against a crash. {{ service.state.recoveryFault }}
    </NoteBox>
    <WorkBench v-if="service.opened" :opened="service.opened" />
    <StartScreen v-else-if="service.state" :state="service.state" />
  </div>
  <ExportDialog v-if="messages.dialog === 'export' && service.opened" :opened="service.opened" />
  <ShortcutsDialog v-if="messages.dialog === 'shortcuts'" />
  <QuestionDialog />
  <MessageList />
  <DropTarget />
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  min-width: 56rem;
  height: 100%;
}
</style>
