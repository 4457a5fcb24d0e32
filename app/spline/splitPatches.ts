import { perAxis, type Triple } from '../vector';
import { chainKnots, chainsOf } from './chains';
import { forEachJoinedPair } from './joinedNodes';
import { breaksOf, findSpan, pointCount, type KnotVector } from './knots';
import { NodeGrid, type Stencil } from './nodeGrid';
import { JOIN_TOLERANCE } from './sides';
import { knotsOf, stridesOf, type Patch, type PatchInterface, type PatchSide, type Solid } from './solid';

/** A cut this close to a knot, over the length of the domain, is on it. Knots of one chain differ by rounding. */
const ON_KNOT = 4 * JOIN_TOLERANCE;

/** One axis of a patch, whole or cut in two. */
interface Division {
  /** The new control points along it as blends of the old. The two pieces share the one on the cut. */
  stencils: Stencil[];
  pieces: { vector: KnotVector; firstPoint: number }[];
}

const nearest = (values: number[], target: number): number =>
  values.reduce((best, value) => (Math.abs(value - target) < Math.abs(best - target) ? value : best));

/** The inner knot nearest the middle, as a share of the domain. A cut there adds no cells. */
function middleKnot(vector: KnotVector): number {
  const breaks = breaksOf(vector);
  const shares = breaks.slice(1, -1).map((knot) => (knot - breaks[0]) / (breaks.at(-1)! - breaks[0]));
  return shares.length > 0 ? nearest(shares, 0.5) : 0.5;
}

function onUnitInterval(degree: number, knots: number[]): KnotVector {
  const [start, end] = [knots[degree], knots.at(-1 - degree)!];
  return { degree, knots: Float64Array.from(knots, (knot) => (knot - start) / (end - start)) };
}

/** Boehm's insertion, until the knot at the cut is repeated as often as the degree. @param share none: no cut */
function divide(vector: KnotVector, share?: number): Division {
  const { degree } = vector;
  const stencils = Array.from({ length: pointCount(vector) }, (_, first): Stencil => {
    return { parameter: vector.knots[first], first, weights: Float64Array.of(1) };
  });
  if (share === undefined) return { stencils, pieces: [{ vector, firstPoint: 0 }] };

  const breaks = breaksOf(vector);
  const width = breaks.at(-1)! - breaks[0];
  const aim = breaks[0] + share * width;
  const cut = Math.abs(nearest(breaks, aim) - aim) <= ON_KNOT * width ? nearest(breaks, aim) : aim;
  const knots = [...vector.knots];
  for (let span = findSpan(vector, cut); knots[span + 1 - degree] !== cut; span++) {
    const blends = Array.from({ length: degree }, (_, at): Stencil => {
      const i = span - degree + 1 + at;
      const [before, after, ratio] = [stencils[i - 1], stencils[i], (cut - knots[i]) / (knots[i + degree] - knots[i])];
      const weights = new Float64Array(after.first + after.weights.length - before.first);
      before.weights.forEach((weight, k) => (weights[k] += (1 - ratio) * weight));
      after.weights.forEach((weight, k) => (weights[after.first - before.first + k] += ratio * weight));
      return { parameter: knots[i], first: before.first, weights };
    });
    stencils.splice(span - degree + 1, degree - 1, ...blends);
    knots.splice(span + 1, 0, cut);
  }
  const at = knots.indexOf(cut);
  const pieces = [
    { vector: onUnitInterval(degree, [...knots.slice(0, at + degree), cut]), firstPoint: 0 },
    { vector: onUnitInterval(degree, [cut, ...knots.slice(at)]), firstPoint: at - 1 },
  ];
  return { stencils, pieces };
}

/** (i, j, k) of each node of a grid, i fastest. */
const placesIn = (counts: Triple<number>): Triple<number>[] =>
  Array.from({ length: counts[0] * counts[1] * counts[2] }, (_, at) =>
    perAxis((axis) => Math.floor(at / stridesOf(counts)[axis]) % counts[axis]),
  );

