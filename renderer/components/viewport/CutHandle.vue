<script setup lang="ts">
import { MoveHorizontal } from 'lucide';
import { computed } from 'vue';
import { dot, pointAt, scale, add } from '../../../app/vector';
import { extentAlong, planeOutline } from '../../geometry/segments';
import type { SolidScene } from '../../scenes/solidScene';
import { useCamera } from '../../stores/camera';
import { useDisplay } from '../../stores/display';
import { lengthPerPixel, project, type ScreenPoint } from '../../viewer/camera';
import { ARROWS, followDrag } from '../../viewer/gestures';
import AppIcon from '../controls/AppIcon.vue';

const { scene } = defineProps<{ scene: SolidScene }>();
const [camera, display] = [useCamera(), useDisplay()];

const KEY_STEP = 0.01;
const EDGE_MARGIN = 70;
const extent = computed(() => extentAlong(scene.hull, display.cut.normal));
const share = computed(() => (display.cut.offset - extent.value[0]) / (extent.value[1] - extent.value[0]));

/** On the middle of the outline's highest side, clear of the cut face, and kept within the view. */
const at = computed((): ScreenPoint => {
  const outline = planeOutline(scene.hull, display.cut);
  const [[x, y]] = [0, 1, 2, 3]
    .map((side) =>
      project(camera.current, camera.size, scale(add(pointAt(outline, 2 * side), pointAt(outline, 2 * side + 1)), 0.5)),
    )
    .sort((a, b) => a[1] - b[1]);
  const within = (value: number, end: number): number => Math.max(EDGE_MARGIN / 3, Math.min(end - EDGE_MARGIN, value));
  return [within(x, camera.size.width), within(y, camera.size.height)];
});

/** The normal on the screen. Seen end on it has no direction, and dragging down brings the plane nearer. */
const direction = computed((): ScreenPoint => {
  const { normal } = display.cut;
  const onScreen: ScreenPoint = [dot(normal, camera.current.right), -dot(normal, camera.current.up)];
  return Math.hypot(...onScreen) > 0.25 ? onScreen : [0, 1];
});

function moveTo(offset: number): void {
  display.cut.offset = Math.max(extent.value[0], Math.min(extent.value[1], offset));
}

function press(event: PointerEvent): void {
  const [start, [x, y]] = [display.cut.offset, direction.value];
  followDrag(event, ([dx, dy]) =>
    moveTo(start + (lengthPerPixel(camera.current, camera.size) * (dx * x + dy * y)) / (x * x + y * y)),
  );
}

function nudge(event: KeyboardEvent): void {
  const arrow = ARROWS[event.key];
  if (!arrow) return;
  event.preventDefault();
  moveTo(display.cut.offset + KEY_STEP * (arrow[0] - arrow[1]));
}
</script>

<template>
  <div
    class="handle"
    role="slider"
    tabindex="0"
    aria-label="Cut plane"
    title="Drag to move the cut"
    :aria-valuenow="Math.round(100 * share)"
    :style="{ left: `${at[0]}px`, top: `${at[1]}px`, rotate: `${Math.atan2(direction[1], direction[0])}rad` }"
    @pointerdown="press"
    @keydown="nudge"
  >
    <AppIcon :icon="MoveHorizontal" />
  </div>
</template>

<style scoped>
.handle {
  position: absolute;
  display: grid;
  place-items: center;
  width: 2rem;
  height: 2rem;
  border-radius: 50%;
  color: #fff;
  background: var(--accent-fill);
  box-shadow:
    0 0 0 2px #fff,
    0 0 6px 2px #0005;
  outline-offset: 3px;
  translate: -50% -50%;
  cursor: move;
  touch-action: none;
}
</style>
