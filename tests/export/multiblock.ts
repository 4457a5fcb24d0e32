import { assembleSolid, type LoosePatch } from '../../app/spline/assemble';
import { grevilleOf, knotsFromBreaks } from '../../app/spline/knots';
import { DEFAULT_FACE_NAMES, layoutSolid, SHELL_AXES, type Block } from '../../app/spline/layout';
import { blankSolid } from '../../app/spline/numbering';
import { freeSides, type NamedBoundary, type PatchInterface, type Solid } from '../../app/spline/solid';
import { add, perAxis, pointAt, scale, type Vector } from '../../app/vector';
import { clampedKnots, pipeQuarters, seeded } from '../support/solids';
import { moved, turned } from './solids';

const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];
const bitsOf = (corner: number) => perAxis((axis) => (corner >> axis) & 1);

/**
 * Unit boxes under a layer of shells, gently bent, on lopsided knots. Three patches meet at a convex edge of the boxes,
 * and five at a concave one. A box that is left out away from the outside is a cavity.
 */
export function pillowedBoxes(size: Vector, keep: (box: Vector) => boolean): Solid {
  const inRange = (box: Vector, margin: number) => box.every((at, axis) => at >= margin && at < size[axis] - margin);
  const has = (box: Vector) => inRange(box, 0) && keep(box);
  const boxes = Array.from({ length: size[0] * size[1] * size[2] }, (_, at): Vector => {
    return [at % size[0], Math.floor(at / size[0]) % size[1], Math.floor(at / size[0] / size[1])];
  }).filter(has);
  const stepTo = (face: number) => perAxis((axis) => (axis === face >> 1 ? 2 * (face & 1) - 1 : 0));

  const numbers = new Map<string, number>();
  const cornerCoordinates: Vector[] = [];
  const cornerAt = (point: Vector, layer: number) => {
    const around = EIGHT.map(bitsOf).filter((bits) => has(add(point, scale(bits, -1))));
    const outwards = perAxis((axis) => Math.sign(around.reduce((sum, bits) => sum + 2 * bits[axis] - 1, 0)));
    const key = `${point} ${layer}`;
    if (!numbers.has(key)) numbers.set(key, cornerCoordinates.push(add(point, scale(outwards, 0.2 * layer))) - 1);
    return numbers.get(key)!;
  };
  const blocks = boxes.map((box): Block => {
    return { corners: EIGHT.map((corner) => cornerAt(add(box, bitsOf(corner)), 0)), knotClasses: [0, 1, 2] };
  });
  const boundaries: NamedBoundary[] = DEFAULT_FACE_NAMES.map((name) => ({ name, sides: [] }));
  const cavities = new Map<string, NamedBoundary>();
  for (const box of boxes)
    SHELL_AXES.forEach(([u, v], face) => {
      const beyond = add(box, stepTo(face));
      if (has(beyond)) return;
      const corners = EIGHT.map(bitsOf).map(([i, j, k]) =>
        cornerAt(add(box, bitsOf((i << u) + (j << v) + ((face & 1) << (face >> 1)))), k),
      );
      if (SHELL_AXES.every((_, other) => has(add(beyond, stepTo(other)))) && !cavities.has(`${beyond}`))
        cavities.set(`${beyond}`, { name: `cavity${cavities.size + 1}`, sides: [] });
      const patch = blocks.push({ corners, knotClasses: [u, v, 3] }) - 1;
      (cavities.get(`${beyond}`) ?? boundaries[face]).sides.push({ patch, side: 5 });
    });
  const breaks = [
    [0, 0.3, 1],
    [0, 1],
    [0, 0.6, 1],
    [0, 1],
  ];
  const layout = { cornerCoordinates, blocks, boundaries: [...boundaries, ...cavities.values()] };
  return moved(layoutSolid(layout, breaks.map(knotsFromBreaks)), ([x, y, z]) => [
    x + 0.2 * Math.sin(y + z),
    y + 0.15 * Math.cos(x - z),
    z + 0.1 * Math.sin(x + 2 * y),
  ]);
}

export const perforatedPlate = (columns: number, rows: number) =>
  pillowedBoxes([2 * columns + 1, 2 * rows + 1, 1], ([i, j]) => i % 2 === 0 || j % 2 === 0);

export const hollowBox = (cavities = 1) =>
  pillowedBoxes([2 * cavities + 1, 3, 3], ([i, j, k]) => i % 2 === 0 || j !== 1 || k !== 1);

/** A ring of square section, which turns by so many right angles on its way round. One patch is joined to itself. */
export function ring(count: number, quarterTurns = 0): Solid {
  const along = knotsFromBreaks(count > 2 ? [0, 0.2, 0.55, 1] : [0, 0.1, 0.2, 0.35, 0.45, 0.6, 0.7, 0.85, 1]);
  // Only symmetric knots can meet themselves reversed. Of these, one has a knot in the middle and one has not.
  const across = knotsFromBreaks(
    [
      [0, 0.3, 1],
      [0, 0.2, 0.8, 1],
      [0, 0.2, 0.5, 0.8, 1],
    ][quarterTurns],
  );
  const [shares, offsets] = [grevilleOf(along), grevilleOf(across)];
  const pointOf = (share: number, j: number, k: number): Vector => {
    // The end takes the very points of the start.
    if (share === 1) {
      for (let turn = 0; turn < quarterTurns; turn++) [j, k] = [offsets.length - 1 - k, j];
      return pointOf(0, j, k);
    }
    const [angle, twist] = [2 * Math.PI * share, (Math.PI / 2) * quarterTurns * share];
    const [a, b] = [offsets[j] - 0.5, offsets[k] - 0.5];
    const radius = 3 - (a * Math.cos(twist) - b * Math.sin(twist));
    return [radius * Math.cos(angle), radius * Math.sin(angle), a * Math.sin(twist) + b * Math.cos(twist)];
  };
  const steps = [...offsets.keys()];
  const patches = Array.from({ length: count }, (_, patch): LoosePatch => {
    const points = steps.flatMap((k) =>
      steps.flatMap((j) => [...shares].flatMap((u) => pointOf((patch + u) / count, j, k))),
    );
    return { knotVectors: [along, across, across], points: Float64Array.from(points) };
  });
  return assembleSolid(patches);
}

