import { exportSolid, type ExportOptions } from '../../app/formats/solid/exportSolid';
import type { ExportFormatId } from '../../app/formats/solid/formats';
import { assembleSolid, type LoosePatch } from '../../app/spline/assemble';
import { patchEvaluator } from '../../app/spline/evaluate';
import { breaksOf, knotsFromBreaks, type KnotVector } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { countsOf, knotsOf, type Solid } from '../../app/spline/solid';
import { cross, dot, perAxis, pointAt, type Vector } from '../../app/vector';

/** 5, 6, 7 and 8 control points, and no symmetry: a reader that mirrors or exchanges knots gets another solid. */
const LOPSIDED_BREAKS = [
  [0, 0.3, 1],
  [0, 0.2, 0.45, 1],
  [0, 0.4, 0.7, 0.85, 1],
  [0, 0.1, 0.25, 0.5, 0.65, 1],
];

export const bend = ([x, y, z]: Vector): Vector => [
  2 * x + 0.3 * Math.sin(2 * y + z) - 1,
  1.5 * y + 0.2 * Math.sin(3 * x * z) + 3,
  z + 0.25 * Math.cos(2 * x - y) - 0.5,
];

export function moved(solid: Solid, move: (point: Vector) => Vector): Solid {
  const points = Array.from({ length: solid.points.length / 3 }, (_, id) => move(pointAt(solid.points, id)));
  return { ...solid, points: Float64Array.from(points.flat()) };
}

export const lopsidedSolid = (faceNames?: string[], breaks = LOPSIDED_BREAKS) =>
  moved(layoutSolid(pillowLayout(0.4, faceNames), breaks.map(knotsFromBreaks)), bend);

/** The same body with each patch turned one of the cube's 24 ways, so that interfaces swap and reverse their axes. */
export function turned(solid: Solid, random: () => number): Solid {
  const newSides: number[][] = [];
  const patches = solid.patches.map(({ pointIds }, patch): LoosePatch => {
    const [shift, step] = [Math.floor(3 * random()), random() < 0.5 ? 1 : 2];
    const oldAxes = perAxis((axis) => (shift + step * axis) % 3);
    const flips = perAxis(() => random() < 0.5);
    flips[2] = (flips[0] !== flips[1]) !== (step === 2);
    newSides.push(
      oldAxes.flatMap((_, old) => [0, 1].map((end) => 2 * oldAxes.indexOf(old) + (end ^ +flips[oldAxes.indexOf(old)]))),
    );
    const old = countsOf(solid, patch);
    const strides = [1, old[0], old[0] * old[1]];
    const [us, vs, ws] = oldAxes.map((from, axis) =>
      Array.from({ length: old[from] }, (_, at) => strides[from] * (flips[axis] ? old[from] - 1 - at : at)),
    );
    const points = ws.flatMap((w) => vs.flatMap((v) => us.flatMap((u) => pointAt(solid.points, pointIds[u + v + w]))));
    const knotVectors = perAxis((axis) => {
      const { degree, knots } = knotsOf(solid, patch)[oldAxes[axis]];
      return { degree, knots: flips[axis] ? knots.map((knot) => 1 - knot).reverse() : knots };
    });
    return { knotVectors, points: Float64Array.from(points) };
  });
  const boundaries = solid.boundaries.map(({ name, sides }) => ({
    name,
    sides: sides.map(({ patch, side }) => ({ patch, side: newSides[patch][side] })),
  }));
  return assembleSolid(patches, boundaries);
}

/** What a solid is, apart from how its points and knot classes are numbered. */
export const contentOf = (solid: Solid) =>
  solid.patches.map(({ pointIds }, patch) => ({
    knots: knotsOf(solid, patch).map(({ degree, knots }) => `${degree}: ${knots.join()}`),
    points: Array.from(pointIds, (id) => pointAt(solid.points, id)).join(),
    weights: solid.patches[patch].weights?.join(),
  }));

