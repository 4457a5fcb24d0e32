import { FACES } from '../layout/pillow/cube';
import type { Segmentation } from '../layout/pillow/faces';
import { DEFAULT_FACE_NAMES } from '../spline/layout';

/** Every way to give each of `count` things another of the faces. */
const assignments = (count: number): number[][] =>
  count === 0
    ? [[]]
    : assignments(count - 1).flatMap((taken) =>
        FACES.filter((face) => !taken.includes(face)).map((face) => [...taken, face]),
      );

/** The faces whose names are not the default ones. */
export const namedFaces = (faceNames: readonly string[] = []): number[] =>
  [...faceNames.keys()].filter((face) => faceNames[face] !== DEFAULT_FACE_NAMES[face]);

/**
 * Names for the faces of `to`, such that each name given on `from` goes to the face that lies most nearly in its place.
 * @param areas per triangle of the body's boundary. A segmentation's first triangles are those, or parts of them.
 */
export function carryNames(from: Segmentation, to: Segmentation, areas: Float64Array): string[] {
  const overlap = FACES.map(() => FACES.map(() => 0));
  areas.forEach((area, triangle) => (overlap[from.triangleFaces[triangle]][to.triangleFaces[triangle]] += area));
  const named = namedFaces(from.faceNames);
  // By the share of each named face, so that a large one does not take a small one's place.
  const shares = named.map((face) => overlap[face].map((area) => area / (overlap[face].reduce((a, b) => a + b) || 1)));
  const merit = (targets: number[]): number => targets.reduce((sum, target, at) => sum + shares[at][target], 0);
  const best = assignments(named.length).reduce((a, b) => (merit(b) > merit(a) ? b : a));

  const names = FACES.map((face): string | undefined => from.faceNames[named[best.indexOf(face)]]);
  const unused = (): string => DEFAULT_FACE_NAMES.find((name) => !names.includes(name))!;
  for (const face of FACES) if (!names.includes(DEFAULT_FACE_NAMES[face])) names[face] ??= DEFAULT_FACE_NAMES[face];
  return FACES.map((face) => (names[face] ??= unused()));
}
