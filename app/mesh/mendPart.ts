import { pointAt } from '../vector';
import { counted } from '../words';
import { asMesh } from './bodies';
import { withBoundaryFirst } from './canonicalOrder';
import type { MeshProblem } from './inspection';
import { crossingsOf, mendCrossings } from './mendCrossings';
import type { RepairedMesh } from './parts';
import { openPinches } from './pinches';
import { MOST_LISTED, problem } from './problems';
import type { SelfCrossings } from './selfCrossings';
import { edgeRings, enclosedVolume, isClosedManifold } from './sheets';
import { weldMesh } from './weld';

/** Opens the pinches of one part's surface and mends its crossings, or gives them as a problem. */
export function mendPart(repaired: RepairedMesh): RepairedMesh {
  if (!isClosedManifold(edgeRings(repaired.boundary))) return repaired;
  const given = withBoundaryFirst(repaired.boundary, new Uint32Array());
  const opened = openPinches(given);
  const surface = opened?.surface ?? given;
  const crossings = crossingsOf(surface);
  const mended = crossings.pairs.length > 0 ? mendCrossings(surface, crossings) : undefined;
  const made = [opened, mended].filter((repair) => repair !== undefined);
  return {
    ...repaired,
    boundary: mended?.surface ?? surface,
    volume: mended ? enclosedVolume(mended.surface) : repaired.volume,
    repairs: [...repaired.repairs, ...made.map(({ done }) => done)],
    defects: [...(repaired.defects ?? []), ...made.map(({ defect }) => defect)],
    problems: mended ? [] : crossingProblems(crossings),
  };
}

/** Finds the crossings of several parts, within each and between them. A vertex or edge that they share is none. */
export function withCrossings(repaired: RepairedMesh): RepairedMesh {
  if (!isClosedManifold(edgeRings(repaired.boundary))) return repaired;
  return { ...repaired, problems: crossingProblems(crossingsOf(weldMesh(asMesh(repaired.boundary)))) };
}

function crossingProblems({ positions }: SelfCrossings): MeshProblem[] {
  const places = Array.from({ length: Math.min(positions.length / 3, MOST_LISTED) }, (_, pair) =>
    pointAt(positions, pair),
  );
  const pairs = `${places.length === MOST_LISTED ? 'at least ' : ''}${counted(places.length, 'pair')} of triangles`;
  return places.length > 0 ? [problem('selfCrossing', `The surface crosses itself, in ${pairs}`, places)] : [];
}
