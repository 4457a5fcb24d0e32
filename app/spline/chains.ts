import { DisjointSets } from '../mesh/disjointSets';
import { perAxis, type Triple } from '../vector';
import { mirrored, type KnotVector } from './knots';
import { blankSolid, numberGrids } from './numbering';
import { axesOfSide, knotsOf, type PatchInterface, type Solid } from './solid';

/** The chain that one axis of a patch belongs to, and whether it runs against that chain's first axis. */
export interface ChainLink {
  chain: number;
  reversed: boolean;
}

/**
 * A chain is a set of patch axes that interfaces force to have the same knots, mirrored where an axis is reversed.
 * Chains are numbered in order of first appearance.
 */
export interface Chains {
  /** Per patch, for u, v and w. */
  links: Triple<ChainLink>[];
  /** Per chain: it comes back to itself reversed, as round a twisted ring, so its knots must be symmetric. */
  twisted: boolean[];
}

export function chainsOf({
  patches,
  interfaces,
}: {
  patches: { length: number };
  interfaces: readonly PatchInterface[];
}): Chains {
  // Member 2a is axis a forwards, and 2a + 1 backwards.
  const senses = new DisjointSets(6 * patches.length);
  for (const { first, second, orientation } of interfaces)
    for (const axis of axesOfSide(first.side))
      for (const sense of [0, 1])
        senses.join(
          6 * first.patch + 2 * axis + sense,
          6 * second.patch + 2 * orientation.axes[axis] + (orientation.sameSense[axis] ? sense : 1 - sense),
        );
  const numbers = new Map<number, number>();
  const twisted: boolean[] = [];
  const links = Array.from({ length: patches.length }, (_, patch) =>
    perAxis((axis): ChainLink => {
      const member = 6 * patch + 2 * axis;
      const root = senses.find(member);
      if (!numbers.has(root >> 1)) numbers.set(root >> 1, twisted.push(root === senses.find(member + 1)) - 1);
      return { chain: numbers.get(root >> 1)!, reversed: root % 2 === 1 };
    }),
  );
  return { links, twisted };
}

/** Each chain's knots, in its own sense. */
export function chainKnots(solid: Solid, { links }: Chains): KnotVector[] {
  const vectors: KnotVector[] = [];
  links.forEach((own, patch) => own.forEach(({ chain }, axis) => (vectors[chain] ??= knotsOf(solid, patch)[axis])));
  return vectors;
}

/** A blank solid like this one, with new knots for each chain. Chain c is knot class c; mirror images come after. */
export function blankOnChains(solid: Solid, { links }: Chains, vectors: readonly KnotVector[]): Solid {
  const knotVectors = [...vectors];
  const mirrors: number[] = [];
  const classOf = ({ chain, reversed }: ChainLink): number =>
    reversed ? (mirrors[chain] ??= knotVectors.push(mirrored(vectors[chain])) - 1) : chain;
  const patches = links.map((own) => ({ knotClasses: perAxis((axis) => classOf(own[axis])) }));
  return blankSolid({ ...solid, patches, knotVectors });
}

/** Counts a layout's distinct control points for any net, given as the points along each chain. */
export class PointCounter {
  /** The layout's vertices, edges, sides and patches, grouped by the chains that run along them. */
  private readonly terms: { chains: number[]; count: number }[];

  constructor({ interfaces }: Pick<Solid, 'interfaces'>, { links }: Chains) {
    // On grids of 3 x 3 x 3, each of them is exactly one node.
    const { ids } = numberGrids(
      links.map(() => [3, 3, 3]),
      interfaces,
    );
    const terms = new Map<string, PointCounter['terms'][number]>();
    let next = 0;
    ids.forEach((nodes, patch) =>
      nodes.forEach((id, node) => {
        if (id !== next) return;
        next++;
        const chains = links[patch].flatMap(({ chain }, axis) =>
          Math.floor(node / 3 ** axis) % 3 === 1 ? [chain] : [],
        );
        const key = chains.sort((a, b) => a - b).join();
        terms.set(key, { chains, count: (terms.get(key)?.count ?? 0) + 1 });
      }),
    );
    this.terms = [...terms.values()];
  }

  count(net: readonly number[]): number {
    let sum = 0;
    for (const { chains, count } of this.terms)
      sum += chains.reduce((product, chain) => product * (net[chain] - 2), count);
    return sum;
  }

  /** Per chain, the derivative of `count`: about the points that one more along it would add. */
  growth(net: readonly number[]): number[] {
    const slopes = net.map(() => 0);
    for (const { chains, count } of this.terms) {
      const size = chains.reduce((product, chain) => product * (net[chain] - 2), count);
      for (const chain of chains) slopes[chain] += size / (net[chain] - 2);
    }
    return slopes;
  }
}
