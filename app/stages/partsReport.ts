import { BODY_SEPARATOR } from '../spline/bodies';
import type { CheckReport, FitReport } from './report';

export interface PartReport {
  /** As `--part` takes it. */
  part: number;
  name: string;
  /** The number, from 0, of its first patch in the whole solid. The others follow. */
  firstPatch: number;
  report: FitReport;
}

/** What `fit` says of a solid of several bodies. */
export interface PartsReport extends FitReport {
  parts: PartReport[];
}

/**
 * Each part is measured against its own size, so the distances are those of the part that is worst in each.
 * @param checked the proof and the quality of the whole solid
 */
export function joinReports(parts: PartReport[], checked: CheckReport): Omit<PartsReport, 'warnings' | 'totalSeconds'> {
  const reports = parts.map(({ report }) => report);
  const sum = (figure: (report: FitReport) => number): number =>
    reports.reduce((total, report) => total + figure(report), 0);
  const worst = (figure: (report: FitReport) => number): FitReport =>
    reports.reduce((found, report) => (figure(report) > figure(found) ? report : found));
  const distance = (direction: 'meshToSolid' | 'solidToMesh'): FitReport['meshToSolid'] => ({
    rms: Math.max(...reports.map((report) => report[direction].rms)),
    max: Math.max(...reports.map((report) => report[direction].max)),
  });
  const seconds: FitReport['seconds'] = {};
  for (const stage of reports.flatMap((report) => Object.keys(report.seconds) as (keyof typeof seconds)[]))
    seconds[stage] ??= sum((report) => report.seconds[stage] ?? 0);
  const farthest = worst(({ maxError }) => maxError);
  return {
    ...farthest,
    ...checked,
    layout: 'multiblock',
    net: reports.flatMap(({ net }) => net),
    faces: 'automatic',
    rmsError: worst(({ rmsError }) => rmsError).rmsError,
    meshToSolid: distance('meshToSolid'),
    solidToMesh: distance('solidToMesh'),
    fittingError: worst(({ fittingError }) => fittingError ?? 0).fittingError,
    creaseError: worst(({ creaseError }) => creaseError ?? -1).creaseError,
    boundaryAreas: parts.flatMap(({ name, report }) =>
      report.boundaryAreas.map((boundary) => ({ ...boundary, name: name + BODY_SEPARATOR + boundary.name })),
    ),
    genus: sum(({ genus }) => genus),
    shells: sum(({ shells }) => shells),
    inputGenus: sum(({ inputGenus }) => inputGenus),
    inputShells: sum(({ inputShells }) => inputShells),
    selfCrossings: sum(({ selfCrossings }) => selfCrossings),
    toleranceReached: farthest.toleranceReached && reports.every(({ toleranceReached }) => toleranceReached),
    minQualityReached: farthest.minQualityReached && reports.every(({ minQualityReached }) => minQualityReached),
    stopped: reports.some(({ stopped }) => stopped),
    seconds,
    parts,
  };
}
