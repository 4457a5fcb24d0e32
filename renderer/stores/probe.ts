import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { add, dot, rotate, scale, type Vector } from '../../app/vector';
import { readAt, type Reading } from '../geometry/reading';
import type { SolidPoint } from '../geometry/sampleGrid';
import { isHidden } from '../scenes/markers';
import type { SolidScene } from '../scenes/solidScene';
import { HOME_CAMERA, lookFrom, towardsEye } from '../viewer/camera';
import { useCamera } from './camera';
import { useDisplay } from './display';
import { useScenes } from './scenes';

/** Half the view's height around the worst point, over the model's diagonal. */
const CLOSE_UP = 0.2;

interface Probed {
  scene: SolidScene;
  reading: Reading;
  title: string;
  /** False for a point that a search has found. */
  isClicked: boolean;
  /** In the model's units. */
  distance?: number;
  /** Where the marker is, if not on the solid. */
  onMesh?: Vector;
}

/** The normal, then directions that lean ever further from it. */
function directionsAround(normal: Vector): Vector[] {
  const { right } = lookFrom(HOME_CAMERA, normal);
  const leaning = [0.4, 0.8, 1.1].flatMap((lean) =>
    Array.from({ length: 8 }, (_, turn) => rotate(rotate(normal, right, lean), normal, (turn * Math.PI) / 4)),
  );
  return [normal, ...leaning];
}

/** Whether the surface is seen on all sides of a point, which on an edge may otherwise lie on the outline. */
function isSurrounded(scene: SolidScene, position: Vector, eye: Vector): boolean {
  const [ASIDE, DEEPEST] = [0.004, 0.02];
  const { right, up } = lookFrom(HOME_CAMERA, eye);
  return [right, up]
    .flatMap((axis) => [ASIDE, -ASIDE].map((shift) => add(position, scale(axis, shift))))
    .every((origin) => Math.abs(scene.pick({ origin, direction: scale(eye, -1) })?.depth ?? Infinity) < DEEPEST);
}

/** The point whose values are being read. Its patch is the selected one. */
export const useProbe = defineStore('probe', () => {
  const [scenes, display, camera] = [useScenes(), useDisplay(), useCamera()];
  const current = shallowRef<Probed>();

  function clear(): void {
    current.value = undefined;
  }

  function read(scene: SolidScene, point: SolidPoint, title?: string, known?: Partial<Probed>): Reading {
    const reading = readAt(scene.sampled, point);
    current.value = { scene, reading, title: title ?? 'Picked point', isClicked: !title, ...known };
    if (!known)
      void scene.distanceAt(reading.position)?.then((distance) => {
        if (current.value?.reading === reading) current.value = { ...current.value, distance };
      });
    return reading;
  }

  /** From outside where the solid leaves a line of sight, and else by a cut through the point. */
  function bringIntoView(scene: SolidScene, { position, outwards, patch }: Reading): void {
    display.hidden = display.hidden.filter((hidden) => hidden !== patch);
    display.explode = 0;
    display.cut.on = false;
    const clearViews = outwards ? directionsAround(outwards).filter((eye) => !isHidden(scene, position, eye)) : [];
    const clearView = clearViews.find((eye) => isSurrounded(scene, position, eye)) ?? clearViews.at(0);
    const eye = clearView ?? outwards;
    const view = eye ? lookFrom(camera.current, eye) : camera.current;
    const normal = towardsEye(view);
    if (!clearView) display.cut = { on: true, byCells: false, normal, offset: dot(normal, position) };
    camera.move({ ...view, target: position, halfHeight: CLOSE_UP });
  }

  function jumpToWorst(): void {
    const scene = scenes.solid;
    const worst = scene?.worst.value;
    if (!scene || !worst) return;
    // The report looks from the mesh too, and on a finer grid, so its distance stands.
    const { distance, position, isOnMesh } = (scenes.measure === 'distance' && scene.subject.farthest) || {};
    const known = position && { distance, onMesh: isOnMesh ? position : undefined };
    if (known?.onMesh) display.inputMesh = true;
    bringIntoView(scene, read(scene, worst, 'Worst point, sampled', known));
  }

  /** Selects a patch, by the point where its scaled Jacobian is least. */
  function selectPatch(scene: SolidScene, patch: number): Reading {
    return read(scene, { patch, parameters: scene.sampled.patches[patch].worst }, 'Worst point of the patch');
  }

  watch(
    () => [scenes.solid, scenes.other],
    (shown) => !shown.includes(current.value?.scene) && clear(),
  );

  return { current, read, clear, jumpToWorst, selectPatch, bringIntoView };
});
