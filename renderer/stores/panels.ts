import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { remembered } from './remembered';

export type Side = 'left' | 'right';

/** Which of the two side panels are open. A narrow window has room for one at a time. */
export const usePanels = defineStore('panels', () => {
  const query = matchMedia('(width < 1100px)');
  const isNarrow = shallowRef(query.matches);
  query.onchange = ({ matches }) => (isNarrow.value = matches);
  const saved = remembered<Record<Side, boolean> & { first: Side }>('panels', {
    left: true,
    right: true,
    first: 'left',
  });

  const isOpen = computed(() => {
    const isCrowded = isNarrow.value && saved.left && saved.right;
    return isCrowded ? { left: saved.first === 'left', right: saved.first === 'right' } : saved;
  });

  function toggle(side: Side): void {
    if (isOpen.value[side]) Object.assign(saved, { left: isOpen.value.left, right: isOpen.value.right, [side]: false });
    else Object.assign(saved, { [side]: true, first: side });
  }

  return { isOpen, toggle };
});
