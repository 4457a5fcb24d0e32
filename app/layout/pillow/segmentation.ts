import { InputError } from '../../errors';
import { pickRows } from '../../mesh/cells';
import { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import type { Surface } from '../../mesh/mesh';
import { shortestPaths } from '../../mesh/shortestPaths';
import { evenEdgeLength, simplify } from '../../mesh/simplify';
import { DEFAULT_FACE_NAMES } from '../../spline/layout';
import { distanceBetween, pointAt } from '../../vector';
import type { BorderNetwork } from './borderNetwork';
import { CORNERS, CUBE_EDGES } from './cube';
import type { Segmentation } from './faces';
import { cornerPlacements } from './placements';
import { mapToCube } from './surfaceMap';
import { followBorders, traceBorders } from './traceBorders';

/** Corners and borders are chosen on a stand-in of this many vertices, whatever the size of the mesh. */
const PROXY_VERTICES = 800;

export const proxyOf = (surface: Surface): Surface => simplify(surface, PROXY_VERTICES);

export function segmentationOf(
  network: BorderNetwork,
  source: Segmentation['source'],
  faceNames: readonly string[] = DEFAULT_FACE_NAMES,
): Segmentation {
  const triangleFaces = network.triangleFaces();
  return {
    source,
    surface: network.mesh.toSurface(),
    splits: Uint32Array.from(network.mesh.splits),
    triangleFaces,
    corners: Uint32Array.from(network.corners),
    borders: network.borders.map((path) => Uint32Array.from(path)),
    cubeCoordinates: mapToCube(network, triangleFaces),
    faceNames: [...faceNames],
  };
}

/** The vertex nearest to each xyz triple, none of them twice. */
function nearestVertices({ positions }: HalfEdgeSurface, points: ArrayLike<number>): number[] {
  const vertices: number[] = [];
  for (let point = 0; point < points.length / 3; point++) {
    const [x, y, z] = pointAt(points, point);
    let [nearest, least] = [0, Infinity];
    for (let at = 0; at < positions.length; at += 3) {
      const squared = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
      if (squared < least && !vertices.includes(at / 3)) [nearest, least] = [at / 3, squared];
    }
    vertices.push(nearest);
  }
  return vertices;
}

/** The six faces of a proxy, with the corners at the vertices nearest to eight xyz triples. */
export function segmentProxy(proxy: Surface, corners: ArrayLike<number>, sweeps?: number): Segmentation {
  const mesh = new HalfEdgeSurface(proxy);
  return segmentationOf(traceBorders(mesh, nearestVertices(mesh, corners), sweeps), 'automatic');
}

/**
 * Carries a proxy's faces over to the surface that it stands for.
 * @param corners xyz of the eight corners, where they are not to be the proxy's own
 */
export function transferFaces(faces: Segmentation, surface: Surface, corners?: ArrayLike<number>): Segmentation {
  const mesh = new HalfEdgeSurface(surface);
  const edgeLength = evenEdgeLength(mesh, PROXY_VERTICES);
  mesh.splitLongEdges(edgeLength);
  const vertices = nearestVertices(mesh, corners ?? pickRows(faces.surface.positions, 3, faces.corners));
  const guides = faces.borders.map((border) => pickRows(faces.surface.positions, 3, border));
  return segmentationOf(followBorders(mesh, vertices, guides, edgeLength / 3), corners ? 'corners' : 'automatic');
}

/** xyz of the eight corners for up to `count` placements, the most natural first. */
export const candidateCorners = (proxy: Surface, count: number): Float64Array[] =>
  cornerPlacements(new HalfEdgeSurface(proxy), count).map((vertices) => pickRows(proxy.positions, 3, vertices));

/** The faces of the most natural placement, with no trial of others. */
export function segmentAutomatically(surface: Surface): Segmentation {
  const proxy = proxyOf(surface);
  return transferFaces(segmentProxy(proxy, candidateCorners(proxy, 1)[0]), surface);
}

/** Two corners closer than this, in a model of unit size, leave no room for a face between them. */
const LEAST_CORNER_GAP = 1e-3;
/** Borders this many times longer than the shortest way between their corners wind round one another. */
const MOST_WINDING = 2.5;
/** A user's corners are traced once and may be awkward, so they get more care than a trial's. */
const PLACED = { proxyVertices: 1500, sweeps: 2 };

/** The faces between eight corners that the user placed. @param corners xyz triples near the surface */
export function segmentFromCorners(surface: Surface, corners: ArrayLike<number>): Segmentation {
  for (const first of CORNERS)
    for (const second of CORNERS.slice(first + 1))
      if (distanceBetween(corners, first, second) < LEAST_CORNER_GAP)
        throw new InputError(`Corners ${first + 1} and ${second + 1} are in the same place. Move one of them away.`);
  const faces = segmentProxy(simplify(surface, PLACED.proxyVertices), corners, PLACED.sweeps);
  const mesh = new HalfEdgeSurface(faces.surface);
  const winding = faces.borders.map((border) => {
    const walked = border.reduce(
      (sum, vertex, at) => sum + distanceBetween(mesh.positions, border[at - 1] ?? vertex, vertex),
      0,
    );
    const { distances } = shortestPaths(mesh, border[0], (edge) => mesh.edgeLength(edge), border.at(-1));
    return walked / distances[border.at(-1)!];
  });
  const worst = winding.indexOf(Math.max(...winding));
  if (winding[worst] > MOST_WINDING) {
    const { from, to } = CUBE_EDGES[worst];
    throw new InputError(
      `The border between corners ${from + 1} and ${to + 1} would have to wind round the others, so these corners ` +
        'do not give six proper faces. Keep each corner on its own side of its three neighbours.',
    );
  }
  return transferFaces(faces, surface, corners);
}
