import { perAxis } from '../vector';
import {
  cornerMeshOf,
  doubledChains,
  hasCollapsedCorner,
  overlappingChains,
  pinchedChains,
  type CornerMesh,
} from './cornerMesh';
import { breakCycles } from './cornerOrder';
import type { Solid } from './solid';
import { selfJoinedChains, splitPatches } from './splitPatches';
import { turnPatches, turnReversing } from './turnPatches';

/** A ring of one twisted patch takes three rounds. The limit only makes sure of an end. */
const MOST_ROUNDS = 12;

/** One kind of fault at a time, since its cure often cures the later kinds. */
function chainsToSplit(solid: Solid, mesh: CornerMesh): Set<number> {
  const twisted = new Set(mesh.chains.twisted.flatMap((isTwisted, chain) => (isTwisted ? [chain] : [])));
  const faults = [selfJoinedChains(solid), twisted, pinchedChains(mesh), doubledChains(mesh)];
  return faults.find(({ size }) => size > 0) ?? overlappingChains(solid, mesh);
}

/**
 * The same body in patches whose edges and sides are known by their corners alone, and whose corners can be numbered
 * to rise along every axis of every patch. Patches are turned, and split, only as far as that takes.
 * @returns undefined if no splitting does it
 */
export function risingForm(solid: Solid): Solid | undefined {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (hasCollapsedCorner(solid)) return undefined;
    const mesh = cornerMeshOf(solid);
    const faulty = chainsToSplit(solid, mesh);
    if (faulty.size === 0) {
      const senses = breakCycles(mesh.edges, mesh.chains.twisted.length);
      if ('reversed' in senses) {
        const turns = mesh.chains.links.map((links) =>
          turnReversing(perAxis((axis) => links[axis].reversed !== senses.reversed[links[axis].chain])),
        );
        return turnPatches(solid, turns);
      }
      faulty.add(senses.stuck);
    }
    solid = splitPatches(solid, faulty);
  }
  return undefined;
}
