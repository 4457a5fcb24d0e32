import type { ProjectState, RunState, SolidState } from '../../app/contract/state';
import type { CheckReport } from '../../app/stages/report';
import { counted } from '../../app/words';
import type { Histogram } from '../geometry/field';
import { figuresOf, type FigureGroup } from '../text/figures';
import { formatShare } from '../text/numbers';
import { verdictOfReport } from '../text/verdict';
import { scaleOf } from '../viewer/colours';
import { barsOf, HISTOGRAM_LEVELS, type Bar } from '../viewer/legend';
import STYLE from './report.css?raw';

export const REPORT_BINS = 40;
export const REPORT_PICTURE = { width: 720, height: 290 };

export interface ReportContent {
  opened: ProjectState | SolidState;
  run?: RunState;
  report: CheckReport;
  /** Of the scaled Jacobian, from 0 to 1. */
  histogram: Histogram;
  /** A data: address. Absent without WebGL. */
  picture?: string;
}

class Markup {
  constructor(readonly text: string) {}
}

type Part = string | number | Markup | Part[] | undefined;

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join('');
  return part instanceof Markup
    ? part.text
    : String(part ?? '').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Escapes whatever is put into it, but for other markup. */
const markup = (pieces: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(pieces.map((piece, at) => piece + render(parts[at])).join(''));

function histogramChart(histogram: Histogram): Markup {
  const [LEFT, WIDTH, HEIGHT] = [96, 560, 110];
  const step = WIDTH / histogram.bins.length;
  const { folded, bins } = barsOf(histogram, scaleOf('scaledJacobian', []));
  const bar = ({ height, colour, share }: Bar, x: number): Markup =>
    markup`<rect x="${x}" y="${HEIGHT * (1 - height)}" width="${step - 1}" height="${HEIGHT * height}" fill="${colour}"><title>${formatShare(share)}</title></rect>`;
  const levels = HISTOGRAM_LEVELS.map(({ label, height }) => {
    const y = HEIGHT * (1 - height);
    return markup`<path d="M52 ${y}H${LEFT + WIDTH}"/><text x="46" y="${y + 4}" text-anchor="end">${label}</text>`;
  });
  const ticks = [0, 0.2, 0.4, 0.6, 0.8, 1].map(
    (value) => markup`<text x="${LEFT + WIDTH * value}" y="${HEIGHT + 16}">${value}</text>`,
  );
  return markup`<svg viewBox="0 -8 670 ${HEIGHT + 30}" role="img" aria-label="Histogram of the scaled Jacobian" text-anchor="middle">
${levels}<path d="M52 ${HEIGHT}H${LEFT + WIDTH}"/>${bar(folded, 60)}${bins.map((bin, at) => bar(bin, LEFT + at * step))}
<text x="66" y="${HEIGHT + 16}">≤ 0</text>${ticks}</svg>`;
}

const table = ({ title, note, rows }: FigureGroup): Markup =>
  markup`<table><caption>${title} <small>${note}</small></caption>
${rows.map(([label, value]) => markup`<tr><th scope="row">${label}</th><td>${value}</td></tr>`)}</table>`;

/** One page that needs no other file and runs no script. */
export function htmlReport({ opened, run, report, histogram, picture }: ReportContent): string {
  const { tone, title, text } = verdictOfReport(report);
  const source =
    opened.kind === 'project'
      ? `${run?.name} of ${opened.modelName}, ${counted(opened.model.triangles, 'boundary triangle')}`
      : 'A spline solid';
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${opened.name} – Pillowfit report</title><style>${new Markup(STYLE)}</style></head><body>
<h1>${opened.name}</h1><p class="muted">${source} · ${new Date().toLocaleDateString('en-CA')}</p>
<p class="verdict ${tone}"><strong>${title}.</strong> ${text}</p>
${run?.warnings.map((warning) => markup`<p class="verdict warning">${warning}</p>`)}
${picture && markup`<img src="${picture}" alt="The solid, as the viewer showed it">`}
<div class="figures">${figuresOf(report, opened).map(table)}</div>
<h2>Share of the volume by scaled Jacobian <small>sampled, logarithmic</small></h2>${histogramChart(histogram)}
<p class="muted">Made by Pillowfit. The verdict holds for every point, rounding included. Sampled figures hold for the
points that were sampled.</p></body></html>
`.text;
}
