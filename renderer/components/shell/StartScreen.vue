<script setup lang="ts">
import { FileBox, FolderOpen, X } from 'lucide';
import type { AppState, StoredProject } from '../../../app/contract/state';
import { SAMPLES } from '../../../app/samples/catalogue';
import { useCommands } from '../../stores/commands';
import { useFiles } from '../../stores/files';
import { useMessages } from '../../stores/messages';
import { useService } from '../../stores/service';
import { formatTime } from '../../text/numbers';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import NoteBox from '../controls/NoteBox.vue';

defineProps<{ state: AppState }>();
const [service, files, commands, messages] = [useService(), useFiles(), useCommands(), useMessages()];
const PICTURES = import.meta.glob<string>('../../assets/samples/*.webp', { eager: true, import: 'default' });

async function discard({ id, name }: StoredProject): Promise<void> {
  const answers = [{ label: 'Discard', tone: 'danger' as const }];
  if (await messages.ask({ title: `Discard the unsaved work on ${name}?`, text: 'This cannot be undone.', answers }))
    await service.send('discardRecovery', { id });
}
</script>

<template>
  <main>
    <div class="stack page">
      <NoteBox v-for="work in state.recoverable" :key="work.id" tone="warning">
        <div class="row recover">
          <p class="grow">
            <strong>{{ work.name }}</strong> had unsaved work when Pillowfit ended.
            <span class="muted">{{ work.detail }}, {{ formatTime(work.time) }}</span>
          </p>
          <button class="button small" @click="discard(work)">Discard</button>
          <button class="button small primary" @click="files.leave(() => service.request('recover', { id: work.id }))">
            Recover
          </button>
        </div>
      </NoteBox>

      <div class="stack drop">
        <h1>From a part to a spline solid, proved valid</h1>
        <p class="muted">Open a model, press Fit, and export the patches for your isogeometric solver.</p>
        <div class="row">
          <button class="button primary" @click="commands.run('open')">
            <AppIcon :icon="FolderOpen" />Open a file
          </button>
          <span class="muted">or drop one on this window</span>
        </div>
        <dl class="hint">
          <div>
            <dt>CAD</dt>
            <dd>STEP, IGES</dd>
          </div>
          <div>
            <dt>Meshes</dt>
            <dd>Gmsh, Medit, TetGen, VTK, Abaqus, Nastran, LS-DYNA, Netgen, MFEM</dd>
          </div>
          <div>
            <dt>Surfaces</dt>
            <dd>STL, OBJ, PLY, OFF, 3MF</dd>
          </div>
          <div>
            <dt>Solids to check</dt>
            <dd>G+Smo, GeoPDEs, MFEM, GoTools, splinepy</dd>
          </div>
        </dl>
      </div>

      <section class="stack">
        <h2>Try a sample</h2>
        <div class="cards">
          <button
            v-for="{ name, title, description } in SAMPLES"
            :key="name"
            class="choice sample"
            @click="files.leave(() => service.request('openSample', { name }))"
          >
            <img :src="PICTURES[`../../assets/samples/${name}.webp`]" alt="" />
            <strong>{{ title }}</strong>
            <span class="hint">{{ description }}</span>
          </button>
        </div>
      </section>

      <section v-if="state.recent.length > 0" class="stack">
        <h2>Recent projects</h2>
        <ul class="cards recent">
          <li v-for="{ id, name, detail, time } in state.recent" :key="id" class="choice row">
            <button class="row grow" :title="detail" @click="files.leave(() => service.request('openRecent', { id }))">
              <AppIcon :icon="FileBox" class="muted" />
              <strong class="clipped">{{ name }}</strong>
              <span class="hint grow clipped">{{ detail }}</span>
              <span class="hint time">{{ formatTime(time) }}</span>
            </button>
            <IconButton
              :icon="X"
              :label="`Remove ${name} from the list`"
              @click="service.send('forgetRecent', { id })"
            />
          </li>
        </ul>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  flex: 1;
  overflow: auto;
}
.page {
  width: min(76rem, 100% - 2rem);
  margin: auto;
  padding: 1.5rem 0 2.5rem;
  gap: 1.5rem;
}
.recover .button {
  margin: -0.25rem 0;
}
.drop {
  justify-items: center;
  padding: 2.2rem 1.5rem 1.3rem;
  border: 1.5px dashed var(--strong-line);
  border-radius: 1rem;
  background: var(--panel);
}
h1 {
  font-size: 2rem;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.drop > .row {
  gap: 0.8rem;
  margin: 0.8rem 0 1.1rem;
}
.drop .button {
  height: 2.7rem;
  padding: 0 1.3rem;
}
dl {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0.5rem 2rem;
  text-align: center;
}
dt {
  color: var(--text);
  font-weight: 500;
}
.cards {
  display: grid;
  grid-template-columns: repeat(6, minmax(0, 1fr));
  gap: 0.8rem;
}
.sample {
  display: flex;
  flex-direction: column;
  padding: 0.5rem 0.9rem 0.8rem;
  border-radius: 0.75rem;
}
.choice {
  background: var(--panel);
}
.sample img {
  width: 100%;
  height: 8rem;
  object-fit: contain;
}
.recent {
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.4rem 0.8rem;
}
.recent li {
  padding: 0.2rem 0.3rem 0.2rem 0.8rem;
}
.time {
  white-space: nowrap;
}
</style>
