import { NODE_SIZE, type PacketTree, type SearchKernels } from '../app/mesh/packetTree';
import { CREASE_EMPHASIS, PULL, type Matches, type MatchKernels } from '../app/optimise/matches';
import bytes from './assembly/search/index.ts?wasm';
import { endOf, instantiator } from './kernelMemory';

/** Kernels whose first argument is the number of a piece. Their other arguments are whole numbers. */
export const SEARCH_JOBS = ['packTriangles', 'flagContacts'] as const;
export type SearchJob = (typeof SEARCH_JOBS)[number];

/** Does every piece of a job, on whichever threads are at hand. */
export type RunSearchJob = (job: SearchJob, pieces: number, values: number[]) => void;

/** Triangles per piece; a power of two. */
const RUN = 4096;

type Step = 'partTriangles' | 'boundTriangles' | 'useBoundary' | 'useMatches' | SearchJob;

export const searchModule = instantiator<'indexPoints' | 'nearestTriangles' | keyof MatchKernels | Step>(bytes);

const treeArguments = ({ packets, nodes }: PacketTree): number[] => [
  packets.byteOffset,
  nodes.byteOffset,
  nodes.length / NODE_SIZE,
];

/** All their arrays must lie in `memory`. @param shared runs the jobs that come in pieces; without it, this thread does */
export function searchKernels(memory: WebAssembly.Memory, shared?: RunSearchJob): SearchKernels & MatchKernels {
  const wasm = searchModule(memory);
  const runOver = (triangles: number, job: SearchJob, values: number[]): void => {
    const pieces = Math.ceil(triangles / RUN);
    if (shared && pieces > 1) shared(job, pieces, [RUN, ...values]);
    else for (let piece = 0; piece < pieces; piece++) wasm[job](piece, RUN, ...values);
  };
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
    indexTriangles({ positions, triangles, tree }) {
      const count = triangles.length / 3;
      const values = [positions.byteOffset, triangles.byteOffset, count, tree.entries.byteOffset];
      wasm.partTriangles(RUN, ...values);
      runOver(count, 'packTriangles', [...values, tree.packets.byteOffset]);
      wasm.boundTriangles(count, ...treeArguments(tree));
    },
    indexPoints(tree, points, isSorted) {
      const { length, byteOffset } = tree.entries;
      wasm.indexPoints(points.byteOffset, Number(isSorted), length / 4, byteOffset, ...treeArguments(tree));
    },
    nearestTriangles: ({ positions, triangles, tree }, points, nearest, distances) =>
      // prettier-ignore
      wasm.nearestTriangles(
        positions.byteOffset, triangles.byteOffset, ...treeArguments(tree), points.byteOffset, nearest.length, nearest.byteOffset, distances.byteOffset,
      ),
    flagContacts: ({ tree }, flags) =>
      runOver(flags.length, 'flagContacts', [flags.length, ...treeArguments(tree), flags.byteOffset]),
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
