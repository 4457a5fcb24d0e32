import type { Examination } from '../../app/mesh/inspect';
import type { Inspection } from '../../app/mesh/inspection';
import { measureLabels, type LabelFigures } from '../../app/mesh/labelFigures';
import type { Mesh } from '../../app/mesh/mesh';
import { formatPoint } from '../../app/mesh/problems';
import { length, subtract, type Vector } from '../../app/vector';
import { formatCount } from '../../app/words';
import { table } from './terminal';

export type ListedLabel = Inspection['labels'][number] & LabelFigures & { colour: string | null; body: string | null };

const DIGITS = 6;

export function listLabels({ labelColours, bodies = [] }: Mesh, { inspection, surface }: Examination): ListedLabel[] {
  const figures = measureLabels(surface);
  const bodyOf = new Map(bodies.flatMap(({ name, labels }) => labels.map((label) => [label, name] as const)));
  return inspection.labels.map((entry) => ({
    ...entry,
    ...(figures.get(entry.label) ?? { area: 0, centre: [0, 0, 0] }),
    colour: labelColours?.[entry.label] ?? null,
    body: bodyOf.get(entry.label) ?? null,
  }));
}

/** Every row, since --region needs the numbers. A column that is empty throughout is left out. */
export function describeLabels(labels: readonly ListedLabel[], { bounds, parts }: Inspection, isCad = false): string {
  // To a share of the model's size, so that a centre on an axis shows as 0.
  const step = 10 ** (Math.ceil(Math.log10(length(subtract(bounds.high, bounds.low)) || 1)) - DIGITS);
  const rounded = (point: Vector): Vector => point.map((value) => step * Math.round(value / step)) as Vector;
  const columns = Object.entries<(label: ListedLabel) => string | null>({
    [isCad ? 'Face' : 'Label']: ({ label }) => String(label),
    Triangles: ({ triangles }) => formatCount(triangles),
    Name: ({ name }) => name,
    Area: ({ area }) => String(Number(area.toPrecision(DIGITS))),
    Centre: ({ centre }) => formatPoint(rounded(centre)),
    Colour: ({ colour }) => colour,
    Body: ({ body }) => (parts > 1 ? body : null),
  }).filter(([, cell]) => labels.some(cell));
  return table([
    columns.map(([heading]) => heading),
    ...labels.map((label) => columns.map(([, cell]) => cell(label) ?? '')),
  ]);
}
