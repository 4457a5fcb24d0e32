<script setup lang="ts">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import { PRESET_NAMES, presetOf, PRESETS, type Preset } from '../../../app/contract/presets';
import type { ProjectState } from '../../../app/contract/state';
import { formatCount } from '../../../app/words';
import { useSettings } from '../../stores/settings';
import { formatDistance } from '../../text/numbers';

const { project } = defineProps<{ project: ProjectState }>();
const { change } = useSettings();

const TEXT: Record<Preset, [title: string, use: string]> = {
  draft: ['Draft', 'a quick look'],
  standard: ['Standard', 'most analyses'],
  fine: ['Fine', 'small features'],
};
</script>

<template>
  <RadioGroupRoot
    class="stack"
    style="gap: 0.35rem"
    aria-label="Preset"
    :model-value="presetOf(project.choices) ?? null"
    @update:model-value="change(PRESETS[$event as Preset])"
  >
    <RadioGroupItem v-for="name in PRESET_NAMES" :key="name" class="choice" :value="name">
      <strong>{{ TEXT[name][0] }}</strong> <span class="hint">for {{ TEXT[name][1] }}</span>
      <span class="hint figure" style="display: block">
        Within {{ formatDistance(PRESETS[name].tolerance, project) }} RMS, up to
        {{ formatCount(PRESETS[name].maxPoints) }} points
      </span>
    </RadioGroupItem>
  </RadioGroupRoot>
</template>
