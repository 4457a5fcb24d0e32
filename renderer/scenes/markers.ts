import { add, dot, subtract } from '../../app/vector';
import { project, rayThrough, towardsEye, type Camera, type ViewSize } from '../viewer/camera';
import type { Marker, PlacedMarker } from '../viewer/picture';
import type { SolidScene } from './solidScene';

/** How far the drawn surface may lie in front of a point that is on the true one. */
const SURFACE_SLACK = 0.005;
const LEAST_FACING = 0.25;

/** Markers are drawn over everything, so a fold that lies deeper than the surface says so. */
export function placeMarkers(markers: Marker[], camera: Camera, size: ViewSize, solid?: SolidScene): PlacedMarker[] {
  return markers
    .filter(({ normal }) => !normal || dot(normal, towardsEye(camera)) > LEAST_FACING)
    .map(({ position, patch, label, tone }) => {
      const moved = solid && patch !== undefined ? add(position, solid.offsetOf(patch)) : position;
      const at = project(camera, size, moved);
      const ray = rayThrough(camera, size, at);
      const hit = tone === 'danger' ? solid?.pick(ray) : undefined;
      const isHidden = hit && hit.depth < dot(subtract(moved, ray.origin), ray.direction) - SURFACE_SLACK;
      return { at, label: isHidden ? `${label}, hidden` : label, tone };
    });
}
