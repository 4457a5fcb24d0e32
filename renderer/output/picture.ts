import type { ViewSize } from '../viewer/camera';
import { FOLD_COLOUR, SCENE_COLOURS, stopsOf, toCss, type Theme } from '../viewer/colours';
import type { Legend } from '../viewer/legend';
import type { PlacedMarker } from '../viewer/picture';

/** One pane of the viewer, as it was drawn. */
export interface Pane {
  /** Transparent around the model, with `PICTURE_SCALE` pixels to each of `size`. */
  image: HTMLCanvasElement;
  size: ViewSize;
  caption: string;
  markers: PlacedMarker[];
  legend?: Legend;
}

export const PICTURE_SCALE = 2;
const MARGIN = 20;
/** The strip under the panes that holds the legend. */
const FOOT = 72;
const BAR = { width: 280, height: 12 };

type Context = CanvasRenderingContext2D;

function write(
  context: Context,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign = 'left',
  weight = 400,
): void {
  Object.assign(context, {
    font: `${weight} 13px "Inter Variable", sans-serif`,
    textAlign: align,
    textBaseline: 'middle',
  });
  context.fillText(text, x, y);
}

function fillBox(context: Context, style: Context['fillStyle'], ...box: [number, number, number, number]): void {
  context.save();
  context.fillStyle = style;
  context.fillRect(...box);
  context.restore();
}

function drawLegend(context: Context, legend: Legend, top: number): void {
  write(context, legend.title, MARGIN, top + 8, 'left', 600);
  const y = top + 22;
  let x = MARGIN;
  if ('entries' in legend) {
    for (const { label, colour } of legend.entries) {
      fillBox(context, toCss(colour), x, y, BAR.height, BAR.height);
      write(context, label, x + 17, y + 7);
      x += 31 + context.measureText(label).width;
    }
    return;
  }
  if (legend.scale.folds) {
    fillBox(context, toCss(FOLD_COLOUR), x, y, 26, BAR.height);
    write(context, '≤ 0', x + 13, y + 25, 'center');
    x += 40;
  }
  const gradient = context.createLinearGradient(x, 0, x + BAR.width, 0);
  stopsOf(legend.scale).forEach((colour, at, { length }) => gradient.addColorStop(at / (length - 1), toCss(colour)));
  fillBox(context, gradient, x, y, BAR.width, BAR.height);
  legend.ticks.forEach((tick, at, { length }) =>
    write(context, tick, x + (BAR.width * at) / (length - 1), y + 25, 'center'),
  );
}

function drawPane(context: Context, { image, size, caption, markers }: Pane): void {
  context.drawImage(image, 0, 0, size.width, size.height);
  write(context, caption, MARGIN, MARGIN + 4, 'left', 600);
  for (const { at, label: text, tone } of markers) {
    const [x, y] = at;
    const style = tone === 'danger' ? toCss(FOLD_COLOUR) : '#161b26';
    fillBox(context, style, x - 3, y - 3, 6, 6);
    fillBox(context, style, x + 7, y - 10, context.measureText(text).width + 12, 20);
    context.save();
    context.fillStyle = '#fff';
    write(context, text, x + 13, y + 1, 'left', 600);
    context.restore();
  }
}

/** The panes side by side, with their captions and the legend, and without the controls. */
export function composePicture(panes: Pane[], theme: Theme): HTMLCanvasElement {
  const [{ size, legend }] = panes;
  const [width, height] = [size.width * panes.length, size.height + (legend ? FOOT : 0)];
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * PICTURE_SCALE,
    height: height * PICTURE_SCALE,
  });
  const context = canvas.getContext('2d')!;
  context.scale(PICTURE_SCALE, PICTURE_SCALE);
  context.fillStyle = toCss(SCENE_COLOURS[theme].ink);
  fillBox(context, toCss(SCENE_COLOURS[theme].paper), 0, 0, width, height);
  if (legend) drawLegend(context, legend, size.height);
  for (const pane of panes) {
    drawPane(context, pane);
    context.translate(size.width, 0);
  }
  return canvas;
}

export async function pngOf(canvas: HTMLCanvasElement): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The picture is too large for this browser. Make the window smaller.');
  return new Uint8Array(await blob.arrayBuffer());
}
