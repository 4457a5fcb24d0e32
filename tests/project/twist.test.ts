import { expect, it } from 'vitest';
import { CORNERS } from '../../app/layout/pillow/cube';
import { excessiveTwist, twistOf } from '../../app/project/twist';
import { add, rotate, scale, type Vector } from '../../app/vector';

const barWith = (move: (top: Vector) => Vector) =>
  CORNERS.map((corner): Vector => {
    const [x, y] = [(corner & 1) - 0.5, ((corner >> 1) & 1) - 0.5];
    return corner & 4 ? add(move([x, y, 0]), [0, 0, 6]) : [x, y, 0];
  });
const turned = (degrees: number) => barWith((top) => rotate(top, [0, 0, 1], (degrees * Math.PI) / 180));

it('measures the turn of a bar’s end, and takes neither a taper nor a bend for one', () => {
  expect(twistOf(turned(80))).toBeCloseTo(80);
  expect(excessiveTwist(turned(80))).toBeCloseTo(80);
  expect([excessiveTwist(turned(40)), excessiveTwist(turned(80), turned(70))]).toEqual([null, null]);
  expect(twistOf(barWith((top) => scale(top, 0.5)))).toBeLessThan(1);
  expect(twistOf(barWith((top) => rotate(top, [1, 0, 0], 1)))).toBeLessThan(10);
});
