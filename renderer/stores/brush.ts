import { defineStore } from 'pinia';
import { pickMesh, type Hit } from '../geometry/pick';
import { brushFrom } from '../geometry/selection';
import type { RegionsScene } from '../scenes/regionsScene';
import { lengthPerPixel, rayThrough, type ScreenPoint } from '../viewer/camera';
import { followDrag } from '../viewer/gestures';
import { useBoundaries } from './boundaries';
import { useCamera } from './camera';

/** Paints regions with the pointer. */
export const useBrush = defineStore('brush', () => {
  const [boundaries, camera] = [useBoundaries(), useCamera()];

  const hitAt = (scene: RegionsScene, at: ScreenPoint): Hit | undefined =>
    pickMesh(scene.shape.triangleMesh, rayThrough(camera.current, camera.size, at));

  function dab(scene: RegionsScene, at: ScreenPoint): number[] {
    const hit = hitAt(scene, at);
    return hit ? brushFrom(scene.shape, hit.triangle, hit.position, boundaries.brushRadius) : [];
  }

  /** One use of the present tool, by a click or by the keyboard. */
  function click(scene: RegionsScene, at: ScreenPoint): void {
    if (boundaries.tool !== 'brush') return boundaries.click(scene, hitAt(scene, at)?.triangle);
    const triangles = dab(scene, at);
    if (triangles.length > 0) void boundaries.apply(triangles);
  }

  /** Begins a stroke, unless the press is beside the model and so turns it. @returns whether it did */
  function press(scene: RegionsScene, event: PointerEvent): boolean {
    if (boundaries.tool !== 'brush' || event.button !== 0 || event.shiftKey) return false;
    const start: ScreenPoint = [event.offsetX, event.offsetY];
    const painted = new Set(dab(scene, start));
    if (painted.size === 0) return false;
    const show = (): void => void (scene.stroke.value = { triangles: [...painted], colour: boundaries.strokeColour });
    let [x, y] = start;
    const moveBy = ([dx, dy]: ScreenPoint): void => {
      // A quick hand leaves gaps between the pointer's events, which dabs half a radius apart fill.
      const [toX, toY] = [start[0] + dx, start[1] + dy];
      const dabs = Math.ceil(
        (2 * Math.hypot(toX - x, toY - y) * lengthPerPixel(camera.current, camera.size)) / boundaries.brushRadius,
      );
      for (let step = 1; step <= dabs; step++)
        for (const triangle of dab(scene, [x + ((toX - x) * step) / dabs, y + ((toY - y) * step) / dabs]))
          painted.add(triangle);
      [x, y] = [toX, toY];
      show();
    };
    show();
    followDrag(event, moveBy, () => void boundaries.apply([...painted]).then(() => (scene.stroke.value = undefined)));
    return true;
  }

  return { click, press };
});
