<script setup lang="ts" generic="Tab extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';

defineProps<{ label: string; current: Tab; tabs: { id: Tab; label: string; disabled?: boolean }[] }>();
defineEmits<{ choose: [tab: Tab] }>();
</script>

<template>
  <TabsRoot
    as="aside"
    class="panel"
    :aria-label="label"
    :model-value="current"
    @update:model-value="$emit('choose', $event as Tab)"
  >
    <TabsList class="tabs" :aria-label="label">
      <TabsTrigger v-for="tab in tabs" :key="tab.id" :value="tab.id" :disabled="tab.disabled">{{
        tab.label
      }}</TabsTrigger>
    </TabsList>
    <TabsContent v-for="tab in tabs" :key="tab.id" class="content" :value="tab.id"><slot :name="tab.id" /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-height: 0;
  background: var(--panel);
}
.panel :deep(.tabs) {
  display: flex;
  flex: none;
  height: 3.4rem;
  padding: 0 0.45rem;
  border-bottom: 1px solid var(--line);
}
.panel :deep([role='tab']) {
  margin-bottom: -1px;
  padding: 0 0.5rem;
  border-block: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
}
.panel :deep([role='tab']:disabled) {
  opacity: 0.45;
}
.panel :deep([role='tab']:hover:enabled) {
  color: var(--text);
}
.panel :deep([role='tab'][aria-selected='true']) {
  color: var(--text);
  border-bottom-color: var(--accent);
}
.content {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}
</style>
