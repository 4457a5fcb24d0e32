import { numbersWhere, pickRows } from '../mesh/cells';
import { CUBIC, grevilleOf } from '../spline/knots';
import { countsOf, polygonLengths, type Solid } from '../spline/solid';
import { perAxis, pointAt, type Vector } from '../vector';
import { CELL_POINTS } from './cells';
import { ElasticMesh, type ElasticTerm, type Workspace } from './elasticMesh';
import { hexahedraStiffness, type Hexahedra } from './hexahedra';
import { Optimiser } from './optimiser';
import { boundarySprings, SPRING, springEnergy, STIFFNESS } from './springs';
import { untwistedDirections } from './untwist';

const UNTANGLING = {
  /** The barrier stiffens round by round. */
  softness: [0.2, 0.05],
  iterations: 30,
  bulk: 0.03,
  /** How far the rest shape of a patch's cells is drawn towards a cube. */
  evening: 0.15,
  /** Attempts round cells that are still folded: the rings of hexahedra that each sets free. */
  rings: [1, 1, 2, 2, 3, 4, 6, 8],
  /** They may free the whole net this many times over, in sum. */
  mostWork: 2,
  /** Each attempt leaves this share of the freed springs' stiffness. */
  slackening: 0.15,
  /** And this share of the softness, down to a least: a cell far smaller than its rest shape does not feel a soft barrier. */
  hardening: 0.35,
  hardest: 0.02,
};

/** The mean length of a patch's control polygons along each axis, drawn a little towards cubic cells. */
function restLengths(solid: Solid, patch: number, x: Float64Array): Vector {
  const counts = countsOf(solid, patch);
  const spans = polygonLengths({ ...solid, points: x }, patch).map(
    (length, axis) => (length + 1e-9) / (counts[axis] - CUBIC),
  );
  const mean = Math.cbrt(spans[0] * spans[1] * spans[2]);
  return perAxis(
    (axis) => (counts[axis] - CUBIC) * spans[axis] ** (1 - UNTANGLING.evening) * mean ** UNTANGLING.evening,
  );
}

/** A control net as linear hexahedra. */
function netHexahedra(solid: Solid, x: Float64Array): Hexahedra {
  const abscissae = solid.knotVectors.map(grevilleOf);
  const [ids, rest]: number[][] = [[], []];
  solid.patches.forEach(({ knotClasses, pointIds }, patch) => {
    const [us, vs, ws] = knotClasses.map((knotClass) => abscissae[knotClass]);
    const [lengthU, lengthV, lengthW] = restLengths(solid, patch, x);
    for (let k = 0; k + 1 < ws.length; k++)
      for (let j = 0; j + 1 < vs.length; j++)
        for (let i = 0; i + 1 < us.length; i++) {
          for (let corner = 0; corner < 8; corner++) {
            const id =
              pointIds[i + (corner & 1) + us.length * (j + ((corner >> 1) & 1) + vs.length * (k + (corner >> 2)))];
            ids.push(id);
          }
          rest.push(
            1 / (lengthU * (us[i + 1] - us[i])),
            1 / (lengthV * (vs[j + 1] - vs[j])),
            1 / (lengthW * (ws[k + 1] - ws[k])),
            1,
          );
        }
  });
  return { ids: Uint32Array.from(ids), rest: Float64Array.from(rest) };
}

/** The numbers of the hexahedra that have a flagged point. */
const touching = ({ ids }: Hexahedra, flags: Uint8Array): Uint32Array =>
  numbersWhere(ids.length / 8, (hexahedron) => {
    for (let at = 8 * hexahedron; at < 8 * hexahedron + 8; at++) if (flags[ids[at]]) return true;
    return false;
  });

/** Moves the free points of a net: first to the reference's directions, then out of any fold. It works on a copy of their part. */
function relax(
  workspace: Workspace,
  all: Hexahedra,
  allSprings: Float64Array,
  net: Float64Array,
  isFree: Uint8Array,
  reference: Float64Array,
  hardening = 1,
): void {
  const chosen = touching(all, isFree);
  const numbers = new Int32Array(isFree.length).fill(-1);
  const found: number[] = [];
  const ids = pickRows(all.ids, 8, chosen).map((id) =>
    numbers[id] < 0 ? (numbers[id] = found.push(id) - 1) : numbers[id],
  );
  const points = Uint32Array.from(found);
  const [hexahedra, springs, x] = [
    { ids, rest: pickRows(all.rest, 4, chosen) },
    pickRows(allSprings, SPRING, points),
    pickRows(net, 3, points),
  ];
  const stiffness = hexahedraStiffness(hexahedra, x.length).map((value, at) => {
    const point = Math.floor(at / 3);
    return isFree[points[point]] ? value + springs[SPRING * point + STIFFNESS] : Infinity;
  });
  const directions = untwistedDirections(hexahedra, pickRows(reference, 3, points), x);
  ElasticMesh.use(workspace, hexahedra, x, (mesh) => {
    const lower = (term: ElasticTerm): void =>
      mesh.lower(term, (at, gradient) => springEnergy(springs, at, gradient), stiffness, UNTANGLING.iterations);
    lower(mesh.edgeDirections(directions));
    for (const softness of UNTANGLING.softness)
      lower(mesh.barrier({ softness: hardening * softness, bulk: UNTANGLING.bulk }));
  });
  points.forEach((id, at) => net.set(pointAt(x, at), 3 * id));
}

/**
 * Untangles a control net as a mesh of linear hexahedra, with springs on its boundary alone. The cubic solid of a net
 * without folds is valid nearly everywhere. Where it is not, the net is untangled again with slacker springs.
 * @param optimiser has a target and stands at a valid reference. It is left at the last net that was tried.
 * @returns whether that net is proved valid
 */
export function untangleNet(optimiser: Optimiser, firstNet: Float64Array): boolean {
  const { problem, cells, team } = optimiser;
  const net = firstNet.slice();
  const springs = boundarySprings(optimiser, net);
  const isFree = new Uint8Array(net.length / 3).fill(1);
  const reference = optimiser.solid().points;
  relax(team, netHexahedra(problem.solid, net), springs, net, isFree, reference);
  const hexahedra = netHexahedra(problem.solid, net);
  optimiser.moveTo(net);
  const ids = new Uint32Array(CELL_POINTS);
  let work = 0;
  for (const [attempt, rings] of UNTANGLING.rings.entries()) {
    if (optimiser.lowest > 0) break;
    isFree.fill(0);
    problem.scan.lowest.forEach((lowest, cell) => {
      if (!(lowest > 0)) for (const id of cells.pointsOf(cells.locate(cell), ids)) isFree[id] = 1;
    });
    for (let ring = 0; ring < rings; ring++)
      for (const id of pickRows(hexahedra.ids, 8, touching(hexahedra, isFree))) isFree[id] = 1;
    isFree.forEach((flag, point) => flag && (springs[SPRING * point + STIFFNESS] *= UNTANGLING.slackening));
    if ((work += isFree.reduce((sum, flag) => sum + flag) / isFree.length) > UNTANGLING.mostWork) break;
    relax(
      team,
      hexahedra,
      springs,
      net,
      isFree,
      reference,
      Math.max(UNTANGLING.hardest, UNTANGLING.hardening ** attempt),
    );
    optimiser.moveTo(net);
  }
  return optimiser.lowest > 0;
}
