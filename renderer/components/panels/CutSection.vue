<script setup lang="ts">
import { ArrowLeftRight, ScanEye } from 'lucide';
import { computed } from 'vue';
import { dot, perAxis, scale, type Vector } from '../../../app/vector';
import { extentAlong } from '../../geometry/segments';
import { flipped } from '../../geometry/triangleMesh';
import type { SolidScene } from '../../scenes/solidScene';
import { useCamera } from '../../stores/camera';
import { useDisplay } from '../../stores/display';
import { useService } from '../../stores/service';
import { formatCoordinate, parseNumber, unitOf } from '../../text/numbers';
import { towardsEye } from '../../viewer/camera';
import IconButton from '../controls/IconButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import TextField from '../controls/TextField.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';

const { scene } = defineProps<{ scene: SolidScene }>();
const [display, camera, service] = [useDisplay(), useCamera(), useService()];

const AXES = ['x', 'y', 'z'];
const STYLES = [
  { value: 'plane', label: 'By a plane' },
  { value: 'cells', label: 'By whole cells' },
];
const axis = computed(() => AXES.find((_, at) => Math.abs(display.cut.normal[at]) === 1));
const extent = computed(() => extentAlong(scene.hull, display.cut.normal));

function cutAcross(normal: Vector): void {
  const [low, high] = extentAlong(scene.hull, normal);
  Object.assign(display.cut, { normal, offset: (low + high) / 2 });
}

/** The side that faces the eye is cut off, so that the cut shows. */
function chooseAxis(name: string): void {
  const normal = perAxis((at) => Number(AXES[at] === name));
  cutAcross(scale(normal, dot(normal, towardsEye(camera.current)) < 0 ? -1 : 1));
}

/** The plane is normal · p = position in the model's coordinates, with the normal along +x for a cut across x. */
const sense = computed(() => (axis.value ? dot(display.cut.normal, [1, 1, 1]) : 1));
const originHeight = computed(() => dot(display.cut.normal, scene.subject.frame.origin));
const position = computed(() => sense.value * (originHeight.value + scene.subject.frame.size * display.cut.offset));

function setPosition(text: string): string | void {
  const typed = parseNumber(text);
  if (!Number.isFinite(typed)) return 'Type a number, such as 12.5.';
  display.cut.offset = (sense.value * typed - originHeight.value) / scene.subject.frame.size;
}
</script>

<template>
  <PanelSection>
    <ToggleSwitch v-model="display.cut.on" label="Cut" />
    <template v-if="display.cut.on">
      <SegmentedControl
        label="Kind of cut"
        :options="STYLES"
        :value="display.cut.byCells ? 'cells' : 'plane'"
        @choose="display.cut.byCells = $event === 'cells'"
      />
      <div class="row" style="gap: 0.25rem">
        <SegmentedControl
          class="grow"
          label="Axis of the cut"
          :options="AXES.map((value) => ({ value, label: value }))"
          :value="axis"
          @choose="chooseAxis"
        />
        <IconButton :icon="ScanEye" label="Cut square to the view" @click="cutAcross(towardsEye(camera.current))" />
        <IconButton
          :icon="ArrowLeftRight"
          label="Keep the other side"
          @click="Object.assign(display.cut, flipped(display.cut))"
        />
      </div>
      <RangeSlider v-model="display.cut.offset" label="Position of the cut" :min="extent[0]" :max="extent[1]" />
      <div class="row" style="flex-wrap: wrap">
        <span class="grow">{{ axis ?? 'Along the normal' }}, in {{ unitOf(service.opened!) }}</span>
        <TextField
          class="figure"
          style="width: 6.6rem; text-align: right"
          label="Coordinate of the cut"
          :text="formatCoordinate(position, scene.subject.frame.size)"
          :commit="setPosition"
        />
      </div>
    </template>
  </PanelSection>
</template>
