import { BLOCK_CORNERS } from '../../spline/block';
import { CUBIC, uniformKnots, type KnotVector } from '../../spline/knots';
import { pointInBlock, type BlockLayout } from '../../spline/layout';
import { length, perAxis, subtract, type Vector } from '../../vector';
import { FIRST_NET } from './tuning';

/** An edge is measured by so many chords. */
const CHORDS = 3;

/** The mean length of a block's four edges along each axis, once they are displaced. */
function edgeLengths(layout: BlockLayout, block: number, displace: (place: Vector) => Vector): Vector {
  return perAxis((axis) => {
    let sum = 0;
    for (const corner of BLOCK_CORNERS) {
      if ((corner >> axis) & 1) continue;
      const place: Vector = [corner & 1, (corner >> 1) & 1, corner >> 2];
      for (let chord = 0, last: Vector | undefined; chord <= CHORDS; chord++) {
        place[axis] = chord / CHORDS;
        const next = displace(pointInBlock(layout, block, place[0], place[1], place[2]));
        if (last) sum += length(subtract(next, last));
        last = next;
      }
    }
    return sum / 4;
  });
}

/**
 * Uniform knots for each class, by the length of its longest block and the girth of its blocks.
 * @param displace from a place in the blocks to the straightened shape, which has about the model's lengths
 */
export function firstKnots(layout: BlockLayout, displace: (place: Vector) => Vector): KnotVector[] {
  const classes: { length: number; girths: number; count: number }[] = [];
  layout.blocks.forEach(({ knotClasses }, block) => {
    const lengths = edgeLengths(layout, block, displace);
    knotClasses.forEach((knotClass, axis) => {
      const own = (classes[knotClass] ??= { length: 0, girths: 0, count: 0 });
      own.length = Math.max(own.length, lengths[axis]);
      own.girths += lengths[(axis + 1) % 3] + lengths[(axis + 2) % 3];
      own.count++;
    });
  });
  return classes.map(({ length, girths, count }) => {
    const span = Math.max(FIRST_NET.leastSpan, Math.min(FIRST_NET.span, (FIRST_NET.slenderness * girths) / count));
    return uniformKnots(CUBIC + Math.max(1, Math.round(length / span)));
  });
}
