import { concatenate } from '../arrays';
import { DisjointSets } from '../mesh/disjointSets';
import { perAxis } from '../vector';
import { pointTotal, type PatchSide, type Solid } from './solid';

/**
 * A solid of several bodies names each boundary "body/boundary". The bodies are known by that alone, so their names
 * last through every format that keeps the boundaries', and through the splitting of patches.
 */
export const BODY_SEPARATOR = '/';

export interface SolidBody {
  name: string;
  patches: number[];
}

/** The bodies side by side. They share no point and no interface, even where they touch. */
export function joinBodies(bodies: readonly { name: string; solid: Solid }[]): Solid {
  const points = concatenate(
    Float64Array,
    bodies.map(({ solid }) => solid.points),
  );
  const joined: Solid = { points, knotVectors: [], patches: [], interfaces: [], boundaries: [] };
  let firstPoint = 0;
  for (const { name, solid } of bodies) {
    const [firstPatch, firstClass] = [joined.patches.length, joined.knotVectors.length];
    const moved = ({ patch, side }: PatchSide): PatchSide => ({ patch: firstPatch + patch, side });
    joined.knotVectors.push(...solid.knotVectors);
    for (const { knotClasses, pointIds, ...rest } of solid.patches)
      joined.patches.push({
        ...rest,
        knotClasses: perAxis((axis) => firstClass + knotClasses[axis]),
        pointIds: pointIds.map((id) => firstPoint + id),
      });
    for (const { first, second, orientation } of solid.interfaces)
      joined.interfaces.push({ first: moved(first), second: moved(second), orientation });
    for (const boundary of solid.boundaries)
      joined.boundaries.push({ name: name + BODY_SEPARATOR + boundary.name, sides: boundary.sides.map(moved) });
    firstPoint += pointTotal(solid);
  }
  return joined;
}

/** Empty unless the boundaries' names give every patch exactly one body. */
export function bodiesOf({ patches, interfaces, boundaries }: Solid): SolidBody[] {
  const pieces = new DisjointSets(patches.length);
  for (const { first, second } of interfaces) pieces.join(first.patch, second.patch);
  const nameOfPiece = new Map<number, string>();
  for (const { name, sides } of boundaries) {
    const body = name.slice(0, Math.max(0, name.indexOf(BODY_SEPARATOR)));
    for (const piece of sides.map(({ patch }) => pieces.find(patch))) {
      if (body === '' || (nameOfPiece.get(piece) ?? body) !== body) return [];
      nameOfPiece.set(piece, body);
    }
  }
  const names = patches.map((_, patch) => nameOfPiece.get(pieces.find(patch)));
  if (names.includes(undefined)) return [];
  return [...new Set(nameOfPiece.values())].map((name) => ({
    name,
    patches: names.flatMap((own, patch) => (own === name ? [patch] : [])),
  }));
}

/** A patch's place among the bodies; -1 if there are none. */
export const bodyOfPatch = (bodies: readonly SolidBody[], patch: number): number =>
  bodies.findIndex(({ patches }) => patches.includes(patch));
