import { formatPoint } from '../../app/mesh/problems';
import type { PartReport, PartsReport } from '../../app/stages/partsReport';
import type { CheckReport, FitReport, SolidReport } from '../../app/stages/report';
import type { Proof } from '../../app/validity/proof';
import type { Vector } from '../../app/vector';
import { counted, formatCount } from '../../app/words';
import { table } from './terminal';

const FACES: Record<FitReport['faces'], string> = {
  labels: "from the file's labels",
  automatic: 'found automatically',
  corners: 'from the given corners',
};

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
const small = (value: number): string => value.toExponential(2);
/** With every digit: a fold may be thinner than any rounding. */
const tuple = (vector: Vector): string => `(${vector.join(', ')})`;

/** The verdict in plain words, with the place of a fold. */
export function describeProof(proof: Proof & { patchLabels?: string[] }): string {
  const { verdict, witness } = proof;
  const label = (patch: number): string => proof.patchLabels?.[patch] ?? `${patch}`;
  const leftHandedPatches = proof.leftHandedPatches.map(label);
  const cells = counted(proof.cells, 'cell');
  if (verdict === 'proved') return `Proved: det J > 0 at every point of ${cells}, rounding included.`;
  const open = `${formatCount(proof.undecidedCells)} of ${cells}`;
  if (verdict === 'undecided')
    return `Undecided: in ${open}, det J comes too close to zero to settle within the work limit. This is not a proof.`;
  const lines = [`Disproved: det J <= 0 in ${formatCount(proof.disprovedCells)} of ${cells}.`];
  if (witness) {
    const position = witness.position.map((value) => Number(value.toPrecision(9))) as Vector;
    lines.push(
      `One place is in patch ${label(witness.patch)} at (u, v, w) = ${tuple(witness.parameter)}, position ${tuple(position)}.`,
    );
  }
  if (leftHandedPatches.length > 0) {
    const subject =
      leftHandedPatches.length > 1 ? `Patches ${leftHandedPatches.join(', ')} are` : `Patch ${leftHandedPatches[0]} is`;
    lines.push(
      `${subject} left-handed: det J < 0 in all or most cells. Reverse one parameter direction, and check again.`,
    );
  }
  if (proof.undecidedCells > 0) lines.push(`Undecided: ${open}.`);
  return lines.join('\n');
}

function qualityRows(report: CheckReport): string[][] {
  const { patches, interfaces, minScaledJacobian: least, meanScaledJacobian: mean } = report;
  return [
    [
      'Solid',
      `${counted(patches, 'patch', 'patches')}, ${counted(interfaces, 'interface')}, ${formatCount(report.controlPoints)} control points`,
    ],
    ['Volume', String(Number(report.volume.toPrecision(7)))],
    ['Scaled Jacobian', `minimum ${least.toFixed(3)}, mean ${mean.toFixed(3)} (sampled)`],
    [
      'Share of volume',
      `${percent(report.shareUpTo02)} at or below 0.2, ${percent(report.shareAbove05)} above 0.5 (sampled)`,
    ],
    ...(interfaces > 0 ? [['Seam angle', `median ${report.medianSeamAngle.toFixed(2)} degrees`]] : []),
  ];
}

const crossingsRow = (count: number): string[] => [
  'Self-crossings',
  count > 0 ? `${counted(count, 'triangle')} of the sampled boundary` : 'none (sampled)',
];

export function describeCheck(report: SolidReport): string {
  const lines = [
    describeProof(report),
    ...(report.conforming ? [] : ['Not conforming: the patches do not make one body.']),
  ];
  const rows = [
    ...qualityRows(report),
    ...(report.interfaces > 0 ? [['Largest gap', report.largestGap > 0 ? small(report.largestGap) : 'none']] : []),
    crossingsRow(report.selfCrossings),
  ];
  return `${[...lines, ...report.warnings].join('\n')}\n\n${table(rows)}`;
}

/** A multiblock solid has no six faces, and its net has a count for each of many chains of patches. */
const layoutRows = ({ method, layout, net, faces }: FitReport): string[][] =>
  layout === 'multiblock'
    ? [['Method', `${method}, multiblock layout`]]
    : [
        ['Method', `${method}, ${layout} layout, net ${net.join('x')}`],
        ['Six faces', FACES[faces]],
      ];

const topology = (genus: number, shells: number): string => `genus ${genus} and ${counted(shells, 'shell')}`;

const describeParts = (parts: PartReport[]): string =>
  table([
    ['Part', 'Name', 'Verdict', 'Patches', 'Points', 'Min (sampled)', 'RMS'],
    ...parts.map(({ part, name, report }) => [
      String(part),
      name,
      report.verdict,
      formatCount(report.patches),
      formatCount(report.controlPoints),
      report.minScaledJacobian.toFixed(3),
      small(report.rmsError),
    ]),
  ]);

/** Nothing if the input names no boundary. */
function describeBoundaries({ boundaryAreas }: FitReport): string[] {
  if (boundaryAreas.every(({ inputArea }) => inputArea === null)) return [];
  const figure = (area: number | null): string => (area === null ? '' : String(Number(area.toPrecision(6))));
  const rows = boundaryAreas.map(({ name, area, inputArea }) => [name, figure(area), figure(inputArea)]);
  return [table([['Boundary', 'Area', 'On the input'], ...rows])];
}

export function describeFit(report: FitReport | PartsReport): string {
  const { meshToSolid, solidToMesh, fittingError, tolerance, minQuality, farthestPoint, selfCrossings } = report;
  const stages = Object.entries(report.seconds).map(([stage, seconds]) => `${stage} ${seconds.toFixed(1)}`);
  const rows = [
    ...layoutRows(report),
    ...qualityRows(report),
    [
      'Topology',
      `${topology(report.genus, report.shells)}; the input has ${topology(report.inputGenus, report.inputShells)}`,
    ],
    ['Mesh to solid', `RMS ${small(meshToSolid.rms)}, maximum ${small(meshToSolid.max)} of the box diagonal`],
    ['Solid to mesh', `RMS ${small(solidToMesh.rms)}, maximum ${small(solidToMesh.max)} of the box diagonal`],
    ...(report.creaseError === null
      ? []
      : [['Crease distance', `maximum ${small(report.creaseError)} of the box diagonal`]]),
    ...(farthestPoint ? [['Farthest at', formatPoint(farthestPoint)]] : []),
    ...(tolerance === null
      ? []
      : [['Tolerance', `${small(tolerance)}, ${report.toleranceReached ? 'met' : 'not met'}`]]),
    ...(minQuality === null
      ? []
      : [['Least quality', `${minQuality}, ${report.minQualityReached ? 'met' : 'not met'} (sampled)`]]),
    ...(fittingError === null ? [] : [['Fitting error', `${small(fittingError)} (the paper's measure)`]]),
    crossingsRow(selfCrossings),
    [
      'Seconds',
      `${report.totalSeconds.toFixed(1)} in all: ${stages.slice(0, 5).join(', ')}${stages.length > 5 ? ',' : ''}`,
    ],
    ...(stages.length > 5 ? [['', stages.slice(5).join(', ')]] : []),
  ];
  const parts = 'parts' in report ? [describeParts(report.parts)] : [];
  return [describeProof(report), table(rows), ...describeBoundaries(report), ...parts].join('\n\n');
}
