import type { FeatureCorner, Features } from '../../features/features';
import { DisjointSets } from '../../mesh/disjointSets';
import type { BoundaryGrid } from './boundaryGrid';
import { bestPorts, claimPorts } from './cornerPorts';
import { FREE, TAKEN, type CurveRouter, type Route } from './curveRouter';
import type { SampledCurve } from './curveSamples';
import { quadOf } from './quadSurface';
import { EMBEDDING } from './tuning';

export interface SampledFeatures extends Features {
  curves: SampledCurve[];
}

/** Features as they lie on a boundary grid. */
export interface FeatureEmbedding {
  /** Per curve; nothing for one that could not be laid. A closed route's last half-edge is its first again. */
  routes: (Route | undefined)[];
  /** Per quad, the face that it stands for, if routes part that from all others. */
  faceOfQuad: (number | undefined)[];
}

/** Per curve, the half-edges that leave its corners. The corners that fit best choose first. */
function placeCorners(
  router: CurveRouter,
  curves: readonly SampledCurve[],
  corners: readonly FeatureCorner[],
  wanted: readonly number[],
): number[][] {
  const ports = curves.map((): number[] => []);
  const ranked = corners
    .map(({ spokes }) => spokes.filter(({ curve }) => wanted.includes(curve)))
    .filter((spokes) => spokes.length > 1)
    .map((spokes) => ({ spokes, cost: (bestPorts(router, curves, spokes)?.cost ?? Infinity) / spokes.length ** 2 }))
    .sort((a, b) => a.cost - b.cost);
  for (let { spokes } of ranked) {
    // A vertex may have too few edges. Then the curves that are wanted least are left out.
    while (spokes.length > 1) {
      const found = bestPorts(router, curves, spokes);
      if (found) {
        claimPorts(router, spokes, found);
        spokes.forEach(({ curve, end }, spoke) => (ports[curve][end] = found.edges[spoke]));
        break;
      }
      const least = wanted.findLast((curve) => spokes.some((spoke) => spoke.curve === curve));
      spokes = spokes.filter(({ curve }) => curve !== least);
    }
  }
  return ports;
}

/** Routes a closed curve from the half-edge that suits any of its samples best. Its samples count on past the last. */
function routeClosed(router: CurveRouter, curve: number, { samples, line }: SampledCurve): Route | undefined {
  const { grid, owners } = router;
  const { surface } = grid;
  const count = samples.length - 1;
  let best = { cost: Infinity, edge: -1, shift: 0 };
  for (let shift = 0; shift < count; shift += Math.ceil(count / 12))
    owners.forEach((owner, vertex) => {
      const distance = router.distanceCost(vertex, samples[shift]);
      if (owner !== FREE || distance > best.cost) return;
      for (const edge of surface.edgesFrom(vertex)) {
        const cut = grid.isCut(edge) ? 0 : EMBEDDING.cut / (line.length / 4);
        const cost = distance + router.facingCost(edge, samples[shift]) + cut;
        if (cost < best.cost && owners[surface.head(edge)] === FREE) best = { cost, edge, shift };
      }
    });
  const { edge, shift } = best;
  const shifted = samples.map((_, at) => samples[(shift + at) % count]);
  const route =
    edge < 0
      ? undefined
      : router.route({ curve, samples: shifted, spacing: line.length / count, first: edge, last: edge });
  return route && { ...route, samples: route.samples.map((sample) => sample + shift) };
}

/**
 * Gives each quad its faces. Where routes lie in the wrong order, they enclose quads that stand for several groups: the
 * route that is wanted least among those is dropped, until none is left.
 */
function labelQuads(
  { surface }: BoundaryGrid,
  { curves, faces }: Features,
  routes: (Route | undefined)[],
  wanted: readonly number[],
): FeatureEmbedding['faceOfQuad'] {
  for (;;) {
    const sets = new DisjointSets(faces.length);
    const isRouted = new Uint8Array(surface.tails.length);
    curves.forEach(({ faces: [left, right] }, curve) => {
      if (!routes[curve]) sets.join(left, right);
      for (const edge of routes[curve]?.edges ?? []) isRouted[edge] = isRouted[surface.twins[edge]] = 1;
    });
    const components = surface.components((edge) => isRouted[edge] === 1);
    const groups = new Map<number, number>();
    const wrong = wanted.find((curve) => {
      const edge = routes[curve]?.edges[0];
      if (edge === undefined) return false;
      return [edge, surface.twins[edge]].some((half, side) => {
        const [component, group] = [components[quadOf(half)], sets.find(curves[curve].faces[side])];
        if (!groups.has(component)) groups.set(component, group);
        return groups.get(component) !== group;
      });
    });
    if (wrong === undefined) {
      const merged = new Set(
        [...faces.keys()].filter((face) => sets.find(face) !== face).map((face) => sets.find(face)),
      );
      return Array.from(components, (component) =>
        merged.has(groups.get(component)!) ? undefined : groups.get(component),
      );
    }
    routes[wrong] = undefined;
  }
}

/**
 * Lays a surface's features on the boundary of boxes: each corner on a vertex of the grid, and each curve along a path
 * that meets no other. The grid is left cut for just those.
 * @param wanted the curves to lay, those that matter most first
 */
export function embedFeatures(
  router: CurveRouter,
  features: SampledFeatures,
  wanted: readonly number[],
): FeatureEmbedding {
  const { grid, owners } = router;
  const { surface } = grid;
  const { curves, corners } = features;
  const ports = placeCorners(router, curves, corners, wanted);
  const routes = curves.map((): Route | undefined => undefined);
  for (const curve of wanted) {
    const [{ samples, line }, [first, last]] = [curves[curve], ports[curve]];
    const spacing = line.length / (samples.length - 1);
    routes[curve] = line.isClosed
      ? routeClosed(router, curve, curves[curve])
      : router.route({ curve, samples, spacing, first, last: last === undefined ? last : surface.twins[last] });
    for (const edge of routes[curve]?.edges ?? []) {
      owners[surface.tails[edge]] = owners[surface.head(edge)] = TAKEN;
      grid.cut(edge);
    }
  }
  const faceOfQuad = labelQuads(grid, features, routes, wanted);

  grid.complex.reset();
  routes.forEach((route, curve) => {
    if (!route) return;
    const { edges } = route;
    // Blocks must have a corner at each end.
    const ends = curves[curve].line.isClosed ? [] : [surface.tails[edges[0]], surface.head(edges.at(-1)!)];
    for (const edge of [...edges, ...ends.flatMap((vertex) => surface.edgesFrom(vertex))]) grid.cut(edge);
  });
  return { routes, faceOfQuad };
}
