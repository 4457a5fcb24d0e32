import { thinned } from '../geometry/segments';
import { frame, type Camera, type ViewSize } from '../viewer/camera';
import { Painter } from '../viewer/painter';
import type { Layer } from '../viewer/picture';
import { PICTURE_SCALE } from './picture';

const SIZE: ViewSize = { width: 132, height: 104 };

/** Small pictures of layers from one camera, as data: addresses. There are none without WebGL. */
export async function thumbnails(pictures: Layer[][], view: Camera): Promise<string[]> {
  let painter: Painter;
  try {
    painter = new Painter(document.createElement('canvas'));
  } catch {
    return [];
  }
  const addresses: string[] = [];
  for (const layers of pictures) {
    const points = layers.flatMap((layer) => ('triangleMesh' in layer ? thinned(layer.triangleMesh.positions) : []));
    const painting = {
      layers,
      camera: frame(view, SIZE, points),
      size: SIZE,
      pixelRatio: PICTURE_SCALE,
      lineScale: 0.4,
    };
    while (!painter.draw(painting)) await new Promise((resolve) => setTimeout(resolve, 20));
    addresses.push(painter.canvas.toDataURL());
  }
  painter.dispose();
  return addresses;
}
