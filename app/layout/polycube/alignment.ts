import { addTriple } from '../../arrays';
import { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { areaAndVolume, areaVectors } from '../../mesh/measures';
import type { Surface } from '../../mesh/mesh';
import { dot, length, normalize, perAxis, pointAt } from '../../vector';

/** The term that turns a surface's normals towards the axes. */
export class Alignment {
  /** Per triangle, the unit vector that its normal is drawn to. */
  private readonly targets: Float64Array;
  /** Per triangle, its share of the area at rest. */
  private readonly shares: Float64Array;
  private readonly twins: number[];

  constructor(private readonly surface: Surface) {
    const vectors = areaVectors(surface);
    const { area } = areaAndVolume(surface);
    this.targets = new Float64Array(vectors.length);
    this.shares = new Float64Array(vectors.length / 3).map((_, at) => length(pointAt(vectors, at)) / (2 * area));
    this.twins = new HalfEdgeSurface(surface).twins;
  }

  /**
   * Aims each triangle between the axes that its neighbourhood faces, mostly at the nearest. Going by each triangle's own
   * normal would turn every slope into stairs, and every stair costs patches.
   */
  aim(positions: Float64Array, smoothing: number): void {
    const { targets, twins } = this;
    const normals = areaVectors({ ...this.surface, positions });
    let [smooth, spare] = [normals.slice(), normals.slice()];
    for (let pass = 0; pass < smoothing; pass++, [smooth, spare] = [spare, smooth]) {
      spare.set(smooth);
      for (let edge = 0; edge < twins.length; edge++) {
        const [to, from] = [edge - (edge % 3), twins[edge] - (twins[edge] % 3)];
        addTriple(spare, to, smooth[from], smooth[from + 1], smooth[from + 2]);
      }
    }
    for (let at = 0; at < targets.length; at += 3) {
      const [own, around] = [normals, smooth].map((vectors) => normalize(pointAt(vectors, at / 3)));
      // Beside a crease or on a thin rim the neighbourhood says nothing of the triangle.
      const normal = dot(own, around) > 0.7 ? around : own;
      targets.set(normalize(perAxis((axis) => normal[axis] ** 7)), at);
    }
  }

  /** Sums weight * share * (1 - normal · target), and adds its gradient to `forces`. */
  energy(p: Float64Array, weight: number, forces: Float64Array): number {
    const { targets, shares } = this;
    const { triangles } = this.surface;
    let energy = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2]; // prettier-ignore
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
      const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
      const mx = uy * vz - uz * vy, my = uz * vx - ux * vz, mz = ux * vy - uy * vx; // prettier-ignore
      const inverse = 1 / Math.sqrt(mx * mx + my * my + mz * mz + 1e-30);
      const cosine = (mx * targets[at] + my * targets[at + 1] + mz * targets[at + 2]) * inverse;
      const factor = weight * shares[at / 3];
      energy += factor * (1 - cosine);
      const along = factor * cosine * inverse * inverse, across = factor * inverse; // prettier-ignore
      const gx = along * mx - across * targets[at], gy = along * my - across * targets[at + 1], gz = along * mz - across * targets[at + 2]; // prettier-ignore
      const bx = vy * gz - vz * gy, by = vz * gx - vx * gz, bz = vx * gy - vy * gx; // prettier-ignore
      const cx = gy * uz - gz * uy, cy = gz * ux - gx * uz, cz = gx * uy - gy * ux; // prettier-ignore
      addTriple(forces, b, bx, by, bz);
      addTriple(forces, c, cx, cy, cz);
      addTriple(forces, a, -bx - cx, -by - cy, -bz - cz);
    }
    return energy;
  }
}
