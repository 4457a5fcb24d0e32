import { CUBIC, uniformKnots, type KnotVector } from '../../spline/knots';
import { polygonLengths, type Solid } from '../../spline/solid';
import { FIRST_NET } from './tuning';

/** Uniform knots for each class, by the length of its longest patch and the girth of its patches. */
export function firstKnots(solid: Solid): KnotVector[] {
  const classes = solid.knotVectors.map(() => ({ length: 0, girths: 0, count: 0 }));
  solid.patches.forEach(({ knotClasses }, patch) => {
    const lengths = polygonLengths(solid, patch);
    knotClasses.forEach((knotClass, axis) => {
      const own = classes[knotClass];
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
