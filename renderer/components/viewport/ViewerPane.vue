<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { PICTURE_SCALE, type Pane } from '../../output/picture';
import { placeMarkers } from '../../scenes/markers';
import type { FacesScene } from '../../scenes/meshScenes';
import type { RegionsScene } from '../../scenes/regionsScene';
import type { Scene } from '../../scenes/scene';
import type { SolidScene } from '../../scenes/solidScene';
import { useAttachments } from '../../stores/attachments';
import { useBoundaries } from '../../stores/boundaries';
import { useBrush } from '../../stores/brush';
import { useCamera } from '../../stores/camera';
import { useCreases } from '../../stores/creases';
import { useDisplay } from '../../stores/display';
import { useNavigation } from '../../stores/navigation';
import { useProbe } from '../../stores/probe';
import { useScenes } from '../../stores/scenes';
import { frame, rayThrough, type ScreenPoint, type ViewSize } from '../../viewer/camera';
import { steerCamera } from '../../viewer/gestures';
import type { Legend } from '../../viewer/legend';
import { Painter, type Painting } from '../../viewer/painter';
import type { Marker } from '../../viewer/picture';
import ToneIcon from '../controls/ToneIcon.vue';
import CornerHandles from './CornerHandles.vue';
import CutHandle from './CutHandle.vue';

const { scene, legend, isFirst } = defineProps<{ scene?: Scene; legend?: Legend; isFirst?: boolean }>();
const [camera, probe, display, scenes] = [useCamera(), useProbe(), useDisplay(), useScenes()];
const [boundaries, brush, navigation] = [useBoundaries(), useBrush(), useNavigation()];

/** The root font size at which lines have their nominal widths. */
const NORMAL_TEXT_PX = 13;
const MARKER_RADIUS = 10;
const canvas = useTemplateRef('canvas');
const painter = shallowRef<Painter>();
const hasNoWebGl = shallowRef(false);
const screen = shallowRef({ pixelRatio: 1, lineScale: 1 });

const solid = computed(() => (scene?.subject.kind === 'solid' ? (scene as SolidScene) : undefined));
const marked = computed(() => (scene?.subject.kind === 'regions' ? (scene as RegionsScene) : undefined));
const editable = computed(() =>
  scene?.subject.kind === 'faces' && !scene.subject.run ? (scene as FacesScene) : undefined,
);
const probed = computed(() => (probe.current?.scene === scene ? probe.current : undefined));
const highlight = computed(() =>
  probed.value && !boundaries.isOnSolid && solid.value!.patchNames.length > 1
    ? [solid.value!.highlight(probed.value.reading.patch)]
    : [],
);
const creases = useCreases();
const layers = computed(() => (scene ? [...scene.layers.value, ...creases.layersOver(scene.subject)] : []));
const outlined = computed(() =>
  navigation.tab === 'boundaries' && boundaries.selected ? (scene?.outlineOf?.(boundaries.selected) ?? []) : [],
);
const painting = computed((): Painting => ({
  layers: [...layers.value, ...highlight.value, ...outlined.value],
  camera: camera.current,
  size: camera.size,
  ...screen.value,
}));

const markers = computed(() => {
  const { reading, onMesh } = probed.value ?? {};
  const picked: Marker[] = reading
    ? [{ position: onMesh ?? reading.position, point: onMesh ? undefined : reading, label: '', tone: 'accent' }]
    : [];
  return placeMarkers([...(scene?.markers ?? []), ...picked], camera.current, camera.size, solid.value);
});

function pick(at: ScreenPoint): void {
  if (marked.value) return brush.click(marked.value, at);
  // A marker often lies where patches meet, and a click on it means its own point.
  const [x, y] = probed.value ? markers.value.at(-1)!.at : [Infinity, Infinity];
  if (Math.hypot(at[0] - x, at[1] - y) < MARKER_RADIUS * screen.value.lineScale && !probed.value!.isClicked) return;
  const point = solid.value?.pick(rayThrough(camera.current, camera.size, at));
  if (point) probe.read(solid.value!, point);
  else probe.clear();
}

