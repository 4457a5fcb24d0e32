import type { LoosePatch } from '../../app/spline/assemble';
import { grevilleOf, pointCount, uniformKnots, type KnotVector } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { PatchCells } from '../../app/validity/cells';
import type { BernsteinKernel } from '../../app/validity/kernel';
import { spanTable, SpanTable } from '../../app/validity/spanTable';
import { perAxis, pointAt, type Triple, type Vector } from '../../app/vector';

/** Seeded numbers in [0, 1). */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Knots on [0, 1] with Bézier ends. */
export const clampedKnots = (degree: number, inner: number[] = []): KnotVector => ({
  degree,
  knots: Float64Array.from([...Array(degree + 1).fill(0), ...inner, ...Array(degree + 1).fill(1)]),
});

/** Uneven knots, some repeated, with Bézier ends or without. */
export function randomKnots(degree: number, random: () => number): KnotVector {
  const inner = Array.from({ length: Math.floor(3 * random()) }, () => 0.01 + 0.98 * random() ** 3)
    .sort((a, b) => a - b)
    .flatMap((knot) => Array(1 + Math.floor(degree * random() ** 3)).fill(knot));
  const vector = clampedKnots(degree, inner);
  if (random() < 0.25)
    for (let i = 1; i <= degree; i++) {
      vector.knots[degree - i] = vector.knots[degree - i + 1] - 0.1 - random();
      vector.knots[vector.knots.length - 1 - degree + i] = vector.knots.at(i - degree - 2)! + 0.1 + random();
    }
  return vector;
}

/** One patch whose control points are the images of their Greville abscissae. */
export function patchSolid(knotVectors: Triple<KnotVector>, place: (at: Vector, index: Vector) => Vector): Solid {
  const [us, vs, ws] = knotVectors.map((vector) => [...grevilleOf(vector)]);
  const points = ws.flatMap((w, k) => vs.flatMap((v, j) => us.flatMap((u, i) => place([u, v, w], [i, j, k]))));
  const total = knotVectors.reduce((product, vector) => product * pointCount(vector), 1);
  return {
    points: Float64Array.from(points),
    knotVectors,
    patches: [{ knotClasses: [0, 1, 2], pointIds: Uint32Array.from({ length: total }, (_, id) => id) }],
    interfaces: [],
    boundaries: [],
  };
}

/** A sheared box with every control point shaken by up to `noise` of the shortest leg beside it. */
export function shakenPatch(degrees: Triple<number>, noise: number, random: () => number): Solid {
  const knotVectors = degrees.map((degree) => randomKnots(degree, random)) as Triple<KnotVector>;
  const grevilles = knotVectors.map(grevilleOf);
  return patchSolid(knotVectors, (at, index) => {
    const [x, y, z] = at.map((value, axis) => {
      const legs = [-1, 1].map((step) => Math.abs((grevilles[axis][index[axis] + step] ?? Infinity) - value));
      return value + noise * Math.min(...legs) * (random() - 0.5);
    });
    return [x + 0.3 * y + 5, 2 * y - 0.4 * z - 7, 0.5 * z + 0.2 * x];
  });
}

/** Puts a cell of patch 0 into a kernel. @returns its span in each knot vector */
export function loadCell(kernel: BernsteinKernel, solid: Solid, cell = 0): Triple<number> {
  const cells = new PatchCells(solid, 0);
  const indices = cells.indicesOf(cell % cells.count);
  const spans = perAxis((axis) => cells.spans[axis][indices[axis]]);
  cells.gather(solid.points, ...indices, kernel.net);
  spans.forEach((span, axis) => kernel.spans.set(spanTable(solid.knotVectors[axis], span), axis * SpanTable.length));
  return spans;
}

/** A pillow on the cube [-1, 1]^3 with `count` control points along each knot class, carried by `warp`. */
export function warpedPillow(count: number, warp: (point: Vector) => Vector = (point) => point, radial = count): Solid {
  const solid = layoutSolid(pillowLayout(0.5), [count, count, count, radial].map(uniformKnots));
  const cube = solid.points.map((value) => 2 * value - 1);
  for (let point = 0; 3 * point < cube.length; point++) solid.points.set(warp(pointAt(cube, point)), 3 * point);
  return solid;
}

export const bulge = ([x, y, z]: Vector): Vector => [
  x + 0.2 * Math.sin(2 * y + z),
  y * (1 - 0.15 * z * z) + 0.1 * Math.cos(3 * x),
  1.5 * z + 0.3 * x * y,
];

/** The same control points with random weights, which differ by up to `ratio`. */
export function withRandomWeights(solid: Solid, ratio: number, random: () => number): Solid {
  const weights = Float64Array.from({ length: solid.points.length / 3 }, () => ratio ** random());
  const patches = solid.patches.map((patch) => ({
    ...patch,
    weights: Float64Array.from(patch.pointIds, (id) => weights[id]),
  }));
  return { ...solid, patches };
}

/** Quarters of a pipe with radii 1 and 2 and length 3, each of volume 9 pi / 4. Each has its own factor in its weights. */
export function pipeQuarters(count: number, factors = [1, 2, 0.3, 1]): LoosePatch[] {
  return Array.from({ length: count }, (_, quarter) => {
    const knotVectors: Triple<KnotVector> = [clampedKnots(1, [0.3]), clampedKnots(2), clampedKnots(1)];
    const { points } = patchSolid(knotVectors, ([u, , w], [, j]) => {
      const angle = ((2 * quarter + j) * Math.PI) / 4;
      const radius = (1 + u) * (j === 1 ? Math.SQRT2 : 1);
      return [radius * Math.cos(angle), radius * Math.sin(angle), 3 * w];
    });
    const weights = new Float64Array(18).map(
      (_, at) => factors[quarter] * (Math.floor(at / 3) % 3 === 1 ? Math.SQRT1_2 : 1),
    );
    return { knotVectors, points, weights };
  });
}
