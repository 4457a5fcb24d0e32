import { axesOfSide, stridesOf } from '../../app/spline/solid';
import { perAxis } from '../../app/vector';
import type { SampledSolid } from './sampledSolid';

/** Per side of a patch, 1 for each cell face that a neighbour covers; the side's first axis is fastest. */
export type Covers = (Uint8Array | undefined)[];

/** @param shownOf 1 per cell of a patch that is drawn in its place; true for all of them, and false for none */
export function coversOf(
  { patches }: SampledSolid,
  patch: number,
  shownOf: (patch: number) => Uint8Array | boolean,
): Covers {
  const covers: Covers = [];
  for (const { first, second, orientation } of patches[patch].interfaces)
    for (const [own, other] of [
      [first, second],
      [second, first],
    ]) {
      const shown = own.patch === patch && shownOf(other.patch);
      if (!shown) continue;
      const { cells } = patches[other.patch].sampleGrid;
      const strides = stridesOf(cells);
      const theirAxes = own === first ? orientation.axes : perAxis((axis) => orientation.axes.indexOf(axis));
      let origin = (other.side & 1) * (cells[other.side >> 1] - 1) * strides[other.side >> 1];
      const [along, across] = axesOfSide(own.side).map((axis) => {
        const [count, stride] = [cells[theirAxes[axis]], strides[theirAxes[axis]]];
        if (orientation.sameSense[own === first ? axis : theirAxes[axis]]) return { count, stride };
        origin += (count - 1) * stride;
        return { count, stride: -stride };
      });
      covers[own.side] = new Uint8Array(along.count * across.count).map((_, face) =>
        shown === true
          ? 1
          : shown[origin + (face % along.count) * along.stride + Math.floor(face / along.count) * across.stride],
      );
    }
  return covers;
}
