import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { fillFrom, withSameLabel } from '../geometry/selection';
import type { RegionsScene } from '../scenes/regionsScene';
import { faceColour, NEUTRAL_COLOUR } from '../viewer/colours';
import { useDisplay } from './display';
import { useNavigation } from './navigation';
import { useProbe } from './probe';
import { useScenes } from './scenes';
import { useService } from './service';

/** `pick` only selects. The others change the selected region, or make one. */
export type Tool = 'pick' | 'face' | 'fill' | 'brush';

/** The Boundaries tab: its selection, its tools, and the edits that they make. */
export const useBoundaries = defineStore('boundaries', () => {
  const [service, navigation, scenes, display, probe] = [
    useService(),
    useNavigation(),
    useScenes(),
    useDisplay(),
    useProbe(),
  ];
  const chosen = shallowRef<string>();
  const tool = shallowRef<Tool>('pick');
  const isErasing = shallowRef(false);
  /** In degrees. */
  const fillAngle = shallowRef(30);
  /** Over the model's diagonal. */
  const brushRadius = shallowRef(0.05);

  const names = computed(() => service.project?.regions.list.map(({ name }) => name) ?? []);
  const isOnSolid = computed(() => navigation.tab === 'boundaries' && navigation.shown === 'runs');
  const selected = computed(() => {
    const listed = isOnSolid.value ? (navigation.run?.boundaryNames ?? []) : names.value;
    return listed.find((name) => name === chosen.value);
  });
  const tools = computed((): Tool[] => {
    const { model, regions } = service.project ?? {};
    // A CAD face is never divided.
    return [
      'pick',
      ...(regions?.hasLabels ? (['face'] as const) : []),
      'fill',
      ...(model?.isCad ? [] : (['brush'] as const)),
    ];
  });

  watch(
    () => service.opened?.key,
    () => {
      chosen.value = undefined;
      tool.value = 'pick';
    },
  );

  let earlierQuantity = display.quantity;
  watch(isOnSolid, (isShown) => {
    if (isShown) [earlierQuantity, display.quantity] = [display.quantity, 'boundary'];
    else if (display.quantity === 'boundary') display.quantity = earlierQuantity;
  });
  watch(
    () => probe.current?.reading,
    (reading) => reading && isOnSolid.value && (chosen.value = reading.boundaries.at(0)),
  );

  function unusedName(): string {
    let number = 1;
    while (names.value.includes(`boundary${number}`)) number++;
    return `boundary${number}`;
  }

  /** Makes an empty region, and takes up the tool that suits the model. */
  async function add(): Promise<void> {
    if (tool.value === 'pick') tool.value = service.project?.model.isCad ? 'face' : tools.value.at(-1)!;
    isErasing.value = false;
    await service.inTurn(() =>
      service.send('markRegion', { name: (chosen.value = unusedName()), triangles: new Uint32Array() }),
    );
  }

  /** Gives triangles to the selected region, or to a new one. Erasing takes from any region. */
  async function apply(triangles: number[]): Promise<void> {
    // In turn, since a click on the model also commits a name that was being typed.
    await service.inTurn(() => {
      const name = isErasing.value ? undefined : (chosen.value = selected.value ?? unusedName());
      return service.send('markRegion', { name, triangles: Uint32Array.from(triangles) });
    });
    await scenes.settled();
  }

  function click({ shape, marking, labels }: RegionsScene, triangle?: number): void {
    if (tool.value === 'pick')
      chosen.value = triangle === undefined ? undefined : marking.names[marking.ofTriangle[triangle] - 1];
    else if (triangle === undefined) return;
    else if (tool.value === 'face') void apply(withSameLabel(labels, triangle));
    else if (tool.value === 'fill') void apply(fillFrom(shape, triangle, fillAngle.value, marking.ofTriangle));
  }

  const strokeColour = computed(() =>
    isErasing.value
      ? NEUTRAL_COLOUR
      : faceColour(selected.value ? names.value.indexOf(selected.value) : names.value.length),
  );

  /** @returns why the name is refused, if it is */
  const rename = (from: string, to: string): Promise<string | void> =>
    service.inTurn(async () => {
      try {
        await service.request('renameBoundary', { from, to, run: isOnSolid.value ? navigation.run?.id : undefined });
        if (chosen.value === from) chosen.value = to.trim();
      } catch (error) {
        return (error as Error).message;
      }
    });

  return {
    chosen,
    selected,
    isOnSolid,
    tool,
    tools,
    isErasing,
    fillAngle,
    brushRadius,
    strokeColour,
    add,
    apply,
    click,
    rename,
  };
});
