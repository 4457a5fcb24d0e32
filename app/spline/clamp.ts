import { perAxis } from '../vector';
import { assembleSolid, type LoosePatch } from './assemble';
import { blossom, domainOf, findSpan, hasClampedEnds, pointCount, type KnotVector } from './knots';
import { NodeGrid, type Stencil } from './nodeGrid';
import { knotsOf, type Solid } from './solid';

function clampedKnots(vector: KnotVector): KnotVector {
  const { degree, knots } = vector;
  const [start, end] = domainOf(vector);
  const repeated = (knot: number): number[] => new Array<number>(degree + 1).fill(knot);
  const inner = knots.filter((knot) => knot > start && knot < end);
  return { degree, knots: Float64Array.from([...repeated(start), ...inner, ...repeated(end)]) };
}

function clampingStencils(vector: KnotVector): Stencil[] {
  const clamped = clampedKnots(vector);
  return Array.from({ length: pointCount(clamped) }, (_, point) => {
    const parameter = clamped.knots[point];
    const span = findSpan(vector, parameter);
    return { parameter, first: span - vector.degree, weights: blossom(vector, span, clamped.knots, point + 1) };
  });
}

/**
 * The same patches, to rounding, with Bézier ends, and joined afresh. Only then is the outermost layer of a control
 * net the patch's side.
 */
export function withClampedEnds(solid: Solid): Solid {
  if (solid.knotVectors.every(hasClampedEnds)) return solid;
  const nodeGrid = new NodeGrid({ ...solid, interfaces: [] }, clampingStencils);
  const grids = nodeGrid.fill();
  const { positions } = nodeGrid;
  return assembleSolid(
    grids.map((nodes, patch): LoosePatch => ({
      knotVectors: perAxis((axis) => clampedKnots(knotsOf(solid, patch)[axis])),
      points: new Float64Array(3 * nodes.length).map((_, at) => positions[3 * nodes[Math.floor(at / 3)] + (at % 3)]),
      weights: nodeGrid.weightsOf(patch),
    })),
  );
}
