import { areaVectors } from '../mesh/measures';
import type { Surface } from '../mesh/mesh';
import { indexSurface, type IndexedSurface, type SearchSpace } from '../mesh/packetTree';
import type { Constraints } from './constraints';

/** Floats per sample of the surface: xyz, its normal, and its share of the area. */
export const TARGET_SAMPLE_SIZE = 7;

/** The surface that a solid's boundary is fitted to. */
export interface Target {
  surface: IndexedSurface;
  /** Per triangle, its unit normal. */
  normals: Float64Array;
  /** The triangles' areas, summed in order. */
  runningAreas: Float64Array;
  /** Samples with no area at the vertices where the surface bends most, the sharpest first. */
  tips: Float32Array;
  constraints: Constraints;
}

const MOST_TIPS = 4000;
/** The multiples of these, modulo 1, fill a square evenly. They are powers of the plastic number. */
export const EVEN_STEPS = [0.7548776662, 0.569840291];

function targetOf(space: SearchSpace, surface: Surface, constraints: Constraints): Target {
  const normals = areaVectors(surface);
  const runningAreas = new Float64Array(normals.length / 3);
  for (let at = 0, sum = 0; at < normals.length; at += 3) {
    const size = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    runningAreas[at / 3] = sum += size / 2;
    for (let axis = at; axis < at + 3; axis++) normals[axis] /= size || 1;
  }
  const arrays = space.arena.copy({ normals, runningAreas, tips: tipsOf(surface, normals), constraints });
  return { surface: indexSurface(space, surface), ...arrays };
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

/** `count` samples spread evenly by area, then a quarter as many tips, which guard the largest distance, then the creases. */
export function samplesOnTarget(
  { surface, normals, runningAreas, tips, constraints }: Target,
  count: number,
): Float32Array {
  const chosenTips = tips.subarray(0, TARGET_SAMPLE_SIZE * (count >> 2));
  const creases = creaseCount(constraints);
  const targetSamples = new Float32Array(TARGET_SAMPLE_SIZE * (count + creases) + chosenTips.length);
  const [area, { positions, triangles }] = [runningAreas.at(-1)!, surface];
  for (let sample = 0, triangle = 0; sample < count; sample++) {
    const reached = (area * (sample + 0.5)) / count;
    while (runningAreas[triangle] < reached) triangle++;
    // An additive recurrence spreads the samples of one large triangle evenly too.
    let [u, v] = [(0.33 + sample * EVEN_STEPS[0]) % 1, (0.33 + sample * EVEN_STEPS[1]) % 1];
    if (u + v > 1) [u, v] = [1 - u, 1 - v];
    const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      targetSamples[TARGET_SAMPLE_SIZE * sample + axis] =
        (1 - u - v) * positions[a + axis] + u * positions[b + axis] + v * positions[c + axis];
      targetSamples[TARGET_SAMPLE_SIZE * sample + 3 + axis] = normals[3 * triangle + axis];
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
  space: SearchSpace,
  surface: Surface,
  constraints: Constraints,
  work: (target: Target) => T,
): T => space.arena.scoped(() => work(targetOf(space, surface, constraints)));
