import { addTriple } from '../../arrays';
import { HalfEdgeSurface, triangleOf } from '../../mesh/halfEdgeSurface';
import { areaAndVolume, areaVectors } from '../../mesh/measures';
import type { Surface } from '../../mesh/mesh';
import { dot, length, normalize, pointAt, subtract, type Vector } from '../../vector';
import { PADDING, STRAIGHTENING } from './tuning';

export interface FacedSurface extends Surface {
  /** Per triangle, the face of the model that it lies on. */
  faces: Int32Array;
}

const seventhPower = (x: number): number => x * x * x * x * x * x * x;
const towardsAxis = (vector: Vector): Vector =>
  normalize([seventhPower(vector[0]), seventhPower(vector[1]), seventhPower(vector[2])]);

/** Adds to each triangle's vector those of its neighbours. @param twins per half-edge */
function addNeighbours(twins: Int32Array, vectors: Float64Array, sums: Float64Array): void {
  for (let at = 0; at < twins.length; at += 3) {
    const a = twins[at] - (twins[at] % 3), b = twins[at + 1] - (twins[at + 1] % 3), c = twins[at + 2] - (twins[at + 2] % 3); // prettier-ignore
    for (let axis = 0; axis < 3; axis++)
      sums[at + axis] = vectors[at + axis] + vectors[a + axis] + vectors[b + axis] + vectors[c + axis];
  }
}

/** The term that turns a surface's normals and its creases towards the axes. */
export class Alignment {
  /** Per triangle, the unit vector that its normal is drawn to. */
  private readonly targets: Float64Array;
  /** Per triangle, its share of the area at rest. */
  private readonly shares: Float64Array;
  /** Per half-edge, its twin; or itself, where a crease parts the two triangles. */
  private readonly twins: Int32Array;

  /** The two vertices of each sharp edge between faces, its share, and the unit vector that it is drawn along. */
  private readonly creases: { tail: number; head: number; share: number; target: Vector }[];

  constructor(private readonly surface: FacedSurface) {
    const { faces } = surface;
    const vectors = areaVectors(surface);
    const { area } = areaAndVolume(surface);
    this.targets = new Float64Array(vectors.length);
    this.shares = new Float64Array(vectors.length / 3).map((_, at) => length(pointAt(vectors, at)) / (2 * area));
    const mesh = new HalfEdgeSurface(surface);
    this.twins = new Int32Array(mesh.twins).map((twin, edge) =>
      faces[triangleOf(twin)] === faces[triangleOf(edge)] ? twin : edge,
    );
    this.creases = [...mesh.twins.keys()]
      .filter(
        (edge) => this.twins[edge] === edge && edge < mesh.twins[edge] && Math.abs(mesh.bend(edge)) > PADDING.leastBend,
      )
      .map((edge) => ({
        tail: mesh.tails[edge],
        head: mesh.head(edge),
        share: (STRAIGHTENING.creaseWidth * mesh.edgeLength(edge)) / area,
        target: [0, 0, 0],
      }));
  }

  /**
   * Aims each triangle between the axes that its neighbourhood faces, mostly at the nearest. Going by each triangle's own
   * normal would turn every slope into stairs, and every stair costs patches.
   */
  aim(positions: Float64Array, smoothing: number): void {
    const { targets, twins } = this;
    const normals = areaVectors({ ...this.surface, positions });
    let [smooth, spare] = [normals.slice(), normals.slice()];
    for (let pass = 0; pass < smoothing; pass++, [smooth, spare] = [spare, smooth]) addNeighbours(twins, smooth, spare);
    for (let triangle = 0; 3 * triangle < targets.length; triangle++) {
      const own = normalize(pointAt(normals, triangle)), around = normalize(pointAt(smooth, triangle)); // prettier-ignore
      // Beside a crease or on a thin rim the neighbourhood says nothing of the triangle.
      const target = towardsAxis(dot(own, around) > 0.7 ? around : own);
      for (let axis = 0; axis < 3; axis++) targets[3 * triangle + axis] = target[axis];
    }
    for (const crease of this.creases)
      crease.target = towardsAxis(subtract(pointAt(positions, crease.head), pointAt(positions, crease.tail)));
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
      forces[a] -= bx + cx;
      forces[a + 1] -= by + cy;
      forces[a + 2] -= bz + cz;
      forces[b] += bx;
      forces[b + 1] += by;
      forces[b + 2] += bz;
      forces[c] += cx;
      forces[c + 1] += cy;
      forces[c + 2] += cz;
    }
    for (const { tail, head, share, target } of this.creases) {
      const x = p[3 * head] - p[3 * tail], y = p[3 * head + 1] - p[3 * tail + 1], z = p[3 * head + 2] - p[3 * tail + 2]; // prettier-ignore
      const inverse = 1 / Math.sqrt(x * x + y * y + z * z + 1e-30);
      const cosine = (x * target[0] + y * target[1] + z * target[2]) * inverse;
      energy += weight * share * (1 - cosine);
      const along = weight * share * cosine * inverse * inverse, across = weight * share * inverse; // prettier-ignore
      const gx = along * x - across * target[0], gy = along * y - across * target[1], gz = along * z - across * target[2]; // prettier-ignore
      addTriple(forces, 3 * head, gx, gy, gz);
      addTriple(forces, 3 * tail, -gx, -gy, -gz);
    }
    return energy;
  }
}
