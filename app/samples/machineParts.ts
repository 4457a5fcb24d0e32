import type { Mesh } from '../mesh/mesh';
import { carve, rod, roundedBox } from './fields';
import { meshCubeImage } from './meshCubeImage';
import { meshField } from './meshField';

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** Rises smoothly from 0 at `from` to 1 at `to`. */
function ramp(from: number, to: number, value: number): number {
  const t = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

/** A cambered, twisted and tapered turbine blade that flares into its hub. In millimetres, z along the span. */
export function blade(): Mesh {
  return meshCubeImage([24, 6, 40], ([u, v, w]) => {
    const span = w * (0.5 + 0.5 * w);
    const flare = (1 - Math.min(1, span / 0.16)) ** 3;
    // The square becomes a disc, and the disc an aerofoil that is thickest near its leading edge.
    const [s, t] = [Math.sin(Math.PI * (u - 0.5)), 2 * v - 1];
    const [x, y] = [s * Math.sqrt(1 - 0.04 * t * t), t * Math.sqrt(1 - 0.96 * s * s)];
    const halfChord = mix(24, 18, span) + 2 * flare;
    const halfThickness = mix(5.4, 2.8, span) * (1 - 0.42 * x) + 3 * flare;
    const camber = mix(1.0, 0.55, span);
    const radius = halfChord / camber;
    const along = (radius + y * halfThickness) * Math.sin(camber * x * 0.8);
    const across = (radius + y * halfThickness) * Math.cos(camber * x * 0.8) - 0.95 * radius;
    const twist = mix(0.1, 0.75, span);
    const [cosine, sine] = [Math.cos(twist), Math.sin(twist)];
    return [cosine * along - sine * across + 5 * span * span, sine * along + cosine * across, 85 * span];
  });
}

const BRACKET_FACES = ['foot end', 'load seat', 'left flank', 'right flank', 'mounting face', 'ribbed face'];

/** An angle bracket with a rib in its bend, and a tapered arm that ends in a seat for a shaft. In millimetres. */
export function bracket(): Mesh {
  const [foot, bendRadius, arm] = [38, 26, 42];
  return meshCubeImage(
    [48, 20, 4],
    ([u, v, w]) => {
      const across = 2 * v - 1;
      // A third of the cells each go to the foot, the bend and the arm.
      const [inFoot, inBend, inArm] = [0, 1, 2].map((piece) => Math.min(1, Math.max(0, 3 * u - piece)));
      const rib = (1 - ramp(0.1, 0.5, Math.abs(across))) * ramp(0.08, 0.45, u) * (1 - ramp(0.55, 0.92, u));
      const radius = bendRadius - w * (mix(12, 10, inArm) + 7 * rib);
      const angle = (inBend * Math.PI) / 2;
      const seat = Math.sqrt(1.3 ** 2 - across * across) - Math.sqrt(1.3 ** 2 - 1);
      const chamfer = 12 * Math.max(0, Math.abs(across) - 0.6);
      return [
        bendRadius - radius * Math.sin(angle) + (foot - chamfer) * (1 - inFoot),
        across * mix(24, 15, ramp(0, 1, inArm)),
        bendRadius - radius * Math.cos(angle) + (arm - 11 * seat) * inArm,
      ];
    },
    BRACKET_FACES,
  );
}

/** A cast angle bracket with two bolt holes in its foot and a bore in its upright: genus 3. In millimetres. */
export function mount(): Mesh {
  const angle = carve(4, roundedBox([0, -28, 0], [48, 28, 48], 3), roundedBox([11, -50, 10], [70, 50, 70], 5));
  const boltHoles = [-13, 13].map((y) => rod([32, y, -10], 6, [32, y, 20], 6));
  const bore = rod([-10, 0, 30], 9, [20, 0, 30], 9);
  const drilled = [...boltHoles, bore].reduce((part, hole) => carve(3.5, part, hole), angle);
  return meshField(drilled, { low: [-4.3, -32.3, -4.3], high: [53, 33, 53] }, 1.8);
}
