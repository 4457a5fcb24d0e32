import { dot, scale, type Vector } from '../../app/vector';
import { project, towardsEye, type Camera, type ViewSize } from '../viewer/camera';
import type { Marker, PlacedMarker } from '../viewer/picture';
import type { SolidScene } from './solidScene';

/** How far the drawn surface may lie in front of a point that is on the true one. */
const SURFACE_SLACK = 0.005;
const LEAST_FACING = 0.25;

/** Whether some of the solid lies between a place and an eye in the direction given. */
export function isHidden(solid: SolidScene, position: Vector, eye: Vector): boolean {
  const hit = solid.pick({ origin: position, direction: scale(eye, -1) });
  return hit !== undefined && hit.depth < -SURFACE_SLACK;
}

/** Markers are drawn over everything, so one that lies deeper than the surface says so. */
export function placeMarkers(markers: Marker[], camera: Camera, size: ViewSize, solid?: SolidScene): PlacedMarker[] {
  const eye = towardsEye(camera);
  return markers
    .filter(({ normal }) => !normal || dot(normal, eye) > LEAST_FACING)
    .map(({ position, point, label, tone }) => {
      const place = solid && point ? solid.placeOf(point) : position;
      const words = [label, solid && point && isHidden(solid, place, eye) && 'hidden'];
      return { at: project(camera, size, place), label: words.filter(Boolean).join(', '), tone };
    });
}
