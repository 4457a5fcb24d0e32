import { perAxis, type Triple } from '../vector';
import { mirrored } from './knots';
import { countsOf, stridesOf, type Orientation, type Patch, type PatchSide, type Solid } from './solid';

/** The turn that reverses these axes. If they are odd in number it exchanges u and v too, which keeps the handedness. */
export function turnReversing(reversed: Triple<boolean>): Orientation {
  const exchanges = reversed.filter(Boolean).length % 2 === 1;
  return { axes: exchanges ? [1, 0, 2] : [0, 1, 2], sameSense: perAxis((axis) => !reversed[axis]) };
}

/**
 * The same patches on the same points, with other axes.
 * @param turns per patch, how the old one lies against the new
 */
export function turnPatches(solid: Solid, turns: readonly Orientation[]): Solid {
  const knotVectors = [...solid.knotVectors];
  const mirrors: number[] = [];
  const oldAxesOf = (patch: number): Triple<number> => perAxis((axis) => turns[patch].axes.indexOf(axis));

  const patches = solid.patches.map(({ knotClasses, pointIds, weights }, patch): Patch => {
    const [oldAxes, counts, { sameSense }] = [oldAxesOf(patch), countsOf(solid, patch), turns[patch]];
    const strides = stridesOf(counts);
    const [us, vs, ws] = oldAxes.map((old) =>
      Array.from({ length: counts[old] }, (_, at) => strides[old] * (sameSense[old] ? at : counts[old] - 1 - at)),
    );
    const places = new Uint32Array(pointIds.length);
    let at = 0;
    for (const w of ws) for (const v of vs) for (const u of us) places[at++] = u + v + w;
    const classOf = (old: number, knotClass = knotClasses[old]): number =>
      sameSense[old] ? knotClass : (mirrors[knotClass] ??= knotVectors.push(mirrored(knotVectors[knotClass])) - 1);
    return {
      knotClasses: perAxis((axis) => classOf(oldAxes[axis])),
      pointIds: places.map((place) => pointIds[place]),
      ...(weights && { weights: Float64Array.from(places, (place) => weights[place]) }),
    };
  });

  const turnedSide = ({ patch, side }: PatchSide): PatchSide => {
    const { axes, sameSense } = turns[patch];
    return { patch, side: 2 * axes[side >> 1] + ((side & 1) ^ Number(!sameSense[side >> 1])) };
  };
  const interfaces = solid.interfaces.map(({ first, second, orientation }) => {
    const [here, there, oldAxes] = [turns[first.patch], turns[second.patch], oldAxesOf(first.patch)];
    const axes = perAxis((axis) => there.axes[orientation.axes[oldAxes[axis]]]);
    const sameSense = perAxis((axis) => {
      const old = oldAxes[axis];
      return (here.sameSense[old] === orientation.sameSense[old]) === there.sameSense[orientation.axes[old]];
    });
    return { first: turnedSide(first), second: turnedSide(second), orientation: { axes, sameSense } };
  });
  const boundaries = solid.boundaries.map(({ name, sides }) => ({ name, sides: sides.map(turnedSide) }));
  return { points: solid.points, knotVectors, patches, interfaces, boundaries };
}
