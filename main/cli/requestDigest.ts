import { createHash } from 'node:crypto';
import type { Body } from '../../app/mesh/mesh';
import { parseSettings, type FitSettings } from '../../app/stages/settings';
import type { Model } from './model';

export function digestOf(parts: readonly (string | NodeJS.ArrayBufferView)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');
}

/** The settings as the release of project version 1 wrote them, in its order, if it could be asked for the same. */
function inVersion1(settings: FitSettings): object | undefined {
  const { method, layout, net, tolerance, maxPoints, coreSize, weights, corners, faceNames } = settings;
  const usual = parseSettings({});
  const later = ['maxPatches', 'minQuality', 'regions', 'namedRegions', 'creaseAngle'] as const;
  if (layout === 'multiblock' || later.some((name) => settings[name] !== usual[name])) return undefined;
  const itsLayout = layout === 'auto' ? 'pillow' : layout;
  return { method, layout: itsLayout, net, tolerance, maxPoints, coreSize, weights, corners, faceNames };
}

const arraysOf = (body: Body): NodeJS.ArrayBufferView[] => [
  body.positions,
  body.triangles,
  body.tetrahedra,
  body.triangleLabels,
];

/** What a batch's ledger may call this fit: first its digest, then the one that an earlier release gave it. */
export function requestsOf(
  { body, parts }: Pick<Model, 'body' | 'parts'>,
  settings: FitSettings,
  density?: number,
): string[] {
  const geometry = parts?.flatMap(({ name, body }) => [name, ...arraysOf(body)]) ?? arraysOf(body);
  return [settings, inVersion1(settings)]
    .filter((asked) => asked !== undefined)
    .map((asked) => digestOf([JSON.stringify([asked, density, body.labelNames]), ...geometry]));
}
