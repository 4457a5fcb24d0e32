<script setup lang="ts">
import { computed } from 'vue';
import { perAxis } from '../../../app/vector';
import { useCamera } from '../../stores/camera';
import { towardsEye } from '../../viewer/camera';

const camera = useCamera();
const COLOURS = ['#f0736f', '#58bd7c', '#6f9bf5'];
/** From the middle to a tip, in percent of the widget. */
const REACH = 35;

const tips = computed(() =>
  [0, 1, 2, 3, 4, 5].map((tip) => {
    const [axis, sign] = [tip >> 1, tip & 1 ? -1 : 1];
    const { right, up } = camera.current;
    return {
      name: 'xyz'[axis],
      sign,
      from: perAxis((other) => (other === axis ? sign : 0)),
      colour: COLOURS[axis],
      x: 50 + REACH * sign * right[axis],
      y: 50 - REACH * sign * up[axis],
      layer: Math.round(4 + 3 * sign * towardsEye(camera.current)[axis]),
    };
  }),
);
</script>

<template>
  <div class="widget" role="group" aria-label="Axes">
    <svg viewBox="0 0 100 100" aria-hidden="true">
      <line
        v-for="{ name, x, y, colour } in tips.filter(({ sign }) => sign > 0)"
        :key="name"
        x1="50"
        y1="50"
        :x2="x"
        :y2="y"
        :stroke="colour"
        stroke-width="2.2"
      />
    </svg>
    <!-- The keys 1 to 6 give the same views, so these are left out of the tab order. -->
    <button
      v-for="({ name, sign, from, colour, x, y, layer }, tip) in tips"
      :key="tip"
      tabindex="-1"
      :class="{ negative: sign < 0 }"
      :title="`Look from ${sign < 0 ? '−' : '+'}${name}`"
      :style="{ left: `${x}%`, top: `${y}%`, zIndex: layer, '--axis': colour }"
      @click="camera.showAll(from)"
    >
      {{ sign > 0 ? name : '' }}
    </button>
  </div>
</template>

<style scoped>
.widget {
  width: 6.2rem;
  height: 6.2rem;
  isolation: isolate;
  pointer-events: none;
}
button {
  position: absolute;
  width: 1.35rem;
  height: 1.35rem;
  padding-bottom: 0.15rem;
  border-radius: 50%;
  color: #10141c;
  background: var(--axis);
  font-size: 0.88rem;
  font-weight: 700;
  line-height: 1;
  text-align: center;
  translate: -50% -50%;
  pointer-events: auto;
}
.negative {
  scale: 0.7;
  opacity: 0.4;
}
button:hover {
  opacity: 1;
  box-shadow: 0 0 0 2px var(--text);
}
</style>
