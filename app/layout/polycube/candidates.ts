import { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { topologyGap, type Surface, type SurfaceTopology } from '../../mesh/mesh';
import { simplify } from '../../mesh/simplify';
import { buildTriangleTree } from '../../mesh/triangleTree';
import { UNCONSTRAINED } from '../../optimise/constraints';
import { genusAndShells } from '../../spline/boundaryTopology';
import { CUBIC, uniformKnots, type KnotVector } from '../../spline/knots';
import { layoutSolid } from '../../spline/layout';
import type { Solid } from '../../spline/solid';
import { add, scale } from '../../vector';
import type { Candidate, PolycubeCandidate } from '../candidate';
import type { Frame } from '../frames';
import { displacementMap } from './displacement';
import { FacetOrigins } from './facetOrigins';
import { carryNet, firstKnots, type Straightening } from './firstNet';
import { imagesOf } from './lattice';
import { boxFrames, intoFrame, outOfFrame } from './orientation';
import { pillowBoxes } from './shell';
import { simplifyBoxes, type BoxUnion } from './simplifyBoxes';
import { straighten } from './straighten';
import { BOXES, FIRST_NET, STRAIGHTENING, VOXELS } from './tuning';
import { voxelise, type Voxelisation } from './voxelise';

/** No edge that is bent through the lattice is longer than this. */
const LONGEST_EDGE = 0.025;

/** What every straightening of one body shares. */
export interface PolycubeSource extends SurfaceTopology {
  /** The body's boundary with its long edges halved, and a simplified copy. */
  surface: Surface;
  proxy: Surface;
}

export interface LayoutCaps {
  maxPatches?: number;
  /** The more points are allowed, the finer the grids on which a small hole is sought. */
  maxPoints?: number;
}

/** One way to straighten a body. */
export interface StraighteningPlan {
  frame: Frame;
  strength: number;
}

export function polycubeSource(
  surface: Surface,
  { genus, shells }: SurfaceTopology,
): { source: PolycubeSource; plans: StraighteningPlan[] } {
  const mesh = new HalfEdgeSurface(surface);
  mesh.splitLongEdges(LONGEST_EDGE);
  const proxy = simplify(surface, STRAIGHTENING.proxyVertices);
  const frames = boxFrames(proxy);
  const plans = STRAIGHTENING.strengths.map((strength, at) => ({ frame: frames[at % frames.length], strength }));
  return { source: { surface: mesh.toSurface(), proxy, genus, shells }, plans };
}

/** Well-spaced unions within the cap, in the order that they were made. If none is within it, the simplest. */
function offered(unions: readonly BoxUnion[], maxPatches: number): BoxUnion[] {
  const chosen: BoxUnion[] = [];
  for (const union of unions.toReversed()) {
    const last = chosen.at(-1);
    const isWorthwhile = union.patches <= Math.min(maxPatches, BOXES.mostPatches) && union.price >= BOXES.offeredFrom;
    if (!last || (isWorthwhile && last.patches <= BOXES.spacing * union.patches)) chosen.push(union);
  }
  return chosen.reverse();
}

function candidateOf(
  union: BoxUnion,
  voxelisation: Voxelisation,
  origins: FacetOrigins,
  straightening: Straightening,
): Pick<Candidate, 'reference' | 'net'> {
  const { origin, step } = voxelisation.grid;
  const { layout, roomyCorners } = pillowBoxes(union, FIRST_NET.shell / step);
  origins.advance(union.pushes);
  const displace = displacementMap(voxelisation, origins);
  const netOn = (knots: KnotVector[]): Solid => {
    const boxes = layoutSolid({ ...layout, cornerCoordinates: roomyCorners }, knots);
    return { ...boxes, points: carryNet(boxes, displace, straightening, 3 * step) };
  };
  const classes = 1 + Math.max(...layout.blocks.flatMap(({ knotClasses }) => knotClasses));
  const knots = firstKnots(netOn(Array.from({ length: classes }, () => uniformKnots(CUBIC + 1))));
  const cornerCoordinates = layout.cornerCoordinates.map((corner) => add(origin, scale(corner, step)));
  return {
    reference: layoutSolid({ ...layout, cornerCoordinates }, knots),
    net: netOn(knots).points,
  };
}

/** Straightens a body, finds unions of boxes for it, and pillows each. */
export function polycubeCandidates(
  source: PolycubeSource,
  { frame, strength }: StraighteningPlan,
  { maxPatches = Infinity, maxPoints = 0 }: LayoutCaps = {},
): PolycubeCandidate[] {
  const [surface, proxy] = [source.surface, source.proxy].map((own) => ({
    ...own,
    positions: intoFrame(frame, own.positions),
  }));
  const lattice = straighten(surface, proxy, strength);
  const bent = (own: Surface): Surface => ({
    ...own,
    positions: imagesOf(lattice.embed(own.positions), lattice.nodes),
  });
  const straightened = bent(surface);
  const tree = buildTriangleTree(straightened);
  const finest = Math.min(
    VOXELS.mostFinest,
    VOXELS.finestAcross * Math.max(1, Math.cbrt(maxPoints / VOXELS.finestPoints)),
  );
  const voxelisation = voxelise(straightened, tree, source, finest);
  if (!voxelisation) return [];
  const straightening = { surface, straightened, lattice, tree };
  const shown = { ...proxy, positions: outOfFrame(frame, bent(proxy).positions) };
  const unions = simplifyBoxes(voxelisation.voxels, voxelisation.grid.step);
  const origins = new FacetOrigins(voxelisation);
  return offered(unions, maxPatches).map((union) => {
    const { reference, net } = candidateOf(union, voxelisation, origins, straightening);
    return {
      reference: { ...reference, points: outOfFrame(frame, reference.points) },
      net: outOfFrame(frame, net),
      constraints: UNCONSTRAINED,
      straightened: shown,
    };
  });
}

/** The candidates of several straightenings, from few patches to many. Only those nearest the body's topology stay. */
export function mergeCandidates(
  candidates: readonly PolycubeCandidate[],
  wanted: SurfaceTopology,
): PolycubeCandidate[] {
  const misses = candidates.map(({ reference }) => topologyGap(genusAndShells(reference), wanted));
  return candidates
    .filter((_, at) => misses[at] === Math.min(...misses))
    .sort((a, b) => a.reference.patches.length - b.reference.patches.length);
}
