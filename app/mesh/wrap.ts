import { add, boundingBox, dot, perAxis, pointAt, scale, subtract, type Vector } from '../vector';
import { counted } from '../words';
import { centreOf } from './cells';
import { ClosestPoint } from './closestPoint';
import type { WrapFigures } from './inspection';
import { isosurface, LATTICE_SIZE, LATTICE_STEPS, type LatticeSolid } from './isosurface';
import { areaAndVolume } from './measures';
import { crossingsOf, mendCrossings } from './mendCrossings';
import type { LabelledSurface, Surface } from './mesh';
import { forEachHit } from './rays';
import { percent } from './repairs';
import { simplify } from './simplify';
import { withoutSmallHandles } from './smallHandles';
import { gapFrom } from './surfaceGap';
import { buildTriangleTree, type TriangleTree } from './triangleTree';
import { windingNumbers } from './windingNumbers';

/** The lattice has about this many squares to the surface's area, whatever its shape. */
const SQUARES = 20_000;
/** Of the result, per square. */
const VERTICES = 0.75;
/** Of cubes, per square. A surface passes through at most 2, and its holes take more. */
const MOST_CUBES = 20;
/** Empty cubes round the model. The fractions keep the flat faces of a regular model off the lattice's planes. */
const MARGINS: Vector = [4.37, 4.59, 4.43];
/** The least share of a lattice edge between a vertex and either end, so that no triangle collapses. */
const CLEARANCE = 0.01;
/** The cosine between the normals of a wall's two sides is below this. That of a sharp edge's is not. */
const OPPOSITE = -0.5;
/** In lattice spacings. The lattice cannot tell a handle that is narrower from noise. */
const LEAST_GIRTH = 12;

/**
 * A closed manifold that does not cross itself, round the places where the triangles' winding number is over a half.
 * Each new triangle has the label of the nearest given one. Undefined if nothing is enclosed.
 */
export function wrap(
  given: LabelledSurface,
): { surface: LabelledSurface; spacing: number; handles: number } | undefined {
  const { low, high, diagonal } = boundingBox(given.positions);
  const spacing = Math.max(Math.sqrt(areaAndVolume(given).area / SQUARES), (2 * diagonal) / LATTICE_SIZE);
  if (!(spacing > 0 && spacing < Infinity)) return undefined;
  const positions = given.positions.map((value, at) => (value - low[at % 3]) / spacing + MARGINS[at % 3]);
  const tree = buildTriangleTree({ positions, triangles: given.triangles });
  const solid = woundSolid(tree, add(scale(subtract(high, low), 1 / spacing), scale(MARGINS, 2)));
  const dense = isosurface(solid, seedsOn({ positions, triangles: given.triangles }), MOST_CUBES * SQUARES);
  if (!dense || dense.triangles.length === 0) return undefined;

  const { surface: light, removed: handles } = tidied(dense);
  const closest = new ClosestPoint(tree);
  const triangleLabels = new Int32Array(light.triangles.length / 3).map((_, triangle) => {
    const centre = centreOf(light.positions, pointAt(light.triangles, triangle));
    return given.triangleLabels[closest.find(...centre, closest.triangle)];
  });
  const placed = light.positions.map((value, at) => (value - MARGINS[at % 3]) * spacing + low[at % 3]);
  return { surface: { positions: placed, triangles: light.triangles, triangleLabels }, spacing, handles };
}

function* seedsOn({ positions, triangles }: Surface): Generator<Vector> {
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++)
    yield centreOf(positions, pointAt(triangles, triangle));
}

function woundSolid(tree: TriangleTree, extent: Vector): LatticeSolid {
  const winding = windingNumbers(tree);
  const windingAt = (point: Vector): number =>
    point.every((value, axis) => value >= 1 && value < extent[axis]) ? winding(...point) : 0;
  return {
    contains: (point) => windingAt(point) > 0.5 || isByThinWall(tree, point),
    boundaryBetween(inside, outside) {
      const step = subtract(outside, inside);
      // On the outermost triangle between the two. Across a hole there is none, and the number changes smoothly.
      let share = -1;
      forEachHit(tree, inside, step, [0, 1], (_, t) => (share = Math.max(share, t)));
      if (share < 0) {
        const within = windingAt(inside);
        share = (within - 0.5) / (within - windingAt(outside));
      }
      return perAxis((axis) => inside[axis] + step[axis] * Math.min(Math.max(share, CLEARANCE), 1 - CLEARANCE));
    },
  };
}

/** Whether a wall passes between a point and a neighbour, nearer to the point. Taking that in keeps the wall whole. */
function isByThinWall(tree: TriangleTree, point: Vector): boolean {
  return LATTICE_STEPS.some((step) => {
    const hits: { t: number; side: number; triangle: number }[] = [];
    forEachHit(tree, point, step, [-1, 1], (triangle, t, side) => hits.push({ t, side, triangle }));
    return hits
      .sort((a, b) => a.t - b.t)
      .some((back, at) => {
        const front = hits[at - 1];
        if (at === 0 || front.side > 0 || back.side < 0 || Math.abs(front.t + back.t) > 1) return false;
        return dot(pointAt(tree.normals, front.triangle), pointAt(tree.normals, back.triangle)) < OPPOSITE;
      });
  });
}

/** Without small handles and most of the slivers that marching tetrahedra make, as far as that leaves no crossing. */
function tidied(dense: Surface): { surface: Surface; removed: number } {
  const simple = simplify(dense, VERTICES * SQUARES);
  const light = { ...simple, triangleLabels: new Int32Array(simple.triangles.length / 3) };
  for (const { surface, removed } of [withoutSmallHandles(light, LEAST_GIRTH), { surface: light, removed: 0 }]) {
    const crossings = crossingsOf(surface);
    const clear = crossings.pairs.length === 0 ? surface : mendCrossings(surface, crossings)?.surface;
    if (clear) return { surface: clear, removed };
  }
  return { surface: dense, removed: 0 };
}

/** How far a wrapped surface lies from the given one, in figures and as a sentence. */
export function describeWrap(
  given: Surface,
  wrapped: Surface,
  spacing: number,
): { figures: WrapFigures; done: string } {
  const [toInput, fromInput] = [gapFrom(wrapped, given), gapFrom(given, wrapped)];
  const { diagonal } = boundingBox(given.positions);
  const shown = (distance: number): string => `${Number(distance.toPrecision(2))} (${percent(distance / diagonal)})`;
  return {
    figures: { spacing, toInput, fromInput },
    done:
      `Wrapped the model in a new surface of ${counted(wrapped.triangles.length / 3, 'triangle')}, on a lattice of ` +
      `spacing ${Number(spacing.toPrecision(2))}. Its sampled distance from the input, and that as a share of the diagonal, is ` +
      `${shown(toInput.rms)} RMS and at most ${shown(toInput.largest)}. The input lies up to ${shown(fromInput.largest)} from it.`,
  };
}
