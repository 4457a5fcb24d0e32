import { DEFAULT_FACE_NAMES } from '../spline/layout';
import { withFaceNames, type NamedBoundary, type Solid } from '../spline/solid';
import type { Polycube, Snapshots } from '../stages/snapshots';
import { namedFaces } from './carryNames';
import type { Run } from './project';

type Rename = <T extends { boundaries: NamedBoundary[] }>(owner: T) => T;

/** Whether these names tell a polycube's boundaries apart, as they must for `renameFaces` to find them. */
export const areDistinct = (names: readonly string[] = DEFAULT_FACE_NAMES): boolean =>
  new Set(names).size === names.length && !names.some((name) => /^cavity\d+$/.test(name));

const byName =
  (names: ReadonlyMap<string, string>): Rename =>
  (owner) => ({
    ...owner,
    boundaries: owner.boundaries.map(({ name, sides }) => ({ name: names.get(name) ?? name, sides })),
  });

const renamePolycube = ({ candidate, untangled, trial }: Polycube, rename: Rename): Polycube => ({
  candidate: { ...candidate, reference: rename(candidate.reference) },
  ...(untangled && { untangled: rename(untangled) }),
  ...(trial && { trial: { ...trial, solid: rename(trial.solid) } }),
});

/** A pillow's boundaries are known by place, and take `faceNames`. A polycube's are known by name. */
function renameSnapshots(
  { segment, parameterize, pillow, ...solids }: Partial<Snapshots>,
  faceNames: string[] | undefined,
  names: ReadonlyMap<string, string>,
): Partial<Snapshots> {
  const { segmentation, trial, finerTrial, polycubes, chosenPolycube } = segment ?? {};
  const byPlace: Rename = (owner) => withFaceNames(owner, faceNames ?? []);
  const rename = chosenPolycube === undefined ? byPlace : byName(names);
  return {
    ...(segment && {
      segment: {
        ...segment,
        ...(segmentation && faceNames && { segmentation: { ...segmentation, faceNames } }),
        ...(trial && { trial: byPlace(trial) }),
        ...(finerTrial && { finerTrial: byPlace(finerTrial) }),
        ...(polycubes && { polycubes: polycubes.map((polycube) => renamePolycube(polycube, byName(names))) }),
      },
    }),
    ...(parameterize && { parameterize }),
    ...(pillow && { pillow: { ...pillow, layout: byPlace(pillow.layout) } }),
    ...Object.fromEntries(Object.entries<Solid>(solids).map(([stage, solid]) => [stage, rename(solid)])),
  };
}

/** A run's snapshots under new face names. @param oldNames those that the run was given */
export const renameFaces = (
  snapshots: Partial<Snapshots>,
  faceNames: string[],
  oldNames: readonly string[] = DEFAULT_FACE_NAMES,
): Partial<Snapshots> =>
  renameSnapshots(snapshots, faceNames, new Map(oldNames.map((name, face) => [name, faceNames[face]])));

type Named = Pick<Run, 'settings' | 'snapshots' | 'marking' | 'solid' | 'report'>;

/** A run as if it had been fitted with other names. If any is a region's, the run must have its `marking`. */
export function renameBoundaries<T extends Named>(run: T, names: ReadonlyMap<string, string>): T {
  const { settings, snapshots, marking, solid, report } = run;
  const rename = (name: string): string => names.get(name) ?? name;
  const pillowNames = snapshots.segment?.segmentation?.faceNames;
  // Faces that a file's labels name get their names from the marking.
  const ownNames = settings.faceNames ?? (marking?.names.length ? [] : (pillowNames ?? DEFAULT_FACE_NAMES));
  const faceNames = ownNames.map(rename);
  return {
    ...run,
    settings: {
      ...settings,
      ...(ownNames.some((name) => names.has(name)) && {
        faceNames: namedFaces(faceNames).length > 0 ? faceNames : undefined,
      }),
      ...(settings.namedRegions && {
        namedRegions: settings.namedRegions.map(({ name, labels }) => ({ name: rename(name), labels })),
      }),
    },
    snapshots: renameSnapshots(snapshots, pillowNames?.map(rename), names),
    ...(marking && { marking: { ...marking, names: marking.names.map(rename) } }),
    ...(solid && { solid: byName(names)(solid) }),
    ...(report && {
      report: { ...report, boundaryAreas: report.boundaryAreas.map((own) => ({ ...own, name: rename(own.name) })) },
    }),
  };
}
