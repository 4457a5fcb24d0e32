import { createHash } from 'node:crypto';
import type { Body } from '../../app/mesh/mesh';
import { parseSettings, type FitSettings } from '../../app/stages/settings';

export function digestOf(parts: readonly (string | NodeJS.ArrayBufferView)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');
}

/** The settings as the release of project version 1 wrote them, in its order, if it could be asked for the same. */
function inVersion1(settings: FitSettings): object | undefined {
  const { method, layout, net, tolerance, maxPoints, coreSize, weights, corners, faceNames } = settings;
  if (layout === 'multiblock' || settings.maxPatches || settings.minQuality !== parseSettings({}).minQuality)
    return undefined;
  const itsLayout = layout === 'auto' ? 'pillow' : layout;
  return { method, layout: itsLayout, net, tolerance, maxPoints, coreSize, weights, corners, faceNames };
}

/** What a batch's ledger may call this fit: first its digest, then the one that an earlier release gave it. */
export function requestsOf(body: Body, settings: FitSettings, density?: number): string[] {
  const { positions, triangles, tetrahedra, triangleLabels, labelNames } = body;
  return [settings, inVersion1(settings)]
    .filter((asked) => asked !== undefined)
    .map((asked) =>
      digestOf([JSON.stringify([asked, density, labelNames]), positions, triangles, tetrahedra, triangleLabels]),
    );
}
