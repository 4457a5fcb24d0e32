<script setup lang="ts">
import { Download, FolderOpen, Moon, PanelLeft, PanelRight, Play, Save, Sun } from 'lucide';
import { computed } from 'vue';
import logo from '../../assets/logo.svg';
import { useCommands } from '../../stores/commands';
import { usePanels } from '../../stores/panels';
import { useService } from '../../stores/service';
import { useTheme } from '../../stores/theme';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import MenuBar from './MenuBar.vue';

const [service, commands, theme, panels] = [useService(), useCommands(), useTheme(), usePanels()];
/** The next step is the one that stands out. */
const hasResult = computed(() => commands.can('export'));
</script>

<template>
  <header>
    <div class="row">
      <img :src="logo" alt="" />
      <strong>Pillowfit</strong>
      <MenuBar v-if="service.state?.host === 'browser'" />
    </div>
    <div class="row name">
      <template v-if="service.opened">
        <h1 class="clipped" :title="service.opened.name">{{ service.opened.name }}</h1>
        <span v-if="service.project?.unsaved" class="unsaved hint">Unsaved</span>
      </template>
    </div>
    <div class="row tools">
      <IconButton
        :icon="theme.current === 'dark' ? Sun : Moon"
        label="Switch between light and dark"
        @click="theme.toggle"
      />
      <template v-if="service.opened">
        <IconButton
          :icon="PanelLeft"
          label="Project panel"
          :aria-pressed="panels.isOpen.left"
          @click="panels.toggle('left')"
        />
        <IconButton
          :icon="PanelRight"
          label="Inspector panel"
          :aria-pressed="panels.isOpen.right"
          @click="panels.toggle('right')"
        />
        <IconButton :icon="FolderOpen" label="Open" @click="commands.run('open')" />
        <template v-if="service.project">
          <IconButton :icon="Save" label="Save" @click="commands.run('save')" />
          <button
            class="button"
            :class="{ primary: !hasResult }"
            :disabled="!commands.can('fit')"
            @click="commands.run('fit')"
          >
            <AppIcon :icon="Play" />Fit
          </button>
        </template>
        <button class="button" :class="{ primary: hasResult }" :disabled="!hasResult" @click="commands.run('export')">
          <AppIcon :icon="Download" />Export
        </button>
      </template>
    </div>
  </header>
</template>

<style scoped>
header {
  display: grid;
  flex: none;
  grid-template-columns: 1fr minmax(0, auto) 1fr;
  gap: 1rem;
  height: 3.4rem;
  padding: 0 0.8rem 0 1rem;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
img {
  width: 1.6rem;
}
.unsaved {
  padding: 0 0.5rem;
  border: 1px solid var(--strong-line);
  border-radius: 1rem;
}
.tools {
  justify-content: end;
  gap: 0.3rem;
}
.button {
  min-width: 6.2rem;
}
</style>