/** Patches on random points. A gluing is two sides, as 6 x patch + side, and the quarter turns between them. */
export function glued(count: number, gluings: Vector[], random = seeded(1)): Solid {
  const interfaces = gluings.map(([a, b, turns]): PatchInterface => {
    const [first, second] = [a, b].map((key) => ({ patch: Math.floor(key / 6), side: key % 6 }));
    const [axes, sameSense] = [perAxis(() => second.side >> 1), perAxis(() => (a & 1) !== (b & 1))];
    const [along, across] = [1, 2].map((step) => ((first.side >> 1) + step) % 3);
    [axes[along], axes[across]] = [1 + (turns & 1), 2 - (turns & 1)].map((step) => ((second.side >> 1) + step) % 3);
    sameSense[along] = turns < 2;
    // Both patches have one handedness.
    sameSense[across] = (sameSense[along] === sameSense[first.side >> 1]) === (turns % 2 === 0);
    return { first, second, orientation: { axes, sameSense } };
  });
  const patches = Array.from({ length: count }, () => ({ knotClasses: perAxis(() => 0) }));
  const solid = blankSolid({ patches, interfaces, knotVectors: [knotsFromBreaks([0, 1])], boundaries: [] });
  return { ...solid, points: solid.points.map(random), boundaries: [{ name: 'all', sides: freeSides(solid) }] };
}

/** A ring of three whose patches are also linked by arches, so that all the edges along it are one chain. */
export const archedRing = () =>
  glued(7, [
    [1, 6, 0],
    [7, 12, 0],
    [13, 0, 0],
    [3, 20, 0],
    [21, 26, 0],
    [27, 8, 0],
    [11, 34, 0],
    [35, 40, 0],
    [41, 16, 0],
  ]);

/** Conforming solids that are hard on writers. Turned at random, their interfaces have all eight orientations. */
export const AWKWARD_SOLIDS = {
  'a plate with two holes': () => perforatedPlate(2, 1),
  'a turned plate with two holes': () => turned(perforatedPlate(2, 1), seeded(1)),
  'a turned box with a cavity': () => turned(hollowBox(), seeded(2)),
  'a ring of three': () => ring(3),
  'a turned ring of two': () => turned(ring(2), seeded(3)),
  'a patch joined to itself': () => ring(1),
  'a ring with a quarter twist': () => ring(4, 1),
  'a turned ring with a half twist': () => turned(ring(3, 2), seeded(4)),
  'a ring of two with a quarter twist': () => ring(2, 1),
  'a patch joined to itself with a quarter twist': () => ring(1, 1),
  'a turned patch joined to itself with a half twist': () => turned(ring(1, 2), seeded(5)),
};

/** A box of one patch or an L of three, with no shell. Every free side is a boundary of its own. */
export function plainBlocks(count: 1 | 3, names: string[] = []): Solid {
  const corners = (i: number, j: number) => EIGHT.map(bitsOf).map(([u, v, w]) => i + u + 3 * (j + v) + 9 * w);
  const blocks = [corners(0, 0), corners(1, 0), corners(0, 1)]
    .slice(0, count)
    .map((corners): Block => ({ corners, knotClasses: [0, 1, 2] }));
  const cornerCoordinates = Array.from({ length: 18 }, (_, at): Vector => [
    at % 3,
    Math.floor(at / 3) % 3,
    Math.floor(at / 9),
  ]);
  const knots = [
    [0, 0.3, 1],
    [0, 1],
    [0, 0.6, 0.7, 1],
  ].map(knotsFromBreaks);
  const solid = layoutSolid({ cornerCoordinates, blocks, boundaries: [] }, knots);
  return {
    ...solid,
    boundaries: freeSides(solid).map((side, at) => ({ name: names[at] ?? `side${at}`, sides: [side] })),
  };
}

/** The four quarters of a pipe as one rational patch, which is joined to itself. */
export function wholePipe(): Solid {
  const quarters = pipeQuarters(4, [1, 1, 1, 1]);
  const places = [0, 1].flatMap((k) =>
    Array.from({ length: 27 }, (_, at) => {
      const quarter = Math.min(3, Math.floor(at / 6));
      return [quarter, 9 * k + at - 6 * quarter];
    }),
  );
  const [across, , along] = quarters[0].knotVectors;
  return assembleSolid([
    {
      knotVectors: [across, clampedKnots(2, [0.25, 0.25, 0.5, 0.5, 0.75, 0.75]), along],
      points: Float64Array.from(places.flatMap(([quarter, at]) => pointAt(quarters[quarter].points, at))),
      weights: Float64Array.from(places, ([quarter, at]) => quarters[quarter].weights![at]),
    },
  ]);
}
