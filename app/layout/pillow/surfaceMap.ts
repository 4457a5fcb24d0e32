import { numbersWhere } from '../../mesh/cells';
import { axesOfSide } from '../../spline/solid';
import type { BorderNetwork } from './borderNetwork';
import { FACES } from './cube';
import { MeanValueSystem, meanValueWeights } from './meanValueSystem';

const REWEIGHTINGS = 4;
/** The share of the area's unevenness that one reweighting tries to remove. */
const REWEIGHTING_POWER = 0.4;
const TOLERANCE = 1e-6;

/**
 * Maps each face onto its square by mean value coordinates. That map crowds a protrusion into a speck, so it is
 * reweighted a few times to even out area, after Yoshizawa, Belyaev and Seidel.
 * @returns xyz on the unit cube per vertex
 */
export function mapToCube(network: BorderNetwork, triangleFaces: Uint8Array): Float64Array {
  const { mesh } = network;
  const { tails, vertexCount } = mesh;
  const cube = network.borderCoordinates();
  const weights = meanValueWeights(mesh);
  for (const face of FACES) {
    const inside = network.verticesInside(triangleFaces, [face]);
    const system = new MeanValueSystem(mesh, inside, weights);
    const [u, v] = axesOfSide(face).map((axis) => cube[axis]);
    for (const vertex of inside) cube[face >> 1][vertex] = face & 1;

    const triangles = numbersWhere(triangleFaces.length, (triangle) => triangleFaces[triangle] === face);
    const areasAround = (areaOf: (edge: number) => number): Float64Array => {
      const areas = new Float64Array(vertexCount).fill(1e-30);
      for (let at = 0; at < triangles.length; at++) {
        const edge = 3 * triangles[at];
        const area = areaOf(edge);
        for (let k = 0; k < 3; k++) areas[tails[edge + k]] += area;
      }
      return areas;
    };
    const realAreas = areasAround((edge) => mesh.areaAt(edge));
    for (let round = 0; ; round++) {
      for (const values of [u, v]) system.solve(values, round === REWEIGHTINGS ? TOLERANCE : 10 * TOLERANCE);
      if (round === REWEIGHTINGS) break;
      const mappedAreas = areasAround((edge) => {
        const [a, b, c] = [tails[edge], tails[edge + 1], tails[edge + 2]];
        return Math.abs((u[b] - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (v[b] - v[a])) + TOLERANCE ** 2;
      });
      system.reweight((vertex) => (mappedAreas[vertex] / realAreas[vertex]) ** REWEIGHTING_POWER);
    }
  }
  return new Float64Array(3 * vertexCount).map((_, at) => Math.min(1, Math.max(0, cube[at % 3][Math.floor(at / 3)])));
}
