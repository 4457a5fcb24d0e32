import { NODE_SIZE, type PacketTree, type SearchKernels } from '../app/mesh/packetTree';
import { CREASE_EMPHASIS, PULL, type Matches, type MatchKernels } from '../app/optimise/matches';
import bytes from './assembly/search/index.ts?wasm';
import { endOf, instantiator } from './kernelMemory';

const instantiate = instantiator<keyof SearchKernels | keyof MatchKernels | 'useBoundary' | 'useMatches'>(bytes);

const treeArguments = ({ packets, nodes }: PacketTree): number[] => [
  packets.byteOffset,
  nodes.byteOffset,
  nodes.length / NODE_SIZE,
];

const buildArguments = (tree: PacketTree): number[] => [
  tree.entries.length / 4,
  tree.entries.byteOffset,
  ...treeArguments(tree),
];

/** All their arrays must lie in `memory`. */
export function searchKernels(memory: WebAssembly.Memory): SearchKernels & MatchKernels {
  const wasm = instantiate(memory);
  const use = (
    { tables, places, anchors, insets, boundaryCount }: Matches,
    points: Float32Array,
    rms: number,
  ): void => {
    wasm.useBoundary(tables.sides.byteOffset, tables.spans.byteOffset, tables.ids.byteOffset, points.byteOffset);
    // prettier-ignore
    wasm.useMatches(
      places.byteOffset, anchors.byteOffset, insets.byteOffset, endOf(insets), boundaryCount, rms, PULL.far, PULL.mostBoost, PULL.damping,
    );
  };
  return {
    indexTriangles: ({ positions, triangles, tree }) =>
      wasm.indexTriangles(positions.byteOffset, triangles.byteOffset, ...buildArguments(tree)),
    indexPoints: (tree, points, isSorted) =>
      wasm.indexPoints(points.byteOffset, Number(isSorted), ...buildArguments(tree)),
    nearestTriangles: ({ positions, triangles, tree }, points, nearest, distances) =>
      // prettier-ignore
      wasm.nearestTriangles(
        positions.byteOffset, triangles.byteOffset, ...treeArguments(tree), points.byteOffset, nearest.length, nearest.byteOffset, distances.byteOffset,
      ),
    flagContacts: ({ tree }, flags) =>
      wasm.flagContacts(Math.ceil(flags.length / 4), ...treeArguments(tree), flags.byteOffset),
    matchBoundary(matches, points, rms, from, to) {
      const { target, tensions, seeds } = matches;
      use(matches, points, rms);
      const area = target.runningAreas.at(-1)!;
      wasm.matchBoundary(from, to, ...treeArguments(target.surface.tree), area, tensions.byteOffset, seeds.byteOffset);
    },
    packAnchors: (anchors) => wasm.packAnchors(anchors.byteOffset, endOf(anchors)),
    matchTarget(matches, points, rms, from, to) {
      const { seedTree, targetSamples, targetCount, creaseCount } = matches;
      use(matches, points, rms);
      const firstOnCrease = targetCount - creaseCount;
      wasm.matchTarget(from, to, ...treeArguments(seedTree), targetSamples.byteOffset, firstOnCrease, CREASE_EMPHASIS);
    },
  };
}
