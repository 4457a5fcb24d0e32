<script setup lang="ts">
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Convergence } from '../../../app/contract/requests';
import { useTheme } from '../../stores/theme';
import { formatNumber } from '../../text/numbers';

const { series } = defineProps<{ series: (Convergence[number] & { colour: string })[] }>();
const theme = useTheme();
const box = useTemplateRef('box');
const pointedAt = shallowRef<string>();
let plot: UPlot | undefined;

const data = computed(() => UPlot.join(series.map(({ iterations, energies }) => [iterations, energies])));
/** A logarithmic axis, where the energies allow one and span enough for it. */
const isLogarithmic = computed(() => {
  const all = series.flatMap(({ energies }) => energies);
  const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  return least > 1e-20 && most > 20 * least;
});

function build(): void {
  const element = box.value!;
  const style = getComputedStyle(element);
  const em = parseFloat(style.fontSize);
  const axis: UPlot.Axis = {
    stroke: style.getPropertyValue('--muted'),
    font: `${Math.round(0.8 * em)}px ${style.fontFamily}`,
    grid: { stroke: style.getPropertyValue('--line'), width: 1 },
    ticks: { show: false },
    gap: 3,
  };
  const labels: UPlot.Axis.Values = (_, splits) =>
    splits.map((value) => (value === null ? '' : formatNumber(value, 4)));
  const decades: UPlot.Axis.Splits = (_, __, low, high) => {
    const [first, last] = [Math.ceil(Math.log10(low)), Math.floor(Math.log10(high))];
    const step = Math.ceil((last - first + 1) / 4);
    return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => 10 ** (first + at * step));
  };
  const upright = isLogarithmic.value ? { splits: decades, filter: (_: UPlot, splits: number[]) => splits } : {};
  plot?.destroy();
  plot = new UPlot(
    {
      width: element.clientWidth,
      height: element.clientHeight,
      padding: [0.5 * em, 0.6 * em, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { show: false }, focus: { prox: 2 * em } },
      scales: { x: { time: false }, y: { distr: isLogarithmic.value ? 3 : 1 } },
      axes: [
        { ...axis, size: 1.4 * em, space: 3 * em, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000] },
        { ...axis, size: 3.2 * em, space: 1.6 * em, values: labels, ...upright },
      ],
      series: [
        {},
        ...series.map(({ colour }) => ({ stroke: colour, width: 1.5, spanGaps: true, points: { show: false } })),
      ],
      hooks: { setSeries: [(_, index) => void (pointedAt.value = index ? series[index - 1].piece : undefined)] },
    },
    data.value,
    element,
  );
}

const observer = new ResizeObserver(build);
onMounted(() => observer.observe(box.value!));
onUnmounted(() => {
  observer.disconnect();
  plot?.destroy();
});
watch(() => `${series.length} ${isLogarithmic.value} ${theme.current}`, build, { flush: 'post' });
watch(data, () => plot?.series.length === data.value.length && plot.setData(data.value), { flush: 'post' });
</script>

<template>
  <figure>
    <div ref="box" class="plot" role="img" aria-label="Convergence plot" />
    <figcaption class="hint">
      Energy by step
      <ul aria-label="Legend of the plot">
        <li v-for="{ piece, colour } in series" :key="piece" class="row" :class="{ pointed: piece === pointedAt }">
          <span class="line" :style="{ background: colour }" />{{ piece }}
        </li>
      </ul>
    </figcaption>
  </figure>
</template>

<style scoped>
.plot {
  height: 8rem;
  overflow: hidden;
}
figcaption {
  text-align: center;
}
ul {
  display: flex;
  flex-wrap: wrap;
  column-gap: 0.7rem;
  font-size: 0.85rem;
  text-align: left;
}
li {
  gap: 0.3rem;
}
.pointed {
  color: var(--text);
  text-decoration: underline;
}
.line {
  flex: none;
  width: 0.8rem;
  height: 0.2rem;
}
</style>
