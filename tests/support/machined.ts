import { toBody } from '../../app/mesh/inspect';
import type { Body, Mesh } from '../../app/mesh/mesh';
import { pointAt, type Vector } from '../../app/vector';
import { meshOf } from './shapes';

/**
 * The surface that an anticlockwise polygon of (radius, height) sweeps about the z axis. Segment i has label i + 1.
 * @param stretch multiplies a radius at an angle
 */
export function revolved(
  profile: number[][],
  sides = 48,
  stretch: (radius: number, angle: number) => number = () => 1,
): Mesh {
  const [positions, triangles, labels]: number[][] = [[], [], []];
  const rings = profile.map(([radius, height]) =>
    Array.from({ length: radius ? sides : 1 }, (_, side) => {
      const angle = (2 * Math.PI * side) / sides;
      const reach = radius * stretch(radius, angle);
      return positions.push(reach * Math.cos(angle), reach * Math.sin(angle), height) / 3 - 1;
    }),
  );
  rings.forEach((ring, segment) => {
    const next = rings[(segment + 1) % rings.length];
    for (let side = 0; side < sides; side++) {
      const [a, b, c, d] = [ring, ring, next, next].map((own, at) => own[(side + Number(at % 3 > 0)) % own.length]);
      for (const triangle of [
        [a, b, c],
        [a, c, d],
      ].filter((corners) => new Set(corners).size === 3)) {
        triangles.push(...triangle);
        labels.push(segment + 1);
      }
    }
  });
  return { ...meshOf(positions, [], triangles), triangleLabels: Int32Array.from(labels) };
}

// prettier-ignore
export const cylinder = (height = 2) => revolved([[0, 0], [1, 0], [1, height], [0, height]]);

/** A square plate of side 4 and thickness 0.5, with a bore of radius 0.8. Labels: bottom, rim, top, bore. */
export const plateWithHole = () =>
  // prettier-ignore
  revolved([[0.8, 0], [2, 0], [2, 0.5], [0.8, 0.5]], 64, (radius, angle) =>
    radius < 1 ? 1 : 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))),
  );

/** A body whose triangles are in the first named region that holds their centres. */
export function withRegions(mesh: Mesh, regions: Record<string, (centre: Vector) => boolean>): Body {
  const body = toBody(mesh);
  const triangleLabels = body.triangleLabels.map((_, triangle) => {
    const corners = [0, 1, 2].map((corner) => pointAt(body.positions, body.triangles[3 * triangle + corner]));
    const centre = [0, 1, 2].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / 3, 0)) as Vector;
    return 1 + Object.values(regions).findIndex((holds) => holds(centre));
  });
  const labelNames = Object.fromEntries(Object.keys(regions).map((name, at) => [at + 1, name]));
  return { ...body, triangleLabels, labelNames };
}