function capture(framedIn?: ViewSize): Pane | undefined {
  if (!painter.value || !scene) return undefined;
  const size = framedIn ?? camera.size;
  const view = framedIn ? frame(camera.current, size, scene.extent.value) : camera.current;
  const kept = layers.value.filter(({ isControl }) => !isControl);
  painter.value.draw({ layers: kept, camera: view, size, pixelRatio: PICTURE_SCALE, lineScale: 1 });
  const { width, height } = canvas.value!;
  const image = Object.assign(document.createElement('canvas'), { width, height });
  image.getContext('2d')!.drawImage(canvas.value!, 0, 0);
  painter.value.draw(painting.value);
  return {
    image,
    size,
    caption: scene.subject.caption,
    markers: placeMarkers(scene.markers, view, size, solid.value),
    legend,
  };
}

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (isFirst) camera.size = { width: Math.max(1, contentRect.width), height: Math.max(1, contentRect.height) };
  const lineScale = parseFloat(getComputedStyle(document.documentElement).fontSize) / NORMAL_TEXT_PX;
  screen.value = { pixelRatio: devicePixelRatio, lineScale };
});
const withdraw = useAttachments().offerPane(capture);

onMounted(() => {
  observer.observe(canvas.value!);
  steerCamera(canvas.value!, camera, pick, (press) => !!marked.value && brush.press(marked.value, press));
  try {
    painter.value = new Painter(canvas.value!);
  } catch {
    hasNoWebGl.value = true;
  }
});
onUnmounted(() => {
  observer.disconnect();
  withdraw();
  painter.value?.dispose();
});
watchPostEffect(() => painter.value?.show(painting.value));
</script>

<template>
  <div class="pane">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      :class="{ marking: marked && boundaries.tool !== 'pick' }"
      :aria-label="isFirst ? 'Viewer' : 'Viewer of the compared run'"
    />
    <p v-if="hasNoWebGl" class="empty">
      <strong>The viewer is empty because WebGL 2 is not available here.</strong>
      Fitting, the figures and export all work without it. To see the model, turn on hardware acceleration or update the
      graphics driver.
    </p>
    <template v-else>
      <span
        v-for="({ at, label, tone }, index) in markers"
        :key="index"
        class="marker"
        :class="tone"
        :style="{ translate: `${at[0]}px ${at[1]}px` }"
      >
        <span v-if="label" class="clipped">{{ label }}</span>
      </span>
      <CornerHandles v-if="editable" :scene="editable" />
      <CutHandle v-if="solid && display.cut.on && isFirst" :scene="solid" />
    </template>
    <p class="caption row">
      <span class="clipped">{{ scene?.subject.caption }}</span>
      <ToneIcon v-if="scenes.isLoading || (solid && !solid.fields.value)" tone="busy" />
    </p>
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  overflow: hidden;
  background: var(--stage);
  user-select: none;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: grab;
  touch-action: none;
}
canvas:active {
  cursor: grabbing;
}
canvas.marking {
  cursor: crosshair;
}
.caption {
  position: absolute;
  top: 0.9rem;
  left: 0.6rem;
  max-width: calc(100% - 9rem);
  padding: 0.1rem 0.4rem;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--paper) 70%, transparent);
  font-weight: 500;
  pointer-events: none;
}
.empty {
  position: absolute;
  inset: 0;
  display: grid;
  align-content: center;
  gap: 0.4rem;
  padding: 0 18%;
  text-align: center;
}
.marker {
  position: absolute;
  color: var(--accent-fill);
  pointer-events: none;
}
.marker:not(.name)::before {
  content: '';
  position: absolute;
  width: 1.2rem;
  height: 1.2rem;
  border: 0.2rem solid;
  border-radius: 50%;
  box-shadow:
    0 0 0 1.5px #fff,
    inset 0 0 0 1.5px #fff;
  translate: -50% -50%;
}
.marker span {
  position: absolute;
  max-width: 11rem;
  padding: 0.05rem 0.45rem;
  border-radius: 0.3rem;
  color: #fff;
  background: #161b26cc;
  font-size: 0.92rem;
  font-weight: 500;
  translate: -50% -50%;
}
.accent span {
  translate: 1rem -50%;
}
.danger {
  color: var(--fold);
}
.danger span {
  background: #c81e3c;
  translate: 1rem -50%;
}
</style>
