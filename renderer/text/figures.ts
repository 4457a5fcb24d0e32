import type { ProjectState, SolidState } from '../../app/contract/state';
import type { CheckReport, FitReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { formatDistance, formatJacobian, formatNumber, formatSeconds, formatShare, formatSize } from './numbers';
import { isFitReport } from './verdict';

export interface FigureGroup {
  title: string;
  /** How the figures were had, or what they are measured in. */
  note?: string;
  rows: [label: string, value: string][];
}

const VERDICTS = { proved: 'Proved', disproved: 'Disproved', undecided: 'Undecided' };

export const METHODS = { refined: 'Pillowfit’s', paper: 'The paper’s' };

const LAYOUTS = { pillow: 'Pillow', multiblock: 'Multiblock', block: 'Block' };

/** Null where the run's method made no such demand. The rows stay, so that two runs line up. */
const demandRows = (label: string, asked: string | null, isReached: boolean | null): FigureGroup['rows'] => [
  [label, asked ?? '–'],
  ['Reached', isReached === null ? '–' : isReached ? 'Yes' : 'No'],
];

const againstInput = (own: number, input: number): string => (own === input ? `${own}` : `${own} (input ${input})`);

const topologyRows = (fit: FitReport): FigureGroup['rows'] => [
  ['Genus', againstInput(fit.genus, fit.inputGenus)],
  ['Shells', againstInput(fit.shells, fit.inputShells)],
];

/** A report's figures, for the panel and the HTML report alike. */
export function figuresOf(report: CheckReport, opened: ProjectState | SolidState): FigureGroup[] {
  const distance = (share: number): string => formatDistance(share, opened);
  const fit = isFitReport(report) ? report : undefined;
  const groups: (FigureGroup | undefined)[] = [
    {
      title: 'Validity',
      note: 'for every point',
      rows: [
        ['det J > 0', VERDICTS[report.verdict]],
        ['Cells', formatCount(report.cells)],
        ['Folded', formatCount(report.disprovedCells)],
        ['Undecided', formatCount(report.undecidedCells)],
      ],
    },
    {
      title: 'Scaled Jacobian',
      note: 'sampled',
      rows: [
        ['Minimum', formatJacobian(report.minScaledJacobian)],
        ...(fit
          ? demandRows(
              'Least quality',
              fit.minQuality === null ? null : formatNumber(fit.minQuality),
              fit.minQualityReached,
            )
          : []),
        ['Mean', formatJacobian(report.meanScaledJacobian)],
        ['Volume ≤ 0.2', formatShare(report.shareUpTo02)],
        ['Volume > 0.5', formatShare(report.shareAbove05)],
      ],
    },
    fit && {
      title: 'Distance to the mesh',
      note: 'sampled',
      rows: [
        ['RMS', distance(fit.rmsError)],
        ['Largest', distance(fit.maxError)],
        ['From the creases', fit.creaseError === null ? '–' : distance(fit.creaseError)],
        ...demandRows('Tolerance', fit.tolerance === null ? null : distance(fit.tolerance), fit.toleranceReached),
        ['Self-crossings', formatCount(fit.selfCrossings)],
      ],
    },
    {
      title: 'Solid',
      rows: [
        ['Control points', formatCount(report.controlPoints)],
        ['Patches', formatCount(report.patches)],
        ['Interfaces', formatCount(report.interfaces)],
        ...(fit ? topologyRows(fit) : []),
        ['Volume', formatSize(report.volume, opened, 3)],
        ['Median seam angle', report.interfaces > 0 ? `${report.medianSeamAngle.toFixed(1)}°` : '–'],
      ],
    },
    fit && {
      title: 'Run',
      rows: [
        ['Method', METHODS[fit.method]],
        ['Layout', LAYOUTS[fit.layout]],
        ['Net', fit.layout === 'multiblock' ? '–' : fit.net.join('×')],
        ['Paper’s error', fit.fittingError === null ? '–' : formatNumber(fit.fittingError)],
        ['Time', formatSeconds(fit.totalSeconds)],
      ],
    },
  ];
  return groups.filter((group) => group !== undefined);
}
