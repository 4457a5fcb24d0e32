import type { Surface } from '../mesh/mesh';
import { buildTriangleTree, type TriangleTree } from '../mesh/triangleTree';
import { Arena } from './arena';
import type { Constraints } from './constraints';

/** Floats per sample of the surface: xyz, its normal, and its share of the area. */
export const TARGET_SAMPLE_SIZE = 7;

/** The surface that a solid's boundary is fitted to. */
export interface Target {
  tree: TriangleTree;
  /** The triangles' areas, summed in order. */
  runningAreas: Float64Array;
  /** Samples with no area at the vertices where the surface bends most, the sharpest first. */
  tips: Float32Array;
  constraints: Constraints;
}

const MOST_TIPS = 4000;

function targetOf(surface: Surface, constraints: Constraints): Target {
  const tree = buildTriangleTree(surface);
  const { positions: p, triangles } = surface;
  const runningAreas = new Float64Array(triangles.length / 3);
  for (let at = 0, sum = 0; at < triangles.length; at += 3) {
    let [uu, uv, vv] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const u = p[3 * triangles[at + 1] + axis] - p[3 * triangles[at] + axis];
      const v = p[3 * triangles[at + 2] + axis] - p[3 * triangles[at] + axis];
      uu += u * u;
      uv += u * v;
      vv += v * v;
    }
    runningAreas[at / 3] = sum += Math.sqrt(Math.max(0, uu * vv - uv * uv)) / 2;
  }
  return { tree, runningAreas, tips: tipsOf(surface, tree.normals), constraints };
}

function tipsOf({ positions, triangles }: Surface, normals: Float64Array): Float32Array {
  const means = new Float64Array(positions.length);
  const valences = new Uint32Array(positions.length / 3);
  for (let at = 0; at < triangles.length; at++) {
    valences[triangles[at]]++;
    for (let axis = 0; axis < 3; axis++) means[3 * triangles[at] + axis] += normals[at - (at % 3) + axis];
  }
  // Normals that disagree have a short mean.
  const flatness = new Float64Array(valences.length).map(
    (_, vertex) =>
      Math.sqrt(means[3 * vertex] ** 2 + means[3 * vertex + 1] ** 2 + means[3 * vertex + 2] ** 2) / valences[vertex],
  );
  const cut = flatness.slice().sort()[MOST_TIPS] ?? Infinity;
  const vertices = [...valences.keys()]
    .filter((vertex) => flatness[vertex] < cut)
    .sort((a, b) => flatness[a] - flatness[b]);
  const tips = new Float32Array(TARGET_SAMPLE_SIZE * vertices.length);
  vertices.forEach((vertex, tip) => {
    for (let axis = 0; axis < 3; axis++) {
      tips[TARGET_SAMPLE_SIZE * tip + axis] = positions[3 * vertex + axis];
      tips[TARGET_SAMPLE_SIZE * tip + 3 + axis] = means[3 * vertex + axis] / valences[vertex];
    }
  });
  return tips;
}

export const creaseCount = ({ creases }: Constraints): number => (creases?.length ?? 0) / 6;

/** `count` samples spread evenly by area, then an eighth as many tips, which guard the largest distance, then the creases. */
export function samplesOnTarget({ tree, runningAreas, tips, constraints }: Target, count: number): Float32Array {
  const chosenTips = tips.subarray(0, TARGET_SAMPLE_SIZE * (count >> 3));
  const creases = creaseCount(constraints);
  const targetSamples = new Float32Array(TARGET_SAMPLE_SIZE * (count + creases) + chosenTips.length);
  const [area, slotSize] = [runningAreas.at(-1)!, tree.slots.length / runningAreas.length];
  for (let sample = 0, triangle = 0; sample < count; sample++) {
    const reached = (area * (sample + 0.5)) / count;
    while (runningAreas[triangle] < reached) triangle++;
    // An additive recurrence spreads the samples of one large triangle evenly too.
    let [u, v] = [(0.33 + sample * 0.7548776662) % 1, (0.33 + sample * 0.569840291) % 1];
    if (u + v > 1) [u, v] = [1 - u, 1 - v];
    const slot = slotSize * tree.slotOfTriangle[triangle];
    for (let axis = 0, at = slot; axis < 3; axis++, at++) {
      targetSamples[TARGET_SAMPLE_SIZE * sample + axis] =
        (1 - u - v) * tree.slots[at] + u * tree.slots[at + 3] + v * tree.slots[at + 6];
      targetSamples[TARGET_SAMPLE_SIZE * sample + 3 + axis] = tree.normals[3 * triangle + axis];
    }
    targetSamples[TARGET_SAMPLE_SIZE * sample + 6] = 1 / count;
  }
  targetSamples.set(chosenTips, TARGET_SAMPLE_SIZE * count);
  for (let at = 0; at < creases; at++)
    targetSamples.set(
      constraints.creases!.subarray(6 * at, 6 * at + 6),
      TARGET_SAMPLE_SIZE * (count + at) + chosenTips.length,
    );
  return targetSamples;
}

/** Lends `work` a target in an arena. */
export const withTarget = <T>(
  arena: Arena,
  surface: Surface,
  constraints: Constraints,
  work: (target: Target) => T,
): T => arena.scoped(() => work(arena.copy(targetOf(surface, constraints))));
