import { totalmem } from 'node:os';
import { InputError } from '../../app/errors';
import { pointsOnNet } from '../../app/layout/pillow/net';
import type { Body } from '../../app/mesh/mesh';
import { MOST_POINTS } from '../../app/arena';
import { RADIAL } from '../../app/spline/layout';
import type { FitSettings } from '../../app/stages/settings';
import { formatCount } from '../../app/words';

/** Peak resident bytes, rounded up from measured fits. See docs/command-line.md. */
const BYTES = { base: 150e6, perThread: 50e6, perTetrahedron: 400, perTriangle: 1000, perPoint: 1500 };

/** The most control points that a fit may come to hold. */
const mostPoints = ({ net, layout, maxPoints }: FitSettings): number =>
  net ? pointsOnNet(layout === 'block' ? net.slice(0, RADIAL) : net) : maxPoints;

function estimateMemory({ tetrahedra, triangles }: Body, settings: FitSettings, threads: number): number {
  const mesh = (tetrahedra.length / 4) * BYTES.perTetrahedron + (triangles.length / 3) * BYTES.perTriangle;
  return BYTES.base + threads * BYTES.perThread + mesh + mostPoints(settings) * BYTES.perPoint;
}

/** The machine's memory, or the limit of the container or batch job where that is lower. */
const usableMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/**
 * Electron caps the heap at 4 GiB, and a process's typed arrays at 8 GiB or more. The estimate does not tell the two
 * apart, so all of it must fit under the lower cap.
 */
const ELECTRON_BYTES = 2 ** 32;

/** Refuses, before any work, a fit that the memory cannot hold. */
export function requireMemory(body: Body, settings: FitSettings, threads: number, machine = usableMemory()): void {
  const usable = Math.min(machine, process.versions.electron ? ELECTRON_BYTES : Infinity);
  const needed = estimateMemory(body, settings, threads);
  const points = mostPoints(settings);
  if (needed <= usable && settings.net && points > MOST_POINTS)
    throw new InputError(
      `This net has ${formatCount(points)} control points, and the optimiser's 4 GB of memory hold ` +
        `${formatCount(MOST_POINTS)}. Lower --net.`,
    );
  if (needed <= usable) return;
  const gigabytes = (bytes: number): string => `${(bytes / 1e9).toLocaleString('en', { maximumFractionDigits: 1 })} GB`;
  const room = Math.min(MOST_POINTS, Math.floor(points - (needed - usable) / BYTES.perPoint));
  const remedy =
    room < 1000
      ? 'Use a coarser mesh or fewer --threads.'
      : `About ${formatCount(room - (room % 1000))} would fit: lower ${settings.net ? '--net' : '--max-points'}.`;
  throw new InputError(
    `A fit with ${settings.net ? '' : 'up to '}${formatCount(points)} control points needs about ` +
      `${gigabytes(needed)} of memory, and there are ${gigabytes(usable)}. ${remedy}` +
      (usable < machine
        ? ' That is the limit of the desktop app; `pillowfit serve` and `pillowfit fit` have none.'
        : ''),
  );
}
