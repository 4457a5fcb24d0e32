import type { Features } from '../../features/features';
import { findFeatures, type FeatureChoice } from '../../features/findFeatures';
import { ClosestPoint } from '../../mesh/closestPoint';
import { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import type { Surface, SurfaceTopology } from '../../mesh/mesh';
import { simplify } from '../../mesh/simplify';
import { buildTriangleTree } from '../../mesh/triangleTree';
import type { Workspace } from '../../optimise/elasticMesh';
import { add, perAxis, pointAt, scale } from '../../vector';
import type { PolycubeCandidate } from '../candidate';
import type { Frame } from '../frames';
import type { FacedSurface } from './alignment';
import { complexCandidate } from './complexCandidate';
import { displacementMap } from './displacement';
import { FacetOrigins } from './facetOrigins';
import { flipCosts } from './misfit';
import { boxFrames, intoFrame, outOfFrame } from './orientation';
import { simplifyBoxes, type BoxUnion } from './simplifyBoxes';
import { straighten } from './straighten';
import { Straightening } from './straightening';
import { BOXES, EMBEDDING, FIRST_NET, STRAIGHTENING, VOXELS } from './tuning';
import { creasedLayouts, plainLayout } from './unionLayout';
import { voxelise } from './voxelise';

/** No edge that is bent through the lattice is longer than this. */
const LONGEST_EDGE = 0.025;

/** What every straightening of one body shares. */
export interface PolycubeSource extends SurfaceTopology {
  /** The body's boundary with its long edges halved, and a simplified copy. */
  surface: Surface;
  proxy: FacedSurface;
  /** Of `surface`. */
  features: Features;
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
  /** Whether its boxes may hardly widen a small hole or a thin wall. */
  isWideningDear: boolean;
}

function proxyOf(surface: Surface, { faces, faceOfTriangle }: Features): FacedSurface {
  const proxy = simplify(surface, STRAIGHTENING.proxyVertices);
  const { positions, triangles } = proxy;
  const closest = faces.length > 1 && new ClosestPoint(buildTriangleTree(surface));
  const faceOf = (triangle: number): number => {
    const corners = perAxis((corner) => pointAt(positions, triangles[3 * triangle + corner]));
    return closest ? faceOfTriangle[closest.find(...scale(corners.reduce(add), 1 / 3), closest.triangle)] : 0;
  };
  return { ...proxy, faces: new Int32Array(triangles.length / 3).map((_, triangle) => faceOf(triangle)) };
}

export function polycubeSource(
  surface: Surface,
  { genus, shells }: SurfaceTopology,
  choice: FeatureChoice = { creaseAngle: 180 },
): { source: PolycubeSource; plans: StraighteningPlan[] } {
  const mesh = new HalfEdgeSurface(surface);
  mesh.splitLongEdges(LONGEST_EDGE);
  const found = findFeatures(surface, choice);
  const proxy = proxyOf(surface, found);
  const frames = boxFrames(proxy);
  const plans = STRAIGHTENING.plans.map((plan, at) => ({ ...plan, frame: frames[at % frames.length] }));
  const features = {
    ...found,
    faceOfTriangle: Int32Array.from(mesh.parents, (parent) => found.faceOfTriangle[parent]),
  };
  return { source: { surface: mesh.toSurface(), proxy, features, genus, shells }, plans };
}

/**
 * The simplest union, and well-spaced ones within the cap, in the order that they were made. The last pushes often bend
 * much to save little, so each is the least bent that is not much larger than the one before.
 */
function offered(unions: readonly BoxUnion[], maxPatches: number): BoxUnion[] {
  const chosen = unions.slice(-1);
  for (;;) {
    const [last] = chosen;
    const earlier = unions
      .slice(0, unions.indexOf(last))
      .filter(({ patches, price }) => patches <= maxPatches && price >= BOXES.offeredFrom);
    const lessBent = earlier.find(
      ({ patches, misfit }) => BOXES.spacing * patches < last.patches && misfit < BOXES.lessBent * last.misfit,
    );
    const next = lessBent ?? earlier.findLast(({ patches }) => BOXES.spacing * patches >= last.patches);
    if (!next) return chosen;
    chosen.unshift(next);
  }
}

/** Straightens a body, finds unions of boxes for it, and pillows each. */
export function polycubeCandidates(
  workspace: Workspace,
  source: PolycubeSource,
  { frame, strength, isWideningDear }: StraighteningPlan,
  { maxPatches = Infinity, maxPoints = 0 }: LayoutCaps = {},
): PolycubeCandidate[] {
  const turned = <T extends Surface>(own: T): T => ({ ...own, positions: intoFrame(frame, own.positions) });
  const [surface, proxy] = [turned(source.surface), turned(source.proxy)];
  const straightening = new Straightening(
    frame,
    surface,
    straighten(workspace, surface, proxy, strength),
    source.features,
  );
  const { straightened, tree, features } = straightening;
  const finest = Math.min(
    VOXELS.mostFinest,
    VOXELS.finestAcross * Math.max(1, Math.cbrt(maxPoints / VOXELS.finestPoints)),
  );
  const voxelisation = voxelise(straightened, tree, source, finest);
  if (!voxelisation) return [];
  const { grid, voxels } = voxelisation;
  const costs = flipCosts(voxels, grid.step, isWideningDear);
  const shown = { triangles: proxy.triangles, positions: outOfFrame(frame, straightening.bent(proxy).positions) };
  const newOrigins = (): FacetOrigins => new FacetOrigins(voxelisation, features.faceOfTriangle);
  const candidatesOf = (unions: readonly BoxUnion[], isCreased: boolean): PolycubeCandidate[] => {
    const origins = newOrigins();
    return unions.flatMap((union, at) => {
      origins.advance(union.pushes);
      const displace = displacementMap(voxelisation, origins, FIRST_NET.smoothing[isCreased ? 'creased' : 'plain']);
      const mapped = { ...union, displace, faceAt: origins.faceAt.bind(origins), step: grid.step };
      const layouts = isCreased ? creasedLayouts(mapped, features) : [];
      const isOffered = (patches: number): boolean => patches <= BOXES.mostPatches || at === unions.length - 1;
      if (isOffered(union.patches) && !layouts.some(({ missed }) => missed.creases === 0))
        layouts.push(plainLayout(mapped, features));
      return layouts
        .filter(({ complex }) => isOffered(complex.blocks.length))
        .map((layout) => ({
          ...complexCandidate(layout.complex, grid, displace, straightening),
          missed: layout.missed,
          straightened: shown,
        }));
    });
  };
  const plain = (): PolycubeCandidate[] =>
    candidatesOf(offered(simplifyBoxes(voxels, costs), Math.min(maxPatches, BOXES.mostPatches)), false);
  if (features.curves.length === 0) return plain();
  const stepped = offered(simplifyBoxes(voxels, costs, newOrigins()), EMBEDDING.mostBoxes / EMBEDDING.usualShare);
  const creased = candidatesOf(stepped.slice(-EMBEDDING.unions), true);
  // Levelling the steps may be the only way under the cap.
  return creased.some(({ reference }) => reference.patches.length <= maxPatches) ? creased : [...creased, ...plain()];
}
