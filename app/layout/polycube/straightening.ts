import type { Features } from '../../features/features';
import { numbersWhere, pickRows } from '../../mesh/cells';
import { ClosestPoint } from '../../mesh/closestPoint';
import type { Surface } from '../../mesh/mesh';
import { buildTriangleTree, type TriangleTree } from '../../mesh/triangleTree';
import { add, dot, pointAt, scale, type Vector } from '../../vector';
import type { Frame } from '../frames';
import { sampleCurve } from './curveSamples';
import type { SampledFeatures } from './embedFeatures';
import { imagesOf, type Lattice } from './lattice';

/** Some of a surface's triangles, and a search among their images. */
interface Piece {
  triangles: Uint32Array;
  closest: ClosestPoint;
}

/** A surface in a frame, and its image under a lattice's map. */
export class Straightening {
  readonly straightened: Surface;
  readonly tree: TriangleTree;
  readonly features: SampledFeatures;
  private readonly whole: Piece;
  private readonly pieces: Piece[] = [];

  /** @param features of the surface before it was turned into the frame */
  constructor(
    readonly frame: Frame,
    readonly surface: Surface,
    readonly lattice: Lattice,
    features: Features,
  ) {
    this.straightened = this.bent(surface);
    this.tree = buildTriangleTree(this.straightened);
    this.features = { ...features, curves: features.curves.map((curve) => sampleCurve(curve, frame, lattice)) };
    this.whole = { triangles: Uint32Array.from(features.faceOfTriangle.keys()), closest: new ClosestPoint(this.tree) };
  }

  bent(surface: Surface): Surface {
    return { ...surface, positions: imagesOf(this.lattice.embed(surface.positions), this.lattice.nodes) };
  }

  /**
   * The point of the surface whose image is nearest to a place, and its face.
   * @param wanted the face that it must lie on, if that is known, and the way that it should face. It may lie `reach`
   * further off to do so: else it could be on the far side of a thin wall.
   */
  nearest(place: Vector, wanted?: { face?: number; outwards: Vector; reach: number }): { point: Vector; face: number } {
    const { triangles, closest } = wanted?.face === undefined ? this.whole : this.pieceOf(wanted.face);
    const nearest = closest.find(...place, closest.triangle);
    if (wanted && dot(wanted.outwards, pointAt(closest.tree.normals, nearest)) < 0) {
      const limit = Math.sqrt(closest.distanceSquared) + wanted.reach;
      if (closest.findFacing(...place, ...wanted.outwards, -1, limit) < 0) closest.find(...place, nearest);
    }
    const [{ u, v }, triangle] = [closest, triangles[closest.triangle]];
    const corner = (at: number, weight: number): Vector =>
      scale(pointAt(this.surface.positions, this.surface.triangles[3 * triangle + at]), weight);
    return {
      point: add(corner(0, 1 - u - v), add(corner(1, u), corner(2, v))),
      face: this.features.faceOfTriangle[triangle],
    };
  }

  private pieceOf(face: number): Piece {
    const { faceOfTriangle, faces } = this.features;
    if (faces.length === 1) return this.whole;
    if (this.pieces[face]) return this.pieces[face];
    const triangles = numbersWhere(faceOfTriangle.length, (triangle) => faceOfTriangle[triangle] === face);
    const own = pickRows(this.straightened.triangles, 3, triangles);
    return (this.pieces[face] = {
      triangles,
      closest: new ClosestPoint(buildTriangleTree({ ...this.straightened, triangles: own })),
    });
  }
}
