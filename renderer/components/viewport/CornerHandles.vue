<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import { dot, type Vector } from '../../../app/vector';
import { pickMesh } from '../../geometry/pick';
import type { FacesScene } from '../../scenes/meshScenes';
import { useCamera } from '../../stores/camera';
import { useFaceEditing } from '../../stores/faceEditing';
import { project, rayThrough, towardsEye, type ScreenPoint } from '../../viewer/camera';
import { ARROWS, followDrag } from '../../viewer/gestures';

const { scene } = defineProps<{ scene: FacesScene }>();
const [camera, editing] = [useCamera(), useFaceEditing()];

const KEY_STEP = 10;
/** Key presses that follow each other closer than this are one move. */
const KEY_PAUSE_MS = 500;
const held = shallowRef<{ corner: number; position: Vector }>();
let timer: number | undefined;

const handles = computed(() =>
  scene.corners.map(({ position, normal }, corner) => ({
    at: project(camera.current, camera.size, held.value?.corner === corner ? held.value.position : position),
    isBehind: held.value?.corner !== corner && dot(normal, towardsEye(camera.current)) < -0.25,
  })),
);

/** Off the model, the corner stays where it last was on it. */
function hold(corner: number, [x, y]: ScreenPoint, [dx, dy]: ScreenPoint): void {
  const ray = rayThrough(camera.current, camera.size, [x + dx, y + dy]);
  const [nearest] = scene.triangleMeshes
    .flatMap((triangleMesh) => pickMesh(triangleMesh, ray) ?? [])
    .sort((a, b) => a.depth - b.depth);
  if (nearest) held.value = { corner, position: nearest.position };
}

async function release(): Promise<void> {
  if (held.value) await editing.edit('moveCorner', held.value);
  held.value = undefined;
}

function press(event: PointerEvent, corner: number): void {
  const { at } = handles.value[corner];
  if (!editing.isBusy)
    followDrag(
      event,
      (shift) => hold(corner, at, shift),
      () => void release(),
    );
}

function nudge(event: KeyboardEvent, corner: number): void {
  const arrow = ARROWS[event.key];
  if (!arrow || editing.isBusy) return;
  event.preventDefault();
  hold(corner, handles.value[corner].at, [KEY_STEP * arrow[0], KEY_STEP * arrow[1]]);
  clearTimeout(timer);
  timer = window.setTimeout(() => void release(), KEY_PAUSE_MS);
}

onUnmounted(() => clearTimeout(timer));
</script>

<template>
  <button
    v-for="({ at, isBehind }, corner) in handles"
    :key="corner"
    :class="{ behind: isBehind, held: held?.corner === corner, busy: editing.isBusy }"
    :style="{ left: `${at[0]}px`, top: `${at[1]}px` }"
    :aria-label="`Corner ${corner + 1}`"
    :disabled="isBehind"
    title="Drag over the surface, or use the arrow keys"
    @pointerdown="press($event, corner)"
    @keydown="nudge($event, corner)"
  >
    {{ corner + 1 }}
  </button>
</template>

<style scoped>
button {
  position: absolute;
  z-index: 1;
  width: 1.7rem;
  height: 1.7rem;
  border: 0.15rem solid #161b26;
  border-radius: 50%;
  color: #161b26;
  background: #fff;
  box-shadow: 0 1px 4px #0006;
  font-size: 0.88rem;
  font-weight: 600;
  line-height: 1;
  text-align: center;
  outline-offset: 1px;
  translate: -50% -50%;
  cursor: move;
  touch-action: none;
}
button:hover,
.held {
  color: #fff;
  background: var(--accent-fill);
}
.behind {
  z-index: 0;
  border-style: dotted;
  box-shadow: none;
  opacity: 0.3;
  pointer-events: none;
}
.busy {
  cursor: progress;
}
</style>
