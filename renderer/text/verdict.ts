import { isLive, type ProjectState, type RunState } from '../../app/contract/state';
import type { CheckReport, FitReport, SolidReport } from '../../app/stages/report';
import { counted, formatCount } from '../../app/words';
import { stageTitle } from './stages';

export interface Verdict {
  tone: 'good' | 'warning' | 'danger' | 'neutral' | 'busy';
  title: string;
  text: string;
}

export const isFitReport = (report: CheckReport): report is FitReport => 'method' in report;

export function verdictOfReport(report: CheckReport & Partial<SolidReport>): Verdict {
  const { verdict, cells, patches, warnings = [] } = report;
  // The page lists patches from 0, and the user mends them in the file.
  const inverted = report.leftHandedPatches.map((patch) => {
    const label = report.patchLabels?.[patch] ?? `${patch}`;
    return label === `${patch}` ? label : `${label} in the file (${patch} here)`;
  });
  if (verdict === 'undecided') {
    const text = `det J is too near zero to decide in ${formatCount(report.undecidedCells)} of ${counted(cells, 'cell')}.`;
    return { tone: 'warning', title: 'Not proved', text };
  }
  if (inverted.length > 0) {
    const which =
      inverted.length === patches
        ? 'every patch'
        : `${inverted.length > 1 ? 'patches' : 'patch'} ${inverted.join(', ')}`;
    return {
      tone: 'danger',
      title: 'Not valid: left-handed',
      text: `det J is negative in all or most of ${which}. Reverse one parameter direction.`,
    };
  }
  if (verdict === 'disproved') {
    const text = `det J is zero or negative in ${formatCount(report.disprovedCells)} of ${counted(cells, 'cell')}.`;
    return { tone: 'danger', title: 'Not valid: folded', text };
  }
  const text = 'det J is positive at every point.';
  if (report.conforming === false) return { tone: 'danger', title: 'Not valid: not conforming', text: warnings[0] };
  if (!isFitReport(report))
    return warnings.length > 0
      ? { tone: 'warning', title: 'Jacobian proved', text: [text, ...warnings].join(' ') }
      : { tone: 'good', title: 'Proved valid', text };
  if (report.selfCrossings > 0)
    return { tone: 'warning', title: 'Jacobian proved', text: `${text} But the boundary passes through itself.` };
  const caveat =
    [
      report.stopped && ' Stopped early.',
      report.toleranceReached === false && ' The tolerance was not reached.',
      report.minQualityReached === false && ' The least quality was not reached.',
      report.warnings.length > 0 && ` The run has ${counted(report.warnings.length, 'warning')}.`,
    ].find(Boolean) || '';
  return { tone: 'good', title: 'Proved valid', text: text + caveat };
}

export const canResume = ({ state, stages }: RunState): boolean =>
  (state === 'stopped' || state === 'failed') && stages.some(({ hasSnapshot }) => hasSnapshot);

export function verdictOfRun(run: RunState): Verdict {
  const kept = run.solidRevision > 0;
  if (isLive(run)) {
    const stage = run.stages.find(({ state }) => state === 'running')?.stage;
    const title = run.state === 'stopping' ? 'Stopping' : stage ? `Fitting: ${stageTitle(stage)}` : 'Fitting';
    return {
      tone: 'busy',
      title,
      text: kept ? 'A valid solid is in hand, and is being improved.' : 'There is no valid solid yet.',
    };
  }
  if (run.report) return verdictOfReport(run.report);
  if (!canResume(run))
    return { tone: 'danger', title: 'No result', text: run.error ?? 'The run ended in its first stage.' };
  const text = `The finished stages${kept ? ' and the best solid so far' : ''} are kept. Resume the run to get a verdict.`;
  return run.state === 'failed'
    ? { tone: 'danger', title: 'The run failed', text }
    : { tone: 'warning', title: 'Interrupted', text };
}

/** Why a run's boundaries are not the ones that are marked now, if they are not. */
export function outdatedBoundaries({ regions }: ProjectState, run: RunState): string | undefined {
  // Regions that were made by renaming this run's own boundaries are in it already.
  const hasThemAll = run.regionsKey === null && regions.list.every(({ name }) => run.boundaryNames.includes(name));
  if (regions.key === run.regionsKey || hasThemAll) return undefined;
  return `The marked boundaries have changed since ${run.name}. Fit again to use them.`;
}

export const twistedFaces = ({ faces: { isUsed, twist } }: ProjectState): string | undefined =>
  isUsed && twist !== null
    ? `A face is turned by ${Math.round(twist)}° against the opposite one, which shears the cells. Undo, or move the corners.`
    : undefined;

export function verdictOfProject(project: ProjectState, run?: RunState): Verdict {
  if (run) return verdictOfRun(run);
  const [{ model }, twist] = [project, twistedFaces(project)];
  if (twist) return { tone: 'warning', title: 'The corners twist the faces', text: twist };
  if (model.fittable)
    return { tone: 'neutral', title: 'Ready to fit', text: 'Press Fit to make a spline solid of this model.' };
  return { tone: 'danger', title: 'Cannot be fitted', text: model.problems[0]?.cause ?? '' };
}
