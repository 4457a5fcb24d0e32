<script setup lang="ts">
import { computed } from 'vue';
import type { ProjectState, SolidState } from '../../../app/contract/state';
import { useNavigation } from '../../stores/navigation';
import { figuresOf } from '../../text/figures';
import PanelSection from '../controls/PanelSection.vue';

const { opened } = defineProps<{ opened: ProjectState | SolidState }>();
const navigation = useNavigation();

const columns = computed(() =>
  (opened.kind === 'solid' ? [opened] : [navigation.run, navigation.compared]).flatMap((owner) =>
    owner?.report ? [{ name: owner.name, groups: figuresOf(owner.report, opened) }] : [],
  ),
);
const hasNames = computed(() => navigation.compared !== undefined);
</script>

<template>
  <PanelSection>
    <table v-if="columns.length > 0" class="figure" :class="{ pair: columns.length > 1 }">
      <thead v-if="hasNames">
        <tr>
          <td />
          <th v-for="({ name }, at) in columns" :key="at" class="clipped" scope="col" :title="name">{{ name }}</th>
        </tr>
      </thead>
      <tbody v-for="({ title, note, rows }, group) in columns[0].groups" :key="title">
        <tr>
          <th scope="rowgroup" :colspan="1 + columns.length">
            {{ title }} <span class="hint">{{ note }}</span>
          </th>
        </tr>
        <tr v-for="([label], row) in rows" :key="label">
          <th scope="row">{{ label }}</th>
          <td v-for="({ groups }, at) in columns" :key="at">{{ groups[group].rows[row][1] }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="muted">A run’s figures appear here when it ends.</p>
  </PanelSection>
</template>

<style scoped>
table {
  border-collapse: collapse;
}
.pair {
  font-size: 0.92rem;
}
th {
  font-weight: 600;
  text-align: left;
}
th[scope='row'] {
  color: var(--muted);
  font-weight: 400;
}
th[scope='col'] {
  max-width: 6rem;
  text-align: right;
}
tbody:not(:first-child) th[scope='rowgroup'] {
  padding-top: 0.65rem;
}
.hint {
  font-weight: 400;
}
td,
th {
  padding: 0.03rem 0;
}
td {
  padding-left: 0.5rem;
  text-align: right;
}
</style>
