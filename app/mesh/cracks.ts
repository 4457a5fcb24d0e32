import { pointAt } from '../vector';
import { counted } from '../words';
import { measureShells } from './boundaryTopology';
import { numbersWhere, pickTriangles } from './cells';
import { findComponents, matchFacets } from './facets';
import type { LabelledSurface } from './mesh';
import { formatPoint } from './problems';

/** A shell under this share of the largest one's volume encloses none but rounding. */
const CRACK = 1e-12;

/**
 * A closed manifold boundary without its cracks, if it has any. A crack is a shell that encloses nothing, as where
 * inner faces meet but their nodes are not merged. No solid can follow one without touching itself.
 */
export function closeCracks(surface: LabelledSurface): { boundary: LabelledSurface; repair: string } | undefined {
  const shells = findComponents(matchFacets(surface.triangles, 3, surface.positions.length / 3), 3);
  const { volumes, anchors } = measureShells(surface, shells);
  const largest = volumes.reduce((most, volume) => Math.max(most, volume), 0);
  const isCrack = (shell: number): boolean => Math.abs(volumes[shell]) < CRACK * largest;
  const cracks = numbersWhere(shells.count, isCrack);
  if (cracks.length === 0) return undefined;
  const kept = numbersWhere(shells.componentOf.length, (triangle) => !isCrack(shells.componentOf[triangle]));
  const place = formatPoint(pointAt(surface.positions, anchors[cracks[0]]));
  return {
    boundary: pickTriangles(surface, kept),
    repair: `Closed ${counted(cracks.length, 'crack')} inside, where faces meet but are not joined; look near ${place}.`,
  };
}
