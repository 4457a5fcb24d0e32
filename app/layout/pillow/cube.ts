/** One of the cube's twelve edges, from a corner to the next along an axis. Corners are numbered x + 2y + 4z. */
export interface CubeEdge {
  axis: number;
  from: number;
  to: number;
  /** The faces to its left and right, seen from outside. */
  left: number;
  right: number;
}

export const CORNERS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7];
export const FACES: readonly number[] = [0, 1, 2, 3, 4, 5];

export const bitOf = (corner: number, axis: number): number => (corner >> axis) & 1;

/** The axis of the edge that follows the one along `axis`, anticlockwise round a corner seen from outside. */
export const axisAfter = (corner: number, axis: number): number =>
  (axis + (bitOf(corner, 0) ^ bitOf(corner, 1) ^ bitOf(corner, 2) ? 1 : 2)) % 3;

/** Four edges along x, then four along y, then four along z. */
export const CUBE_EDGES: readonly CubeEdge[] = [0, 1, 2].flatMap((axis) =>
  CORNERS.filter((from) => !bitOf(from, axis)).map((from) => {
    const after = axisAfter(from, axis);
    const before = 3 - axis - after;
    const [left, right] = [before, after].map((normal) => 2 * normal + bitOf(from, normal));
    return { axis, from, to: from + (1 << axis), left, right };
  }),
);

export const edgeAtCorner = (corner: number, axis: number): number =>
  CUBE_EDGES.findIndex((edge) => edge.axis === axis && edge.from === (corner & ~(1 << axis)));
