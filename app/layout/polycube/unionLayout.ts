import type { Vector } from '../../vector';
import type { Candidate } from '../candidate';
import { boxComplex, type BlockComplex } from './blockComplex';
import { BoundaryGrid } from './boundaryGrid';
import { CurveRouter } from './curveRouter';
import { embedFeatures, type SampledFeatures } from './embedFeatures';
import { fullyPadded, paddings } from './padding';
import { quadOf } from './quadSurface';
import type { BoxUnion } from './simplifyBoxes';
import { EMBEDDING, FIRST_NET } from './tuning';

/** Blocks for a union of boxes, and the curves that they do not follow. */
export interface UnionLayout {
  complex: BlockComplex;
  missed: Required<Candidate>['missed'];
}

/** Its boxes, before they are padded. */
interface CutUnion extends UnionLayout {
  /** The borders, and the creases whose paths lie on edges of the boxes, and so cost few patches. */
  alongEdges: number[];
}

/** A union of boxes, and how its boundary stands for the straightened shape. Places are in cells of the first grid. */
export interface MappedUnion extends BoxUnion {
  displace: (place: Vector) => Vector;
  /** The face that the facet at a place stands for, or -1. */
  faceAt: (axis: number, place: Vector) => number;
  /** The size of a cell. */
  step: number;
}

/** A curve runs with the boxes if this share of its route lies along their edges. */
const ALONG_EDGES = 0.7;

function isBorder({ curves, faces }: SampledFeatures, curve: number): boolean {
  const [left, right] = curves[curve].faces;
  return faces[left].region !== faces[right].region;
}

/**
 * Lays curves on a union of boxes, and cuts it into blocks along them.
 * @param wanted the curves to lay, those that matter most first
 */
function cutAlong(union: MappedUnion, features: SampledFeatures, wanted: readonly number[]): CutUnion {
  const { displace, faceAt, step } = union;
  const { leastParts, spacing } = EMBEDDING;
  const grid = new BoundaryGrid(union, (cells) =>
    wanted.length ? Math.max(leastParts, Math.round((cells * step) / spacing)) : 1,
  );
  const { facings, surface } = grid;
  const images = grid.vertices.map((vertex) => displace(grid.placeOf(vertex)));
  const faces = facings.map((facing, quad) => faceAt(facing >> 1, grid.centreOf(quad)));
  const embedding = embedFeatures(new CurveRouter(grid, images, faces, step), features, wanted);
  const alongEdges = wanted.filter((curve) => {
    if (isBorder(features, curve)) return true;
    const edges = embedding.routes[curve]?.edges ?? [];
    return (
      edges.filter((edge) => facings[quadOf(edge)] !== facings[quadOf(surface.twins[edge])]).length >
      ALONG_EDGES * edges.length
    );
  });
  const { curves } = features;
  const [all, unrouted] = [[...curves.keys()], [...curves.keys()].filter((curve) => !embedding.routes[curve])];
  const lengthOf = (some: number[]): number => some.reduce((sum, curve) => sum + curves[curve].line.length, 0);
  const missed = {
    creases: unrouted.length && lengthOf(unrouted) / lengthOf(all),
    borders: unrouted.filter((curve) => isBorder(features, curve)).length,
  };
  return { complex: boxComplex(grid, curves, embedding), missed, alongEdges };
}

/** The curves in the order that they should choose their paths: the borders of regions, then the sharpest. */
function byImportance(features: SampledFeatures): number[] {
  const scores = features.curves.map(({ bends }, curve) => {
    const sharpness = bends.reduce((sum, bend) => sum + Math.min(Math.PI / 2, Math.abs(bend)), 0) / bends.length;
    return sharpness + (isBorder(features, curve) ? Math.PI : 0);
  });
  return [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
}

/** Blocks that follow no crease, in a whole shell. They are the most likely to fit at all. */
export function plainLayout(union: MappedUnion, features: SampledFeatures): UnionLayout {
  const borders = byImportance(features).filter((curve) => isBorder(features, curve));
  const { complex, missed } = cutAlong(union, features, borders);
  return { complex: fullyPadded(complex, features, FIRST_NET.shell / union.step).complex, missed };
}

/** Blocks that follow every curve; and if that takes many more, blocks that follow just those on the boxes' edges. */
export function creasedLayouts(union: MappedUnion, features: SampledFeatures): UnionLayout[] {
  const wanted = byImportance(features);
  const whole = cutAlong(union, features, wanted);
  const isWorthLess =
    whole.alongEdges.length < wanted.length &&
    (whole.missed.creases > 0 || whole.complex.blocks.length > EMBEDDING.dearShare * union.patches);
  return [whole, ...(isWorthLess ? [cutAlong(union, features, whole.alongEdges)] : [])]
    .filter(({ complex }) => complex.blocks.length <= EMBEDDING.mostBoxes)
    .flatMap(({ complex: boxes, missed }) =>
      paddings(boxes, features, FIRST_NET.shell / union.step).map(({ complex }) => ({ complex, missed })),
    );
}
