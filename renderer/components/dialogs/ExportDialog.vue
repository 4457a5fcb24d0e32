<script setup lang="ts">
import { Check, Copy, FileText } from 'lucide';
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import { computed, shallowRef, watch } from 'vue';
import { EXPORT_SUFFIX, fileStemOf } from '../../../app/contract/fileNames';
import type { ProjectState, SolidState } from '../../../app/contract/state';
import { defaultDensity, DENSITY, EXPORT_FORMATS } from '../../../app/formats/solid/formats';
import { useAttachments } from '../../stores/attachments';
import { useFiles } from '../../stores/files';
import { useMessages } from '../../stores/messages';
import { useNavigation } from '../../stores/navigation';
import { remembered } from '../../stores/remembered';
import { useScenes } from '../../stores/scenes';
import { outdatedBoundaries, verdictOfProject, verdictOfReport } from '../../text/verdict';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import NoteBox from '../controls/NoteBox.vue';
import NumberField from '../controls/NumberField.vue';

const { opened } = defineProps<{ opened: ProjectState | SolidState }>();
const [messages, navigation, files, attachments] = [useMessages(), useNavigation(), useFiles(), useAttachments()];

const chosen = remembered<{ format: string }>('export', { format: EXPORT_FORMATS[0].id }, 'localStorage');
const report = opened.kind === 'solid' ? opened.report : navigation.run?.report;
/** Undefined leaves the choice to the exporter. */
const density = shallowRef(report ? defaultDensity(report.cells) : undefined);
const format = computed(() => EXPORT_FORMATS.find(({ id }) => id === chosen.format) ?? EXPORT_FORMATS[0]);
const verdict = computed(() =>
  opened.kind === 'solid' ? verdictOfReport(opened.report) : verdictOfProject(opened, navigation.run),
);
const scenes = useScenes();
const boundaryNames = computed(
  () => navigation.run?.boundaryNames ?? scenes.solid?.sampled.solid.boundaries.map(({ name }) => name) ?? [],
);
const outdated = computed(
  () => opened.kind === 'project' && navigation.run && outdatedBoundaries(opened, navigation.run),
);
/** With the name that the export will suggest, if that is safe to paste into any language. */
const loadLines = computed(() => {
  const stem = fileStemOf(opened.name) + EXPORT_SUFFIX;
  const { loadLines, ending } = format.value;
  return /^\w[\w.-]*$/.test(stem) ? loadLines.replace(new RegExp(`solid(?=(-1)?\\${ending})`, 'g'), stem) : loadLines;
});
const isBusy = shallowRef(false);
const isCopied = shallowRef(false);
watch(format, () => (isCopied.value = false));

function setDensity(typed: number): string | void {
  const { least, most } = DENSITY;
  if (!Number.isInteger(typed) || typed < least || typed > most) return `Type a whole number from ${least} to ${most}.`;
  density.value = typed;
}

async function copy(): Promise<void> {
  await messages.attempt(async () => {
    await navigator.clipboard.writeText(loadLines.value);
    isCopied.value = true;
  });
}

async function finish(write: () => Promise<boolean>): Promise<void> {
  isBusy.value = true;
  if (await messages.attempt(write)) messages.dialog = undefined;
  isBusy.value = false;
}

const exportSolid = (): Promise<boolean> =>
  files.exportSolid({
    run: navigation.run?.id,
    format: format.value.id,
    density: format.value.hasDensity ? density.value : undefined,
  });
</script>

<template>
  <ModalDialog
    :title="`Export ${navigation.run?.name ?? opened.name}`"
    description="The solid is proved once more, and written in the model’s own coordinates."
    width="60rem"
    @close="messages.dialog = undefined"
  >
    <div class="columns">
      <RadioGroupRoot
        class="stack formats"
        aria-label="Solver or format"
        :model-value="format.id"
        @update:model-value="chosen.format = $event as string"
      >
        <RadioGroupItem v-for="{ id, solver, ending } in EXPORT_FORMATS" :key="id" class="choice row" :value="id">
          <span class="grow">{{ solver }}</span> <code class="muted">{{ ending }}</code>
        </RadioGroupItem>
      </RadioGroupRoot>
      <div class="details">
        <h3>What the file holds</h3>
        <p>{{ format.holds }}</p>
        <template v-if="boundaryNames.length > 0">
          <h3>Boundaries</h3>
          <p v-if="format.isNameless" class="muted">This format has no room for their names.</p>
          <ul v-else class="names" aria-label="Boundaries" tabindex="0">
            <li v-for="(name, at) in boundaryNames" :key="at">{{ name }}</li>
          </ul>
        </template>
        <NoteBox v-if="outdated" tone="warning">{{ outdated }}</NoteBox>
        <div v-if="format.hasDensity" class="row density">
          <span class="grow">Elements along each edge of a knot cell</span>
          <NumberField label="Elements along each edge of a knot cell" :value="density" :commit="setDensity" />
        </div>
        <div class="row">
          <h3 class="grow">How to load it</h3>
          <IconButton :icon="isCopied ? Check : Copy" :label="isCopied ? 'Copied' : 'Copy these lines'" @click="copy" />
        </div>
        <pre tabindex="0">{{ loadLines }}</pre>
        <NoteBox :tone="verdict.tone"
          ><p>
            <strong>{{ verdict.title }}.</strong> {{ verdict.text }}
          </p></NoteBox
        >
      </div>
    </div>
    <template #actions>
      <button class="button report" :disabled="isBusy" @click="finish(attachments.saveReport)">
        <AppIcon :icon="FileText" />Save an HTML report
      </button>
      <button class="button" @click="messages.dialog = undefined">Cancel</button>
      <button class="button primary" :disabled="isBusy" @click="finish(exportSolid)">
        Export for {{ format.solver }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 16rem minmax(0, 1fr);
  gap: 1.5rem;
  margin-top: 0.5rem;
}
.columns :deep(.formats) {
  gap: 0.3rem;
}
.details {
  display: flex;
  flex-direction: column;
  gap: 0.45rem;
}
.names {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 0.25rem;
  max-height: 5rem;
  overflow: auto;
}
.names li {
  padding: 0 0.45rem;
  border-radius: var(--radius);
  background: var(--sunken);
}
.density {
  flex-wrap: wrap;
}
code,
pre {
  font: 0.9rem/1.6 var(--mono);
  font-variant-ligatures: none;
}
pre {
  flex: 1 1 8rem;
  padding: 0.7rem 0.9rem;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--sunken);
  white-space: pre-wrap;
}
.report {
  margin-right: auto;
}
</style>
