import { defineStore } from 'pinia';
import { computed, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { measureFor } from '../geometry/quantities';
import { loadScene } from '../scenes/loadScene';
import type { Scene, SceneContext } from '../scenes/scene';
import type { SolidScene } from '../scenes/solidScene';
import { subjectOfPlace, subjectOfRun, type Subject } from '../scenes/subject';
import { limitOf, scaleOf } from '../viewer/colours';
import { useDisplay } from './display';
import { useMessages } from './messages';
import { useNavigation } from './navigation';
import { useService } from './service';
import { useTheme } from './theme';

/** The threshold's place in the colour range, until the user moves it. */
const FIRST_LIMIT = 0.6;

interface Slot {
  scene: ShallowRef<Scene | undefined>;
  isLoading: ShallowRef<boolean>;
}

/** Keeps a scene in step with a subject. One load runs at a time, so a fast fit skips pictures and queues none. */
function follow(subject: Ref<Subject | undefined>, context: SceneContext): Slot {
  const { attempt } = useMessages();
  const scene = shallowRef<Scene>();
  const isLoading = shallowRef(false);
  let loadedKey: string | undefined;

  async function catchUp(): Promise<void> {
    if (scene.value?.subject.documentKey !== subject.value?.documentKey) scene.value = loadedKey = undefined;
    if (isLoading.value) return;
    isLoading.value = true;
    for (let wanted; (wanted = subject.value) && wanted.key !== loadedKey;) {
      const { key, documentKey } = wanted;
      const loaded = await attempt(() =>
        // What is no longer wanted may be gone from the service too.
        loadScene(subject.value!, context).catch((error: Error) =>
          subject.value?.key === key ? Promise.reject(error) : undefined,
        ),
      );
      if (subject.value?.documentKey !== documentKey) continue;
      loadedKey = key;
      scene.value = loaded ?? scene.value;
    }
    isLoading.value = false;
  }

  watch(() => subject.value?.key, catchUp, { immediate: true });
  return { scene, isLoading };
}

const asSolid = (scene?: Scene): SolidScene | undefined =>
  scene?.subject.kind === 'solid' ? (scene as SolidScene) : undefined;

/** What the viewer's panes show. */
export const useScenes = defineStore('scenes', () => {
  const [service, navigation, display, theme] = [useService(), useNavigation(), useDisplay(), useTheme()];

  const measure = computed(() => measureFor(display.quantity));
  /** Shared by the panes, so that one colour means one value. */
  const extremes = computed((): number[] =>
    [first, second].flatMap(({ scene }) => asSolid(scene.value)?.range.value ?? []),
  );
  const scale = computed(() => {
    const chosen = display.ranges[measure.value];
    return scaleOf(measure.value, extremes.value, chosen && [...chosen]);
  });
  const limit = computed(() => display.threshold.limits[measure.value] ?? limitOf(scale.value, FIRST_LIMIT));

  function setLimit(value: number): void {
    display.threshold.on = true;
    display.threshold.limits[measure.value] = value;
  }

  const regionNames = computed<string[]>((before) => {
    const names = service.project?.regions.list.map(({ name }) => name) ?? [];
    return before && JSON.stringify(names) === JSON.stringify(before) ? before : names;
  });

  const { request } = service;
  const context: SceneContext = { display, request, theme: computed(() => theme.current), scale, limit, regionNames };
  const first = follow(
    computed(() => service.opened && subjectOfPlace(service.opened, navigation)),
    context,
  );
  const second = follow(
    computed(() => {
      const { compared, shown } = navigation;
      return service.project && compared && shown === 'runs'
        ? subjectOfRun(service.project, compared, navigation)
        : undefined;
    }),
    context,
  );

  const isLoading = computed(() => first.isLoading.value || second.isLoading.value);

  /** Resolves when the panes show what has been asked for. */
  async function settled(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    if (isLoading.value) await new Promise((resolve) => watch(isLoading, resolve, { once: true }));
  }

  return {
    main: first.scene,
    other: second.scene,
    solid: computed(() => asSolid(first.scene.value)),
    measure,
    extremes,
    scale,
    limit,
    setLimit,
    isLoading,
    settled,
  };
});
