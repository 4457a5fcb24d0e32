import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Vector } from '../../app/vector';
import { frame, HOME_CAMERA, lookFrom, type Camera, type ViewSize } from '../viewer/camera';
import { remembered } from './remembered';
import { useScenes } from './scenes';
import { useService } from './service';

/** One camera for every pane, so that runs side by side are seen alike. */
export const useCamera = defineStore('camera', () => {
  const [service, scenes] = [useService(), useScenes()];
  const saved = remembered('camera', { documentKey: '', camera: HOME_CAMERA, isFraming: true });
  const size = shallowRef<ViewSize>({ width: 800, height: 600 });

  /** Until the user moves it, it keeps the whole scene in view. */
  const current = computed((): Camera => {
    const points = scenes.main?.extent.value;
    return saved.isFraming && points?.length ? frame(saved.camera, size.value, points) : saved.camera;
  });

  watch(
    () => service.opened?.key,
    (documentKey) => {
      if (documentKey && documentKey !== saved.documentKey)
        Object.assign(saved, { documentKey, camera: HOME_CAMERA, isFraming: true });
    },
    { immediate: true },
  );

  function move(camera: Camera): void {
    Object.assign(saved, { camera, isFraming: false });
  }

  /** Frames what is visible. A part is framed once, so that the view does not follow a cut as it moves. */
  function showAll(from?: Vector): void {
    const camera = from ? lookFrom(current.value, from) : current.value;
    const part = scenes.main?.visibleExtent?.();
    if (part?.length) move(frame(camera, size.value, part));
    else Object.assign(saved, { camera, isFraming: true });
  }

  return { current, size, move, showAll };
});