/** The topology when each patch becomes a grid of pieces, which take its place in the numbering, u fastest. */
function joinPieces(solid: Solid, counts: Triple<number>[]): Pick<Solid, 'interfaces' | 'boundaries'> {
  const places = counts.map(placesIn);
  const starts = [0];
  for (const { length } of places) starts.push(starts.at(-1)! + length);
  const interfaces: PatchInterface[] = [];
  for (const join of solid.interfaces)
    forEachJoinedPair(counts, join, (inFirst, inSecond) =>
      interfaces.push({
        first: { patch: starts[join.first.patch] + inFirst, side: join.first.side },
        second: { patch: starts[join.second.patch] + inSecond, side: join.second.side },
        orientation: join.orientation,
      }),
    );
  places.forEach((own, patch) =>
    own.forEach((place, at) => {
      for (const axis of [0, 1, 2].filter((axis) => place[axis] > 0))
        interfaces.push({
          first: { patch: starts[patch] + at - stridesOf(counts[patch])[axis], side: 2 * axis + 1 },
          second: { patch: starts[patch] + at, side: 2 * axis },
          orientation: { axes: [0, 1, 2], sameSense: [true, true, true] },
        });
    }),
  );
  const piecesOf = ({ patch, side }: PatchSide): PatchSide[] =>
    places[patch].flatMap((place, at) =>
      place[side >> 1] === (side & 1) * (counts[patch][side >> 1] - 1) ? [{ patch: starts[patch] + at, side }] : [],
    );
  return {
    interfaces,
    boundaries: solid.boundaries.map(({ name, sides }) => ({ name, sides: sides.flatMap(piecesOf) })),
  };
}

/**
 * The same body, to rounding, with every patch cut in two across each of these chains. A twisted chain is cut in the
 * middle, the one place where the cut meets itself, and its halves make a chain that is not twisted.
 */
export function splitPatches(solid: Solid, chosen: ReadonlySet<number>): Solid {
  const chains = chainsOf(solid);
  const shares = chainKnots(solid, chains).map((vector, chain) => (chains.twisted[chain] ? 0.5 : middleKnot(vector)));
  const divisions = chains.links.map((links, patch) =>
    links.map(({ chain, reversed }, axis) => {
      const share = reversed ? 1 - shares[chain] : shares[chain];
      return divide(knotsOf(solid, patch)[axis], chosen.has(chain) ? share : undefined);
    }),
  );
  const nodeGrid = new NodeGrid(solid, (_, patch, axis) => divisions[patch][axis].stencils);
  const counts = divisions.map((own) => perAxis((axis) => own[axis].pieces.length));
  const knotVectors: KnotVector[] = [];
  const patches = nodeGrid.fill().flatMap((nodes, patch) => {
    const weights = nodeGrid.weightsOf(patch);
    return placesIn(counts[patch]).map((place): Patch => {
      const pieces = perAxis((axis) => divisions[patch][axis].pieces[place[axis]]);
      const strides = stridesOf(nodeGrid.countsOf(patch));
      const [us, vs, ws] = pieces.map(({ vector, firstPoint }, axis) =>
        Array.from({ length: pointCount(vector) }, (_, at) => strides[axis] * (firstPoint + at)),
      );
      const places = ws.flatMap((w) => vs.flatMap((v) => us.map((u) => u + v + w)));
      return {
        knotClasses: perAxis((axis) => knotVectors.push(pieces[axis].vector) - 1),
        pointIds: Uint32Array.from(places, (at) => nodes[at]),
        ...(weights && { weights: Float64Array.from(places, (at) => weights[at]) }),
      };
    });
  });
  return { points: nodeGrid.positions.slice(), knotVectors, patches, ...joinPieces(solid, counts) };
}

/** The chains that run across the interfaces between a patch and itself. */
export function selfJoinedChains(solid: Solid): Set<number> {
  const { links } = chainsOf(solid);
  const joins = solid.interfaces.filter(({ first, second }) => first.patch === second.patch);
  return new Set(joins.map(({ first }) => links[first.patch][first.side >> 1].chain));
}
