import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { dot } from '../../app/vector';
import type { SolidPoint } from '../geometry/sampleGrid';
import type { Reading, SolidScene } from '../scenes/solidScene';
import { lookFrom, towardsEye } from '../viewer/camera';
import { useCamera } from './camera';
import { useDisplay } from './display';
import { useScenes } from './scenes';

/** Half the view's height around the worst point, over the model's diagonal. */
const CLOSE_UP = 0.2;

/** The point whose values are being read. */
export const useProbe = defineStore('probe', () => {
  const [scenes, display, camera] = [useScenes(), useDisplay(), useCamera()];
  const current = shallowRef<{ scene: SolidScene; reading: Reading; title: string; distance?: number }>();

  function clear(): void {
    current.value = undefined;
  }

  function read(scene: SolidScene, point: SolidPoint, title = 'Picked point'): Reading {
    const reading = scene.read(point);
    current.value = { scene, reading, title };
    void scene.distanceAt(reading.position)?.then((distance) => {
      if (current.value?.reading === reading) current.value = { ...current.value, distance };
    });
    return reading;
  }

  /** Brings the worst point into view: from outside if it lies on the boundary, and else by a cut through it. */
  function jumpToWorst(): void {
    const scene = scenes.solid;
    const worst = scene?.worst.value;
    if (!scene || !worst) return;
    const { position, outwards, patch } = read(scene, worst, 'Worst point, sampled');
    const view = outwards ? lookFrom(camera.current, outwards) : camera.current;
    const normal = towardsEye(view);
    display.hidden = display.hidden.filter((hidden) => hidden !== patch);
    display.explode = 0;
    display.cut = outwards
      ? { ...display.cut, on: false }
      : { on: true, byCells: false, normal, offset: dot(normal, position) };
    camera.move({ ...view, target: position, halfHeight: CLOSE_UP });
  }

  watch(
    () => [scenes.solid, scenes.other],
    (shown) => !shown.includes(current.value?.scene) && clear(),
  );

  return { current, read, clear, jumpToWorst };
});
