import { chainsOf, type Chains } from './chains';
import { CORNERS, NEIGHBOURS, SIDE_CORNERS } from './hexahedron';
import { numberGrids } from './numbering';
import { axesOfSide, type Solid } from './solid';

/** Between two corners, in the sense of its chain. */
export interface Edge {
  chain: number;
  start: number;
  end: number;
}

/** A solid's patches as a mesh of hexahedra. Corners and edges are shared only through interfaces. */
export interface CornerMesh {
  chains: Chains;
  /** Per patch, in the order of CORNERS. The numbers have gaps. */
  corners: number[][];
  edges: Edge[];
}

export function cornerMeshOf(solid: Solid): CornerMesh {
  const chains = chainsOf(solid);
  // On grids of 3 x 3 x 3, each corner and each edge is exactly one node.
  const { ids } = numberGrids(
    solid.patches.map(() => [3, 3, 3]),
    solid.interfaces,
  );
  const places = CORNERS.map(([u, v, w]) => 2 * (u + 3 * v + 9 * w));
  const corners = ids.map((nodes) => places.map((place) => nodes[place]));
  const edges = new Map<number, Edge>();
  chains.links.forEach((links, patch) => {
    for (let corner = 0; corner < 8; corner++)
      links.forEach(({ chain, reversed }, axis) => {
        if (CORNERS[corner][axis] === 1) return;
        const ends = [corners[patch][corner], corners[patch][NEIGHBOURS[corner][axis]]];
        const [start, end] = reversed ? ends.reverse() : ends;
        edges.set(ids[patch][places[corner] + 3 ** axis], { chain, start, end });
      });
  });
  return { chains, corners, edges: [...edges.values()] };
}

const keyOf = (...corners: number[]): string => corners.sort((a, b) => a - b).join();

/** Chains to split because two corners of one patch are the same. */
export function pinchedChains({ chains, corners }: CornerMesh): Set<number> {
  const found = new Set<number>();
  corners.forEach((own, patch) =>
    own.forEach((number, corner) => {
      const twin = own.indexOf(number);
      const between = chains.links[patch].filter((_, axis) => CORNERS[corner][axis] !== CORNERS[twin][axis]);
      if (between.length > 0 && !between.some(({ chain }) => found.has(chain))) found.add(between[0].chain);
    }),
  );
  return found;
}

/** Chains to split because two edges have the same ends, as round a ring of two patches. */
export function doubledChains({ edges }: CornerMesh): Set<number> {
  const found = new Set<number>();
  const seen = new Map<string, number>();
  for (const { chain, start, end } of edges) {
    const other = seen.get(keyOf(start, end));
    if (other === undefined || found.has(other)) seen.set(keyOf(start, end), chain);
    else found.add(chain);
  }
  return found;
}

/** Chains to split because two sides that no interface joins have three corners in common. */
export function overlappingChains({ interfaces }: Solid, { chains, corners }: CornerMesh): Set<number> {
  const copies = new Set(interfaces.map(({ second }) => 6 * second.patch + second.side));
  const found = new Set<number>();
  const seen = new Set<string>();
  corners.forEach((own, patch) =>
    SIDE_CORNERS.forEach((square, side) => {
      if (copies.has(6 * patch + side)) return;
      for (const omitted of square) {
        const key = keyOf(...square.filter((corner) => corner !== omitted).map((corner) => own[corner]));
        if (seen.has(key)) for (const axis of axesOfSide(side)) found.add(chains.links[patch][axis].chain);
        seen.add(key);
      }
    }),
  );
  return found;
}

/**
 * Whether, at some corner, two edges of a side are one, or two sides have the same two edges. That is so where fewer
 * than three patches go right round an edge, which no valid solid has, and it stays so however the patches are split.
 */
export function hasCollapsedCorner({ patches, interfaces }: Solid): boolean {
  // On grids of 4 x 4 x 4, each end of an edge and each corner of a side is exactly one node.
  const { ids } = numberGrids(
    patches.map(() => [4, 4, 4]),
    interfaces,
  );
  const sideBetween = new Map<string, number>();
  for (const nodes of ids)
    for (const [u, v, w] of CORNERS) {
      const corner = 3 * (u + 4 * v + 16 * w);
      const steps = [u, v, w].map((end, axis) => (end ? -1 : 1) * 4 ** axis);
      for (let axis = 0; axis < 3; axis++) {
        const [a, b] = [steps[axis], steps[(axis + 1) % 3]];
        const [first, second, side] = [nodes[corner + a], nodes[corner + b], nodes[corner + a + b]];
        if (first === second || (sideBetween.get(keyOf(first, second)) ?? side) !== side) return true;
        sideBetween.set(keyOf(first, second), side);
      }
    }
  return false;
}
