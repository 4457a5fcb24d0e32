import type { Mesh } from '../mesh/mesh';
import { blend, carve, ellipsoid, rod, type Field } from './fields';
import { meshField } from './meshField';

/** The upper end of a femur, sawn off below the lesser trochanter. In millimetres, z along the shaft. */
export function bone(): Mesh {
  const shaft = blend(14, rod([-1, 0, -10], 13.5, [0, 0, 70], 14.5), ellipsoid([2, 0, 80], [16, 14, 24]));
  const neck = rod([8, 0, 80], 14, [38, -3, 106], 14);
  const head = ellipsoid([45, -4, 112], [22, 21.5, 21.5]);
  const greaterTrochanter = blend(8, ellipsoid([-8, 1, 92], [15, 16, 18]), rod([-8, 4, 96], 10, [-5, 6, 104], 9));
  const lesserTrochanter = ellipsoid([13, 9, 62], [9, 8, 12]);
  const whole = blend(8, blend(9, shaft, neck, greaterTrochanter), head, lesserTrochanter);
  const sawn = carve(5, whole, (_x, _y, z) => z);
  return meshField(sawn, { low: [-32, -32, -5], high: [74, 28, 140] }, 3.2);
}

/** A lower molar with four cusps and two roots. In millimetres, the crown upwards. */
export function tooth(): Mesh {
  const cusps = [
    ellipsoid([-2.5, -2.1, 17.0], [2.6, 2.5, 3.1]),
    ellipsoid([2.5, -2.1, 16.8], [2.6, 2.5, 3.0]),
    ellipsoid([-2.4, 2.2, 17.2], [2.5, 2.4, 3.2]),
    ellipsoid([2.4, 2.1, 16.9], [2.5, 2.4, 3.1]),
  ];
  const crown = blend(1.2, ellipsoid([0, 0, 15.4], [5.3, 4.9, 3.3]), blend(0.9, ...cusps));
  // A root is broad from cheek to tongue, and bows outwards.
  const roots = [-1, 1].map((side): Field => {
    const straight = rod([1.8 * side, 0, 13], 2.7, [2.7 * side, 0, 4.6], 1.2);
    return (x, y, z) => straight(x - side * (0.5 - 0.025 * (z - 8) ** 2), y / 1.5, z);
  });
  const whole = blend(1.4, crown, blend(2, ...roots));
  return meshField(whole, { low: [-7, -6.5, 2], high: [7, 6.5, 21.5] }, 0.58);
}

/** The lumen of an artery that forks, with three side branches in different planes. In millimetres, z along the trunk. */
export function vessel(): Mesh {
  const branches = [
    rod([0, 0, -8], 6, [0, 0, 30], 5.5),
    rod([0, 0, 30], 5, [-20, 2, 44], 4.4),
    rod([-20, 2, 44], 4.4, [-23, 0, 104], 3.6),
    rod([-21, 1, 62], 3.6, [-26, -50, 68], 3.2),
    rod([0, 0, 16], 3.8, [3, 50, 22], 3.2),
    rod([0, 0, 30], 5, [19, -2, 42], 4.4),
    rod([19, -2, 42], 4.4, [21, 0, 104], 3.6),
    rod([20, -1, 52], 3.6, [56, 1, 60], 3.2),
  ];
  const ends: Field = (x, y, z) => Math.min(z, 94 - z, 48 - x, 42 - Math.abs(y));
  return meshField(carve(3, blend(3, ...branches), ends), { low: [-34, -47, -4], high: [54, 47, 99] }, 1.5);
}
