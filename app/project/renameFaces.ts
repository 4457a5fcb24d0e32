import { DEFAULT_FACE_NAMES } from '../spline/layout';
import { withFaceNames, type Solid } from '../spline/solid';
import type { Polycube, SegmentResult, Snapshots } from '../stages/snapshots';

type Rename = (solid: Solid) => Solid;

/** Whether these names tell a polycube's boundaries apart, as they must for `renameFaces` to find them. */
export const areDistinct = (names: readonly string[] = DEFAULT_FACE_NAMES): boolean =>
  new Set(names).size === names.length && !names.some((name) => /^cavity\d+$/.test(name));

const renamePolycube = ({ candidate, untangled, trial }: Polycube, rename: Rename): Polycube => ({
  candidate: { ...candidate, reference: rename(candidate.reference) },
  ...(untangled && { untangled: rename(untangled) }),
  ...(trial && { trial: { ...trial, solid: rename(trial.solid) } }),
});

function renameSegment(segment: SegmentResult, faceNames: string[], byName: Rename): SegmentResult {
  const { segmentation, trial, finerTrial, polycubes } = segment;
  return {
    ...segment,
    ...(segmentation && { segmentation: { ...segmentation, faceNames } }),
    ...(trial && { trial: withFaceNames(trial, faceNames) }),
    ...(finerTrial && { finerTrial: withFaceNames(finerTrial, faceNames) }),
    ...(polycubes && { polycubes: polycubes.map((polycube) => renamePolycube(polycube, byName)) }),
  };
}

/**
 * A run's snapshots under new face names. A pillow's boundaries are known by place, and a polycube's by name.
 * @param oldNames those that the run was given
 */
export function renameFaces(
  snapshots: Partial<Snapshots>,
  faceNames: string[],
  oldNames: readonly string[] = DEFAULT_FACE_NAMES,
): Partial<Snapshots> {
  const { segment, parameterize, pillow, ...solids } = snapshots;
  const byName: Rename = (solid) => ({
    ...solid,
    boundaries: solid.boundaries.map(({ name, sides }) => ({ name: faceNames[oldNames.indexOf(name)] ?? name, sides })),
  });
  const rename: Rename = segment?.chosenPolycube === undefined ? (solid) => withFaceNames(solid, faceNames) : byName;
  return {
    ...(segment && { segment: renameSegment(segment, faceNames, byName) }),
    ...(parameterize && { parameterize }),
    ...(pillow && { pillow: { ...pillow, layout: withFaceNames(pillow.layout, faceNames) } }),
    ...Object.fromEntries(Object.entries<Solid>(solids).map(([stage, solid]) => [stage, rename(solid)])),
  };
}
