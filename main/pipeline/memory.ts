import { totalmem } from 'node:os';
import { InputError } from '../../app/errors';
import type { Body } from '../../app/mesh/mesh';
import type { FitSettings, Net } from '../../app/stages/settings';

/** Peak resident bytes, rounded up from measured fits. See docs/command-line.md. */
const BYTES = { base: 150e6, perThread: 50e6, perTetrahedron: 400, perTriangle: 1000, perPoint: 1500 };

/** Distinct control points: the core's, and one more copy of the core's boundary for each further radial layer. */
export function pointsOfNet([x, y, z, radial]: Net, layout: FitSettings['layout']): number {
  const onBoundary = x * y * z - (x - 2) * (y - 2) * (z - 2);
  return x * y * z + (layout === 'pillow' ? (radial - 1) * onBoundary : 0);
}

/** The most control points that a fit may come to hold. */
const mostPoints = ({ net, layout, maxPoints }: FitSettings): number => (net ? pointsOfNet(net, layout) : maxPoints);

function estimateMemory({ tetrahedra, triangles }: Body, settings: FitSettings, threads: number): number {
  const mesh = (tetrahedra.length / 4) * BYTES.perTetrahedron + (triangles.length / 3) * BYTES.perTriangle;
  return BYTES.base + threads * BYTES.perThread + mesh + mostPoints(settings) * BYTES.perPoint;
}

/** The machine's memory, or the limit of the container or batch job where that is lower. */
const usableMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Refuses, before any work, a fit that the memory cannot hold. */
export function requireMemory(body: Body, settings: FitSettings, threads: number, usable = usableMemory()): void {
  const needed = estimateMemory(body, settings, threads);
  if (needed <= usable) return;
  const gigabytes = (bytes: number): string => `${(bytes / 1e9).toLocaleString('en', { maximumFractionDigits: 1 })} GB`;
  const points = mostPoints(settings);
  const room = Math.floor(points - (needed - usable) / BYTES.perPoint);
  const remedy =
    room < 1000
      ? 'Use a coarser mesh or fewer --threads.'
      : `About ${(room - (room % 1000)).toLocaleString('en')} would fit: lower ${settings.net ? '--net' : '--max-points'}.`;
  throw new InputError(
    `A fit with ${settings.net ? '' : 'up to '}${points.toLocaleString('en')} control points needs about ` +
      `${gigabytes(needed)} of memory, and there are ${gigabytes(usable)}. ${remedy}`,
  );
}