const GAUSS_RULE = [
  [0, 128 / 225],
  ...[-1, 1].flatMap((side) =>
    [-1, 1].map((outer) => [
      (side * Math.sqrt(5 + outer * 2 * Math.sqrt(10 / 7))) / 3,
      (322 - outer * 13 * Math.sqrt(70)) / 900,
    ]),
  ),
];

/** Per span, five Gauss points and their weights. They integrate a cubic solid's det J exactly. */
const gaussSpans = (vector: KnotVector) =>
  breaksOf(vector).flatMap((end, at, breaks) => {
    const half = (end - breaks[at - 1]) / 2;
    return at === 0 ? [] : [GAUSS_RULE.map(([t, weight]) => [end - half + half * t, half * weight])];
  });

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const cellVolumes = (solid: Solid) =>
  solid.patches.flatMap((_, patch) => {
    const evaluate = patchEvaluator(solid, patch);
    const volumeOf = (us: number[][], vs: number[][], ws: number[][]) => {
      let volume = 0;
      for (const [w, c] of ws)
        for (const [v, b] of vs)
          for (const [u, a] of us) {
            const jet = evaluate(u, v, w);
            volume += a * b * c * dot(pointAt(jet, 1), cross(pointAt(jet, 2), pointAt(jet, 3)));
          }
      return volume;
    };
    const [alongU, alongV, alongW] = knotsOf(solid, patch).map(gaussSpans);
    return alongW.flatMap((ws) => alongV.flatMap((vs) => alongU.map((us) => volumeOf(us, vs, ws))));
  });

export const exactVolume = (solid: Solid) => sum(cellVolumes(solid));

/** Per boundary, the integral of x · n / 3: the signed volume of the cone from the origin. */
export const boundaryCones = (solid: Solid) =>
  solid.boundaries.map(({ sides }) => {
    let cone = 0;
    for (const { patch, side } of sides) {
      const evaluate = patchEvaluator(solid, patch);
      const [us, vs, ws] = knotsOf(solid, patch).map((vector, axis) =>
        axis === side >> 1 ? [side & 1 ? [vector.knots.at(-1)!, 1] : [vector.knots[0], -1]] : gaussSpans(vector).flat(),
      );
      for (const [w, c] of ws)
        for (const [v, b] of vs)
          for (const [u, a] of us) {
            const jet = evaluate(u, v, w);
            const [first, second] = [1, 2].map((step) => pointAt(jet, 1 + (((side >> 1) + step) % 3)));
            cone += (a * b * c * dot(pointAt(jet, 0), cross(first, second))) / 3;
          }
    }
    return cone;
  });

/** The largest difference between two lists, over the largest value. */
export function relativeGap(found: number[], expected: number[]) {
  if (found.length !== expected.length) return Infinity;
  const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(found.map((value, at) => value - expected[at])) / largest(expected);
}

/** An export's files as text, and its warnings. */
export function exported(solid: Solid, format: ExportFormatId, options?: ExportOptions) {
  const warnings: string[] = [];
  const files = exportSolid(solid, format, { ...options, onWarning: (message) => warnings.push(message) });
  return { files, texts: files.map(({ bytes }) => new TextDecoder().decode(bytes)), warnings };
}

export const exportedText = (solid: Solid, format: ExportFormatId, options?: ExportOptions, file = 0) =>
  new TextDecoder().decode(exportSolid(solid, format, options)[file].bytes);

export const AWKWARD_NAMES = [
  'a <b> & "c"',
  '# not a comment',
  "*NODE, x='1'",
  'Fläche 面 🦴',
  'two\nlines',
  '$EndPhysicalNames',
];

/** xyz of one point in each cell of each patch. */
export const probesOf = (solid: Solid) =>
  solid.patches.flatMap((_, patch) => {
    const evaluate = patchEvaluator(solid, patch);
    const [us, vs, ws] = knotsOf(solid, patch)
      .map(breaksOf)
      .map((breaks, axis) => breaks.slice(1).map((end, at) => breaks[at] + [0.2, 0.7, 0.4][axis] * (end - breaks[at])));
    return ws.flatMap((w) => vs.flatMap((v) => us.flatMap((u) => pointAt(evaluate(u, v, w), 0))));
  });
